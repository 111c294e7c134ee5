package scan

import (
	"slices"

	"phraselab/core/internal/table"
)

// Words knows which entries translate each source word of a table.
//
// Pruning may take a word's last entry, and a decoder then copies the word untranslated. To
// prevent that, each word that has no kept entry of its own gets back one entry that has it: that
// with the shortest source phrase, and then with the highest product of scores, and then the first.
type Words map[string]*wordEntries

type wordEntries struct {
	alone []int // the entries whose source phrase is just this word
	best  candidate
}

type candidate struct {
	entry   int
	length  int // of its source phrase; gaps and nonterminals count as words
	product float64
}

func (c candidate) beats(other candidate) bool {
	if c.length != other.length {
		return c.length < other.length
	}
	return c.product > other.product
}

// Add takes the next entry, whose place in the table counts from 0.
func (w Words) Add(place int, e *table.Entry) {
	if e.Untestable() {
		return
	}
	words, gaps := e.Source().Size()
	next := candidate{entry: place, length: words + gaps, product: productOfScores(e)}
	for word := range e.Source().Words() {
		known := w[string(word)]
		if known == nil {
			known = &wordEntries{best: next}
			w[string(word)] = known
		}
		if next.beats(known.best) {
			known.best = next
		}
		if next.length == 1 {
			known.alone = append(known.alone, place)
		}
	}
}

func productOfScores(e *table.Entry) float64 {
	product := 1.0
	for column := range e.Scores() {
		if score, ok := e.Score(column); ok {
			product *= score
		}
	}
	return product
}

// Needed returns the entries that must stay for the sake of their words, given those that a rule keeps.
func (w Words) Needed(keeps func(entry int) bool) map[int]bool {
	needed := map[int]bool{}
	for _, word := range w {
		if !slices.ContainsFunc(word.alone, keeps) && !keeps(word.best.entry) {
			needed[word.best.entry] = true
		}
	}
	return needed
}
