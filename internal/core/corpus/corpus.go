// Package corpus holds a parallel corpus as numbered words.
package corpus

import (
	"context"
	"fmt"
	"math"
	"slices"

	"phraselab/internal/core/text"
)

// A Side is one language of a corpus.
type Side struct {
	Name       string // of the file
	Vocabulary *Vocabulary
	Words      []Word   // all sentences, with End before the first and after each
	Starts     []uint32 // where each sentence starts in Words

	notices []text.Message
}

// Sentence returns the words of sentence i.
func (s *Side) Sentence(i int) []Word {
	words := s.Words[s.Starts[i]:]
	return words[:slices.Index(words, End)]
}

func (s *Side) blank(i int) bool { return s.Words[s.Starts[i]] == End }

// A Builder makes a Side from the blocks of a file.
type Builder struct {
	side  *Side
	words text.Words
}

// NewBuilder starts a side whose file has the given name.
func NewBuilder(name string) *Builder {
	return &Builder{side: &Side{Name: name, Vocabulary: newVocabulary(), Words: []Word{End}}}
}

// Add adds one sentence for each line of block, blank ones too.
func (b *Builder) Add(block text.Block) error {
	s := b.side
	if room := len(block.Data) / 4; cap(s.Words)-len(s.Words) < room {
		s.Words = append(make([]Word, 0, 2*len(s.Words)+4*room), s.Words...) // append alone would copy many more times
	}
	for n, line := range block.Lines() {
		b.words.Split(line)
		if len(s.Words) >= math.MaxInt32-b.words.Len() {
			return text.Message{File: s.Name, Line: n, Problem: "the corpus has more than two billion words", Remedy: "Use a part of it"}
		}
		s.Starts = append(s.Starts, uint32(len(s.Words)))
		for i := range b.words.Len() {
			if w := s.Vocabulary.add(b.words.At(i)); w != End {
				s.Words = append(s.Words, w)
			}
		}
		s.Words = append(s.Words, End)
	}
	return nil
}

// Side returns the side built so far.
func (b *Builder) Side() *Side { return b.side }

// ReadSide reads a file of one sentence to a line.
func ReadSide(ctx context.Context, r *text.Reader) (*Side, error) {
	b := NewBuilder(r.Name())
	err := r.Each(func(block text.Block) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		return b.Add(block)
	})
	if err != nil {
		return nil, err
	}
	b.side.notices = r.Notices()
	return b.side, nil
}

// A Corpus is two sides whose sentences pair up by number.
type Corpus struct {
	Source, Target *Side
	Lines          []uint32 // each pair's line in the files
	Notices        []text.Message
}

// Len returns N, the number of sentence pairs.
func (c *Corpus) Len() int { return len(c.Lines) }

// Pair joins two sides line by line, and takes them over. Rows that are blank
// on both sides, and extra blank lines at the end of one, are left out. A row
// that is blank on one side counts.
func Pair(source, target *Side) (*Corpus, error) {
	rows := min(len(source.Starts), len(target.Starts))
	for _, s := range []*Side{source, target} {
		if s.Vocabulary.Len() == 1 {
			return nil, text.Message{File: s.Name, Problem: "the file has no words", Remedy: "Choose a corpus file with one sentence to a line"}
		}
	}
	if source.lastLine() > rows || target.lastLine() > rows {
		return nil, unequalLines(source, target)
	}
	c := &Corpus{Source: source, Target: target, Notices: slices.Concat(source.notices, target.notices)}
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
		c.Notices = append(c.Notices, text.Message{
			File:    c.Source.Name + " and " + c.Target.Name,
			Problem: fmt.Sprintf("%s %s (the first is line %d)", text.Count(len(lines), "row is", "rows are"), what, lines[0]),
		})
	}
}
