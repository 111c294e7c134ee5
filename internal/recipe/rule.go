package recipe

import (
	"fmt"

	"phraselab/internal/message"
)

// A Pruning is what a user asks of one pruned table. An entry must pass every part.
// Its levels may depend on the table, as a size or a Noise level does; working
// them out gives a Rule.
type Pruning struct {
	Significance Step // by the p-value or by class; the zero Step for neither
	Simulation   Simulation
	Cutoff       Step // the zero Step for none

	Top         int  // translations kept for each source phrase; 0 for all
	TopColumn   int  // the table's score that ranks them, from 0, or UsualColumn
	DropSingles bool // remove entries with C(s,t) = 1
	KeepWords   bool // afterwards, give back an entry to each source word that has lost its own
	// ProbabilityColumn is where a cut-off finds p(t|s), from 0, or UsualColumn.
	ProbabilityColumn int
}

// UsualColumn stands for the column in which Moses writes p(t|s). That depends on
// how many scores a table has; see ForwardColumn.
const UsualColumn = -1

// NeedsCorpus reports whether the pruning goes by counts of sentence pairs.
func (p Pruning) NeedsCorpus() bool {
	keepsAll := p.Significance.By == "" || p.Significance.Threshold == KeepAll
	return !keepsAll || p.DropSingles
}

// A Rule says which entries are kept, in numbers that can be checked on each
// entry by itself.
type Rule struct {
	Threshold Threshold `json:"threshold"`
	Filters
}

// Filters are the parts of a rule other than its one threshold.
type Filters struct {
	Top         int    `json:"top"`                 // translations kept for each source phrase; 0 for all
	Column      int    `json:"column"`              // the table's score that ranks them, from 0
	DropSingles bool   `json:"dropSingles"`         // remove entries with C(s,t) = 1
	KeepWords   bool   `json:"keepWords,omitempty"` // as in Pruning
	Cutoff      Cutoff `json:"-"`
	// ByClass has a further threshold for each complexity class, or none.
	ByClass [MaxClasses]Threshold `json:"-"`
}

// GoesByClass reports whether the classes have thresholds of their own.
func (f *Filters) GoesByClass() bool { return f.ByClass != [MaxClasses]Threshold{} }

// IsBeyondTop reports whether top-n removes the translation with a rank, from 0.
func (f *Filters) IsBeyondTop(rank int) bool { return f.Top > 0 && rank >= f.Top }

// A Measure is a number that each entry has, and that a cut-off goes by.
type Measure struct {
	By     Criterion
	Column int     // of p(t|s), or UsualColumn
	Floor  float64 // for Entropy: ln p′ of a pair that shorter entries cannot compose
}

// CheckFloor returns an error unless a number can be a Measure's floor.
func CheckFloor(floor float64) error {
	if -700 <= floor && floor <= 0 {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("%g is not the logarithm of a small probability", floor),
		Remedy:  "Give a number from -700 to 0, such as -10",
	}
}

// A Cutoff keeps the entries whose measure is at least some value. Without a
// criterion it keeps all.
type Cutoff struct {
	Measure
	Least float64
}

// Passes reports whether an entry with that measure is kept.
func (c Cutoff) Passes(measure float64) bool { return c.By == "" || measure >= c.Least }

// Extras are what to add to each line that is written. The first two are
// filter-pt's -c and -p.
type Extras struct {
	Counts bool `json:"counts"` // C(s,t) C(s) C(t)
	Score  bool `json:"score"`
	// Feature adds e^(score/100) to the entry's own scores. A decoder takes the
	// logarithm, and so gets −ln p on a scale that suits its other features.
	Feature bool `json:"feature,omitempty"`
}

// RankingColumn returns the column that top-n ranks by unless the user chooses:
// that of p(t|s), or the last one of a table that has too few scores for that.
func RankingColumn(scores int) int { return max(0, min(ForwardColumn(scores), scores-1)) }

// PruningAt returns the pruning that has one step and nothing else.
func PruningAt(step Step) Pruning {
	p := Pruning{ProbabilityColumn: UsualColumn, KeepWords: step.KeepWords}
	if step.By.IsCutoff() {
		p.Cutoff = step
	} else {
		p.Significance = step
	}
	return p
}
