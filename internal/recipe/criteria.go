package recipe

import (
	"slices"

	"phraselab/internal/message"
)

// A Criterion is a reason to keep entries of a phrase table. Its value is the
// name that flags, reports and links use.
type Criterion string

// The criteria that other code refers to by name.
const (
	PValue      Criterion = "p-value"
	Noise       Criterion = "noise"
	FDR         Criterion = "fdr"
	Entropy     Criterion = "entropy"
	Count       Criterion = "count"
	Probability Criterion = "probability"
)

// A Family is a way in which a criterion's level decides on entries.
type Family int

// The families.
const (
	// OneThreshold keeps the entries whose score, −ln p, reaches the level.
	OneThreshold Family = iota + 1
	// ThresholdByClass gives each complexity class the threshold at which its
	// share of chance pairs falls to the level.
	ThresholdByClass
	// ByCutoff keeps the entries whose measure, which is some number other than
	// their significance, is at least the level.
	ByCutoff
)

// A CriterionRow is all that the command line and the page say about a criterion.
type CriterionRow struct {
	Name    Criterion
	Family  Family
	Label   string // inside a sentence
	Measure string // what a cut-off goes by, inside a sentence
	Summary string // what it keeps, in whole sentences
	// Definition is that of a cut-off's measure, if it needs one.
	Definition string
	// These say that the measure is made from the table's p(t|s), and that it has a floor.
	UsesProbability, UsesFloor bool
	// Level is what the page's Prune tab starts with, for a cut-off.
	Level string
	// SweepLevels is what a sweep on the page starts with. If it is empty, the
	// criterion starts with the sizes that the p-value's levels give.
	SweepLevels string
}

// criteria is the one list of criteria. The flags of prune and sweep, the page's
// controls and the Go API all follow from it. Each row has its method in a file of
// core/internal/criteria.
var criteria = [...]CriterionRow{
	{
		Name: PValue, Family: OneThreshold, Label: "p-value",
		Summary:     "Keeps pairs that share more sentences than chance would give. Levels are thresholds of −ln p.",
		SweepLevels: "a-e, a+e, 20, 50, 100", // thresholds of Johnson et al. (2007)
	},
	{
		Name: Noise, Family: ThresholdByClass, Label: "Noise",
		Summary: "Likewise, with a threshold for each class of complexity. Levels are shares of chance pairs.",
	},
	{
		Name: Entropy, Family: ByCutoff, Label: "relative entropy", Measure: "relative entropy",
		Summary: "Keeps pairs that are frequent, and that shorter entries cannot compose as well (Zens et al. 2012).",
		Definition: "An entry's relative entropy is p(s,t) · [ln p(t|s) − ln p′(t|s)], " +
			"where p′ is the best product of shorter entries that make up the same pair.",
		UsesProbability: true,
		UsesFloor:       true,
		Level:           "10%",
	},
	{
		Name: Count, Family: ByCutoff, Label: "count", Measure: "count c(s,t)",
		Summary: "Keeps pairs that were extracted at least so often.",
		Level:   "2",
	},
	{
		Name: Probability, Family: ByCutoff, Label: "probability", Measure: "probability p(t|s)",
		Summary:         "Keeps pairs whose p(t|s) is at least so high.",
		UsesProbability: true,
		Level:           "0.05",
		SweepLevels:     "0.01, 0.1, 0.3", // many entries have p(t|s) = 1, so most sizes cannot be matched
	},
	{
		Name: FDR, Family: ThresholdByClass, Label: "false discovery rate",
		Summary: "As Noise, with Benjamini and Hochberg's higher estimate of the chance pairs.",
	},
}

// Criteria lists the criteria, in the order that reports and menus have them.
func Criteria() []Criterion {
	names := make([]Criterion, len(criteria))
	for i, row := range criteria {
		names[i] = row.Name
	}
	return names
}

// Place returns the criterion's index in Criteria, or -1 if it is unknown.
func (c Criterion) Place() int {
	return slices.IndexFunc(criteria[:], func(row CriterionRow) bool { return row.Name == c })
}

// Check returns an error if the criterion is unknown.
func (c Criterion) Check() error { return CheckChoice("criterion", c, Criteria()) }

// Row returns the criterion's row, or the zero row if it is unknown.
func (c Criterion) Row() CriterionRow {
	place := c.Place()
	if place < 0 {
		return CriterionRow{}
	}
	return criteria[place]
}

// Label returns the name of the criterion as it stands inside a sentence.
func (c Criterion) Label() string { return c.Row().Label }

// Title returns the name of the criterion as it stands by itself. The p of the
// p-value is a symbol, and so stays small.
func (c Criterion) Title() string {
	if c == PValue {
		return c.Label()
	}
	return message.Capitalize(c.Label())
}

// IsCutoff reports whether the criterion works by a Cutoff.
func (c Criterion) IsCutoff() bool { return c.Row().Family == ByCutoff }

// IsByClass reports whether the criterion gives each class its own threshold.
func (c Criterion) IsByClass() bool { return c.Row().Family == ThresholdByClass }
