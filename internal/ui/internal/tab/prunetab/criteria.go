package prunetab

import (
	"phraselab/internal/core/prune"
	"phraselab/internal/ui/internal/kit"
	"phraselab/internal/ui/internal/tab/experimenttab"
)

// A criterion is what this tab says about a way to prune.
type criterion struct {
	title, help string // as in the Experiment tab

	// The rest is for criteria that work by a cut-off.
	measure    string // what the cut-off goes by, inside a sentence
	definition string // of the measure, if it needs one
	usualLevel string
	usesColumn bool // the measure is made from the table's p(t|s)
	usesFloor  bool
}

var criteria = map[prune.Criterion]criterion{
	prune.Entropy: {
		measure: "relative entropy",
		definition: "An entry's relative entropy is p(s,t) · [ln p(t|s) − ln p′(t|s)], " +
			"where p′ is the best product of shorter entries that make up the same pair.",
		usualLevel: "10%",
		usesColumn: true,
		usesFloor:  true,
	},
	prune.Count:       {measure: "count c(s,t)", usualLevel: "2"},
	prune.Probability: {measure: "probability p(t|s)", usualLevel: "0.05", usesColumn: true},
}

func about(by prune.Criterion) criterion {
	found := criteria[by]
	found.title = experimenttab.About(by).Title
	found.help = experimenttab.About(by).Help
	return found
}

func criterionOptions() []kit.Option[prune.Criterion] {
	return kit.Labelled(prune.Criteria(), func(by prune.Criterion) string { return about(by).title })
}
