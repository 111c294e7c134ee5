// Package corpus holds a parallel corpus as numbered words.
package corpus

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"phraselab/internal/core/flat"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A Side is one language of a corpus.
type Side struct {
	Name       string // of the file
	Vocabulary *Vocabulary
	Words      []Word   // all sentences, with End before the first and after each
	Starts     []uint32 // where each sentence starts in Words

	notices []message.Message
}

// Sentence returns the words of sentence i.
func (s *Side) Sentence(i int) []Word {
	words := s.Words[s.Starts[i]:]
	return words[:slices.Index(words, End)]
}

func (s *Side) blank(i int) bool { return s.Words[s.Starts[i]] == End }

// ReadSide reads a file of one sentence to a line, blank ones too.
func ReadSide(ctx context.Context, r *text.Reader, prepare text.Preparation) (*Side, error) {
	s := &Side{Name: r.Name(), Vocabulary: newVocabulary(), Words: []Word{End}}
	var words text.Words
	err := r.Each(func(block text.Block) error {
		for n, line := range block.Lines() {
			if words.Split(text.Prepare(prepare, line)); len(s.Words) >= math.MaxInt32-words.Len() {
				return message.Message{File: s.Name, Line: n, Problem: "the corpus has more than two billion words", Remedy: "Use a part of it"}
			}
			s.add(&words)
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

func (s *Side) add(sentence *text.Words) {
	s.Starts = append(s.Starts, uint32(len(s.Words)))
	for i := range sentence.Len() {
		if w := s.Vocabulary.add(sentence.At(i)); w != End {
			s.Words = flat.Append(s.Words, w)
		}
	}
	s.Words = flat.Append(s.Words, End)
}

// LooksRaw reports whether the text seems untokenized: in a quarter of its first
// sentences, some word has a comma or a sentence's last mark joined to it.
func (s *Side) LooksRaw() bool {
	sample, joined := min(len(s.Starts), 500), 0
	for i := range sample {
		sentence := s.Sentence(i)
		for k, w := range sentence {
			spelling, marks := s.Vocabulary.Spelling(w), ",，"
			if k == len(sentence)-1 {
				marks = ".?!。"
			}
			if bare := strings.TrimRight(spelling, marks); bare != "" && bare != spelling {
				joined++
				break
			}
		}
	}
	return 4*joined > sample
}

// A Corpus is two sides whose sentences pair up by number.
type Corpus struct {
	Source, Target *Side
	Lines          []uint32 // each pair's line in the files
	Rows           int      // lines that both files have, blank ones too
	Notices        []message.Message
}

// Len returns N, the number of sentence pairs.
func (c *Corpus) Len() int { return len(c.Lines) }

// Sides returns the source and the target.
func (c *Corpus) Sides() [2]*Side { return [2]*Side{c.Source, c.Target} }

// Pair joins two sides line by line, and takes them over. Rows that are blank
// on both sides, and extra blank lines at the end of one, are left out. A row
// that is blank on one side counts.
func Pair(source, target *Side) (*Corpus, error) {
	rows := min(len(source.Starts), len(target.Starts))
	for _, s := range []*Side{source, target} {
		if s.Vocabulary.Len() == 1 {
			return nil, message.Message{File: s.Name, Problem: "the file has no words", Remedy: "Choose a corpus file with one sentence to a line"}
		}
	}
	if source.lastLine() > rows || target.lastLine() > rows {
		return nil, unequalLines(source, target)
	}
	c := &Corpus{Source: source, Target: target, Rows: rows, Notices: slices.Concat(source.notices, target.notices)}
	var blank, half []int // line numbers
	for i := range rows {
		if source.blank(i) && target.blank(i) {
			blank = append(blank, i+1)
			continue
		}
		if source.blank(i) || target.blank(i) {
			half = append(half, i+1)
		}
		source.Starts[c.Len()], target.Starts[c.Len()] = source.Starts[i], target.Starts[i]
		c.Lines = append(c.Lines, uint32(i+1))
	}
	source.Starts, target.Starts = source.Starts[:c.Len()], target.Starts[:c.Len()]
	c.noteRows(blank, "blank on both sides and left out of N")
	c.noteRows(half, "blank on one side only and counted in N")
	return c, nil
}

// lastLine returns the number of the last line that is not blank.
func (s *Side) lastLine() int {
	n := len(s.Starts)
	for n > 0 && s.blank(n-1) {
		n--
	}
	return n
}

func (c *Corpus) noteRows(lines []int, what string) {
	if len(lines) > 0 {
		c.Notices = append(c.Notices, message.Message{
			File:    c.Source.Name + " and " + c.Target.Name,
			Problem: fmt.Sprintf("%s %s (the first is line %d)", message.Count(len(lines), "row is", "rows are"), what, lines[0]),
		})
	}
}

// ShuffleWords returns a copy of the corpus in which shuffle has reordered each
// side's words across its sentences, which keep their lengths.
func (c *Corpus) ShuffleWords(shuffle func([]Word)) *Corpus {
	shuffled := *c
	for _, side := range []**Side{&shuffled.Source, &shuffled.Target} {
		s := **side
		words := slices.DeleteFunc(slices.Clone(s.Words), func(w Word) bool { return w == End })
		shuffle(words)
		s.Words = slices.Clone(s.Words)
		for at, w := range s.Words {
			if w != End {
				s.Words[at], words = words[0], words[1:]
			}
		}
		*side = &s
	}
	return &shuffled
}
