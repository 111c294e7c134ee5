package experimenttab

import (
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
)

// A Criterion is what the page says about a way to prune.
type Criterion struct {
	Title string
	Help  string
	// levels are those that it starts with when it is switched on. Without any, it
	// matches the sizes of the p-value's levels, or failing those has usualSizes.
	levels string
}

const usualSizes = "50%, 10%, 5%, 2%"

var criteria = map[prune.Criterion]Criterion{
	prune.PValue: {
		Title:  "p-value",
		Help:   "Keeps pairs that share more sentences than chance would give. Levels are thresholds of −ln p.",
		levels: *new(sweep.DefaultPlan()).Levels(prune.PValue),
	},
	prune.Noise: {
		Title: "Noise",
		Help:  "Likewise, with a threshold for each class of complexity. Levels are shares of chance pairs.",
	},
	prune.Entropy: {
		Title: "Relative entropy",
		Help:  "Keeps pairs that are frequent, and that shorter entries cannot compose as well (Zens et al. 2012).",
	},
	prune.Count: {
		Title: "Count",
		Help:  "Keeps pairs that were extracted at least so often.",
	},
	prune.Probability: {
		Title:  "Probability",
		Help:   "Keeps pairs whose p(t|s) is at least so high.",
		levels: "0.01, 0.1, 0.3", // many entries have p(t|s) = 1, so most sizes cannot be matched
	},
}

// About returns what the page says about a criterion.
func About(by prune.Criterion) Criterion { return criteria[by] }

// usualLevels returns the levels that a criterion starts with in a plan.
func usualLevels(by prune.Criterion, plan *sweep.Plan) string {
	if own := About(by).levels; own != "" {
		return own
	}
	if *plan.Levels(prune.PValue) == "" {
		return usualSizes
	}
	return sweep.Match
}
