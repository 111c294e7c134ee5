package prunetab

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/prune"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
)

// scoresCard has the controls of the rule, around the histogram of scores.
func (t *Tab) scoresCard() g.Node {
	sentences := t.Dataset().Sentences
	choice := kit.Buttons(t.Page, "criterion", "Prune by",
		t.Pruning.criterion(), criterionOptions(), t.Pruning.setCriterion)
	return kit.Card("scores", "Scores", t.Sizes.Curve.Busy(),
		h.P(h.Class("hint"), t.Glossary.Text("Each {entry} of the {phrase table} has a {score}, −ln p. "+
			"Here p is the chance that two unrelated phrases would share at least as many sentence pairs "+
			"({Fisher's test}).")),
		h.Div(h.Class("row apart"), kit.Strong("Prune by"), choice),
		kit.Row(kit.Grow(t.criterionBox())),
		g.Iff(t.Sizes.Curve.Latest != nil && t.Pruning.ready(), t.Sizes.Histogram),
		kit.Hint(fmt.Sprintf("A 1-1-1 pair is two phrases that each occur in one sentence pair, the same one. "+
			"Among N = %s it scores α = ln N = %s. "+
			"The threshold a+e (α + ε) is just high enough to remove these pairs, and a-e keeps them.",
			kit.PairCount(sentences), kit.Fixed(prune.Alpha(sentences), 3))),
		t.filtersView())
}

// criterionBox edits how far the chosen criterion prunes.
func (t *Tab) criterionBox() g.Node {
	if t.settings.ByLevel {
		return panel.LevelBox(t.Env, "")
	}
	if t.Pruning.byCutoff() {
		return t.cutoffBox()
	}
	return t.thresholdBoxes()
}

func (t *Tab) filtersView() g.Node {
	page, rule := t.Page, &t.settings.Rule
	summary := "More ways to prune"
	if rule.Top > 0 || rule.DropSingles || rule.KeepWords {
		summary += " (in use)"
	}
	columns := columnOptions(t.Dataset().Report.Scores)
	return kit.Folded("filters", summary,
		kit.Row(
			kit.Field("First keep the top", page.NumberField("top", &rule.Top, h.Placeholder("all"))),
			kit.Field("translations of each source phrase, by", kit.MenuFor(page, "column", &rule.Column, columns))),
		kit.Hint("Johnson et al. keep 30, by p(t|s)."),
		page.Checkbox("drop-singles",
			"Remove entries whose phrases share just one sentence pair: C(s,t) = 1", &rule.DropSingles),
		page.Checkbox("keep-words", "Afterwards, keep an entry for every source word", &rule.KeepWords))
}

// columnOptions lists a table's columns of scores, with what Moses would have in them.
func columnOptions(scores int) []kit.Option[int] {
	const mosesScores = 4
	var options []kit.Option[int]
	for column := range scores {
		label := "column " + strconv.Itoa(column)
		if scores >= mosesScores {
			switch column {
			case 0:
				label += ", in Moses p(s|t)"
			case recipe.ForwardColumn(scores):
				label += ", in Moses p(t|s)"
			}
		}
		options = append(options, kit.Option[int]{Value: column, Label: label})
	}
	return options
}

// sizeCard shows how much the chosen criterion keeps at its various levels.
func (t *Tab) sizeCard() g.Node {
	if t.settings.ByLevel {
		return t.classesCard()
	}
	if t.Pruning.byCutoff() {
		return t.cutoffCard()
	}
	return t.Sizes.card()
}

func (t *Tab) classesCard() g.Node {
	curves := t.Corpus.Noise.Curves
	return kit.Card("sizes", "A threshold for each class", curves.Busy(),
		g.Iff(curves.Current() != nil, func() g.Node { return panel.ClassThresholds(t.Env) }),
		t.Page.Button("see-noise", "See the Noise curves", func() { t.History.Show(nav.NoiseTab) }))
}
