// Package chance measures how much of a table's significance is chance, class by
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
//  4. The counts make the curves (curves.go), from which package report reads Noise.
package chance

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/table"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// A Collector gathers the classes of a table, entry by entry.
type Collector struct {
	Of []uint8 // each entry's class; 0 for an untestable one

	corpus   *corpus.Corpus
	by       recipe.Classes
	entries  [recipe.MaxClasses]int
	phrases  [2]phraseList
	unlinked int
	like     extract.Likeness

	entry table.Entry
	cepts align.CeptFinder
	key   []byte
}

// NewCollector returns a collector for a table of the corpus. The classes must
// come from Classes.For.
func NewCollector(c *corpus.Corpus, by recipe.Classes, rules bool) *Collector {
	return &Collector{corpus: c, by: by, entry: table.Entry{Rules: rules}}
}

// Add adds the next entry, whose line must be well formed.
func (c *Collector) Add(line []byte) {
	e := &c.entry
	if _, _ = e.Parse(line); e.Untestable() {
		c.Of = flat.Append(c.Of, 0)
		return
	}
	class, number := ClassOf(c.by, e, &c.cepts)
	if c.like.Cover(e); c.by == recipe.Cepts && number == 0 {
		c.unlinked++
	}
	c.Of = flat.Append(c.Of, uint8(class))
	c.entries[class]++
	for side, phrase := range [2]table.Phrase{e.Source(), e.Target()} {
		c.key = phrase.AppendKey(c.key[:0])
		c.phrases[side].add(hashing.Bytes(c.key), phrase, c.corpus.Sides()[side].Vocabulary, class)
	}
}

// ClassOf returns the class of an entry, from 0. The number of cepts, words or gaps
// that decides it comes second.
func ClassOf(c recipe.Classes, e *table.Entry, cepts *align.CeptFinder) (class, number int) {
	if c == recipe.Cepts {
		number = cepts.Count(e)
	} else {
		sourceWords, sourceGaps := e.Source().Size()
		targetWords, targetGaps := e.Target().Size()
		switch c {
		case recipe.SourceLength:
			number = sourceWords
		case recipe.LongerSide:
			number = max(sourceWords, targetWords)
		case recipe.Gaps:
			number = max(sourceGaps, targetGaps)
		default:
		}
	}
	return max(0, min(number-c.Number(0), recipe.MaxClasses-1)), number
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
