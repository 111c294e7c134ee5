package dataset

import (
	"cmp"
	"slices"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// Noise has a corpus's Noise curves, and the thresholds that the chosen level
// gives. The Noise tab draws them, and the Prune tab can prune by them.
type Noise struct {
	Curves *kit.Query[protocol.NoiseRequest, report.NoiseCurves]

	open     *Open
	settings *CorpusSettings
	depth    float64 // the deepest that a level has needed
	lastCut  kit.Memo[cutKey, report.NoiseCut]
}

type cutKey struct {
	curves *report.NoiseCurves
	level  recipe.NoiseLevel
}

// Request returns the question for the curves of the chosen classes, deep enough for
// the chosen level. Deep curves also serve higher levels, so it never goes back.
func (n *Noise) Request() protocol.NoiseRequest {
	n.depth = min(cmp.Or(n.depth, recipe.UsualDepth), n.settings.Level.Depth())
	return protocol.NoiseRequest{Dataset: n.open.Dataset.ID, Classes: n.settings.Classes, Depth: n.depth}
}

// Ask has the curves worked out, unless they are there.
func (n *Noise) Ask() { n.Curves.Ask(n.Request()) }

// Deepening reports whether curves are on their way only because the level has gone
// below what the latest ones serve.
func (n *Noise) Deepening() bool {
	return n.Curves.Latest != nil && !n.Curves.Settled() && n.Curves.Answered.Classes == n.settings.Classes
}

// Cut returns the thresholds of the level, or none while there are no curves.
func (n *Noise) Cut() report.NoiseCut {
	curves := n.Curves.Current()
	if curves == nil {
		return report.NoiseCut{}
	}
	level := n.settings.Level
	return n.lastCut.Get(cutKey{curves: curves, level: level}, func() report.NoiseCut { return curves.Cut(level) })
}

// Rule returns the rule that prunes by the level alone.
func (n *Noise) Rule() recipe.Rule {
	var rule recipe.Rule
	rule.ByClass = n.Cut().Thresholds
	return rule
}

// Notices returns what is unusual about the curves and their thresholds.
func (n *Noise) Notices() []message.Message {
	curves := n.Curves.Current()
	if curves == nil {
		return nil
	}
	return slices.Concat(n.Cut().Notices, curves.Notices)
}

// UsedClasses returns the classes that have entries. The curves must be there.
func (n *Noise) UsedClasses() []int {
	var used []int
	for class, curve := range n.Curves.Latest.Classes {
		if curve.Entries > 0 {
			used = append(used, class)
		}
	}
	return used
}

// AboveAlpha returns the point of the curves' grid that is α + ε. The curves
// must be there.
func (n *Noise) AboveAlpha() int {
	score := recipe.AboveAlpha.Value(n.open.Dataset.Sentences)
	return n.Curves.Latest.Reached(score) - 1
}
