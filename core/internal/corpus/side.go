package corpus

import (
	"context"
	"math"
	"slices"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// The two sides, as indexes into an array that has one element for each.
const (
	Source = recipe.SourceSide
	Target = recipe.TargetSide
)

// OtherSide returns Target for Source, and Source for Target.
func OtherSide(side int) int { return recipe.OtherSide(side) }

// A Side is one language of a corpus. All its sentences lie in one list, so a place
// in the text is one number, and no phrase can match across two sentences:
//
//	Words   End le chat End un chien End
//	Starts      1           4
type Side struct {
	Name       string // of the file
	Vocabulary *Vocabulary
	Words      []Word   // all sentences, with End before the first and after each
	Starts     []uint32 // where each sentence starts in Words

	notices []message.Message
}

func newSide(name string) *Side {
	return &Side{Name: name, Vocabulary: newVocabulary(), Words: []Word{End}}
}

// Sentence returns the words of sentence i, as a slice of Words. It takes time in
// proportion to their number.
func (s *Side) Sentence(i int) []Word {
	words := s.Words[s.Starts[i]:]
	return words[:slices.Index(words, End)]
}

func (s *Side) isBlank(sentence int) bool { return s.Words[s.Starts[sentence]] == End }

// lastLine returns the number, from 1, of the last line that is not blank.
func (s *Side) lastLine() int {
	n := len(s.Starts)
	for n > 0 && s.isBlank(n-1) {
		n--
	}
	return n
}

// ReadSide reads a file of one sentence to a line. A blank line gives an empty sentence.
func ReadSide(ctx context.Context, r *text.Reader, prepare recipe.Preparation) (*Side, error) {
	s := newSide(r.Name())
	var words text.Words
	err := r.Each(func(block text.Block) error {
		for number, line := range block.Lines() {
			words.Split(text.Prepare(prepare, line))
			if len(s.Words) >= math.MaxInt32-words.Len() { // places in Words must fit 32 bits
				return message.Message{
					File:    s.Name,
					Line:    number,
					Problem: "the corpus has more than two billion words",
					Remedy:  "Use a part of it",
				}
			}
			s.addSentence(&words)
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	s.notices = r.Notices()
	s.noteOddSpaces()
	return s, nil
}

func (s *Side) addSentence(words *text.Words) {
	s.Starts = append(s.Starts, uint32(len(s.Words)))
	for i := range words.Len() {
		if w := s.Vocabulary.add(words.At(i)); w != End {
			s.Words = flat.Append(s.Words, w)
		}
	}
	s.Words = flat.Append(s.Words, End)
}
