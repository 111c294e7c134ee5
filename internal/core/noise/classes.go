// Package noise measures how much of a table's significance is chance, class by
// class (Tomeh et al. 2009, after Moore 2004).
//
// A class has a set S of source phrases and a set T of target phrases. Of all
// pairs in S × T, observed(β) score at least β, and expected(β) would under a
// null hypothesis. Noise is expected / observed.
//
// The stages, each in its own file:
//
//  1. A Collector puts entries into classes, and gathers S and T (classes.go).
//  2. A Model holds the sentences of those phrases (model.go), and counts the
//     pairs by score without ever listing them (count.go).
//  3. Expected counts are summed exactly (exact.go) or simulated (simulate.go).
//  4. Curves give Noise, and each class's threshold for a level (curves.go).
package noise

import (
	"cmp"
	"fmt"
	"slices"

	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/extract"
	"phraselab/internal/core/flat"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// Classes is a way to split a table by complexity.
type Classes string

// The ways. The empty one is Cepts for a table with links, else SourceLength.
const (
	Cepts        Classes = "cepts"
	SourceLength Classes = "source-length"
	LongerSide   Classes = "longer-side"
	Gaps         Classes = "gaps"
	OneClass     Classes = "none"
)

// For returns the way that applies to a table with or without alignment links.
func (c Classes) For(linked bool) (Classes, error) {
	switch {
	case c == "" && linked:
		return Cepts, nil
	case c == "":
		return SourceLength, nil
	case c == Cepts && !linked:
		return "", message.Message{Problem: "the table has no alignment links to count cepts in", Remedy: "Choose classes by source-length"}
	case !slices.Contains([]Classes{Cepts, SourceLength, LongerSide, Gaps, OneClass}, c):
		return "", message.Message{Problem: "the classes " + message.Quote([]byte(c)) + " are unknown", Remedy: "Choose cepts, source-length, longer-side, gaps or none"}
	}
	return c, nil
}

// Len returns the number of classes.
func (c Classes) Len() int {
	if c == OneClass {
		return 1
	}
	return prune.MaxClasses
}

// Number returns the number of cepts, words or gaps that names a class.
func (c Classes) Number(class int) int {
	if c == Gaps {
		return class
	}
	return class + 1
}

// Name describes a class: "1 cept", "4+ words".
func (c Classes) Name(class int) string {
	unit := cmp.Or(map[Classes]string{Cepts: "cept", Gaps: "gap"}[c], "word")
	switch {
	case c == OneClass:
		return "all entries"
	case class == prune.MaxClasses-1:
		return fmt.Sprintf("%d+ %ss", c.Number(class), unit)
	}
	return message.Count(c.Number(class), unit, unit+"s")
}

// A Collector gathers the classes of a table, entry by entry.
type Collector struct {
	Of []uint8 // each entry's class; 0 for an untestable one

	corpus   *corpus.Corpus
	by       Classes
	entries  [prune.MaxClasses]int
	phrases  [2]phraseList
	unlinked int
	like     extract.Likeness

	entry table.Entry
	cepts align.CeptFinder
	key   []byte
}

// NewCollector returns a collector for a table of the corpus. The classes must
// come from Classes.For.
func NewCollector(c *corpus.Corpus, by Classes, rules bool) *Collector {
	return &Collector{corpus: c, by: by, entry: table.Entry{Rules: rules}}
}

// Add adds the next entry, whose line must be well formed.
func (c *Collector) Add(line []byte) {
	e := &c.entry
	if _, _ = e.Parse(line); e.Untestable() {
		c.Of = flat.Append(c.Of, 0)
		return
	}
	class, number := c.by.Of(e, &c.cepts)
	if c.like.Cover(e); c.by == Cepts && number == 0 {
		c.unlinked++
	}
	c.Of = flat.Append(c.Of, uint8(class))
	c.entries[class]++
	for side, phrase := range [2]table.Phrase{e.Source(), e.Target()} {
		c.key = phrase.AppendKey(c.key[:0])
		c.phrases[side].add(text.Hash(c.key), phrase, c.corpus.Sides()[side].Vocabulary, class)
	}
}

// Of returns the class of an entry, from 0. The number of cepts, words or gaps
// that decides it comes second.
func (c Classes) Of(e *table.Entry, cepts *align.CeptFinder) (class, number int) {
	if c == Cepts {
		number = cepts.Count(e)
	} else {
		sourceWords, sourceGaps := e.Source().Size()
		targetWords, targetGaps := e.Target().Size()
		switch c {
		case SourceLength:
			number = sourceWords
		case LongerSide:
			number = max(sourceWords, targetWords)
		case Gaps:
			number = max(sourceGaps, targetGaps)
		default:
		}
	}
	return max(0, min(number-c.Number(0), prune.MaxClasses-1)), number
}

// A phraseList is the distinct phrases of one side.
type phraseList struct {
	words   []corpus.Word // of all phrases
	ends    []uint32      // by phrase: where its words end
	classes []uint8       // by phrase: a bit for each class that has it
	numbers flat.Numbers
}

func (l *phraseList) add(key uint64, p table.Phrase, v *corpus.Vocabulary, class int) {
	i := l.numbers.Of(key)
	if i == len(l.ends) {
		l.words = p.Encode(flat.Room(l.words, p.Len()), v)
		l.ends, l.classes = flat.Append(l.ends, uint32(len(l.words))), flat.Append(l.classes, 0)
	}
	l.classes[i] |= 1 << class
}
