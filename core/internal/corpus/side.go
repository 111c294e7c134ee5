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
	Pieces     *Pieces  // nil unless the text was tokenized by ReadAlignedSide

	notices []message.Message
	changes []message.Message // that reading has made to the bytes of its words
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
	return readSide(ctx, r, prepare, nil)
}

// ReadAlignedSide is ReadSide for a text that comes with links, which may count its words as
// they were before tokenizing.
func ReadAlignedSide(ctx context.Context, r *text.Reader, prepare recipe.Preparation) (*Side, error) {
	if !prepare.Tokenize {
		return ReadSide(ctx, r, prepare)
	}
	return readSide(ctx, r, prepare, &Pieces{})
}

func readSide(ctx context.Context, r *text.Reader, prepare recipe.Preparation, pieces *Pieces) (*Side, error) {
	s := newSide(r.Name())
	s.Pieces = pieces
	var words text.Words
	var respelling text.Respelling
	err := r.Each(func(block text.Block) error {
		for number, line := range block.Lines() {
			if prepare.Tokenize {
				respelling.Note(line, number)
			}
			if pieces != nil {
				pieces.add(line)
			}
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
	s.changes = slices.Concat(r.Recoding(), respelling.Notices(s.Name, "tokenizing"))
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
