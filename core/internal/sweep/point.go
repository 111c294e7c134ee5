// Package sweep has the parts of an experiment that measures what pruning does to
// translations. Package job puts them together.
//
//  1. A test set may be held out of the corpus (holdout.go).
//  2. Translating it with the entries that one step keeps makes a Point (point.go).
//  3. The points are scored, and each is tested against the whole table (report.go).
//  4. Changes lists the sentences that a point translates differently (changes.go).
package sweep

import (
	"cmp"
	"slices"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Point is the translation of a test set with one pruned table. The page stores
// points with gob, so the names of the fields must stay.
type Point struct {
	Step       recipe.Step
	Level      string             // the criterion's value, also where the step asks for a size
	Thresholds []recipe.Threshold // by class, if the criterion goes by class
	Entries    int
	Copied     int      // source words that had no entry
	Outputs    []string // by sentence
	Notices    []message.Message
}

// IsUnpruned reports whether the point is that of the whole table.
func (p *Point) IsUnpruned() bool { return p.Step.By == "" }

// Name tells the point from others: “unpruned”, “p-value a+e”.
func (p *Point) Name() string {
	if p.IsUnpruned() {
		return "unpruned"
	}
	return string(p.Step.By) + " " + p.Level
}

// Outputs are the translations of some sentences of a test set.
type Outputs struct {
	Texts         []string
	Words, Copied int // of the source: all, and those that had no entry
}

// Translate returns the best translation of each sentence.
func Translate(
	decoder *decode.Decoder, source []decode.Sentence, threads int, progress parallel.Progress,
) (Outputs, error) {
	results, err := decoder.Translate(source, decode.Request{Threads: threads, Progress: progress})
	if err != nil {
		return Outputs{}, err
	}
	copied, words := decode.CopiedWords(results)
	return Outputs{Texts: decode.Texts(results), Words: words, Copied: copied}, nil
}

// Append adds the translations of the next sentences.
func (o *Outputs) Append(next Outputs) {
	o.Texts = append(o.Texts, next.Texts...)
	o.Words += next.Words
	o.Copied += next.Copied
}

// Fill gives the point the translations of the whole test set, by a system that is pruned as its step says.
func (p *Point) Fill(outputs Outputs) {
	p.Outputs = outputs.Texts
	p.Copied = outputs.Copied
	if p.IsUnpruned() { // a pruned table may well lack many words
		p.Notices = append(p.Notices, decode.Mismatch(outputs.Copied, outputs.Words)...)
	}
}

// strictness orders the levels of one criterion that leave tables of the same size.
func (p *Point) strictness() float64 {
	switch level := recipe.Threshold(p.Level); {
	case level == recipe.BelowAlpha:
		return -2 // before all numbers
	case level == recipe.AboveAlpha:
		return -1
	case p.Step.By.IsByClass():
		return -level.Value(0) // a lower share of chance pairs asks more
	default:
		return level.Value(0)
	}
}

// Arrange returns points criterion by criterion, the largest table first, and
// without those that came to the same level as another. The point of the whole
// table comes first.
func Arrange(points []Point) []Point {
	points = slices.Clone(points)
	slices.SortStableFunc(points, func(a, b Point) int {
		return cmp.Or(
			cmp.Compare(a.Step.By.Place(), b.Step.By.Place()),
			cmp.Compare(b.Entries, a.Entries),
			cmp.Compare(a.strictness(), b.strictness()),
			cmp.Compare(a.Level, b.Level),
		)
	})
	return slices.CompactFunc(points, func(a, b Point) bool { return a.Name() == b.Name() })
}
