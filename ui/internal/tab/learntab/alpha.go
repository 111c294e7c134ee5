package learntab

import (
	"fmt"

	g "maragu.dev/gomponents"

	"phraselab/core/prune"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab/prunetab"
)

// alphaLesson is about the 1-1-1 pairs.
type alphaLesson struct {
	*Tab
	example  *example
	decoy    *kit.Query[protocol.SightingRequest, string]
	borrowed *prunetab.Tab
}

func newAlphaLesson(t *Tab) content {
	single := protocol.TellingRequest{Dataset: t.Dataset().ID, Single: true}
	return &alphaLesson{
		Tab:      t,
		example:  newExample(t, single),
		decoy:    kit.NewQuery(t.scope, protocol.Decoy),
		borrowed: prunetab.Of(t.Env),
	}
}

func (l *alphaLesson) sync() {
	l.example.sync()
	if l.example.row() != nil {
		l.decoy.Ask(l.example.sighting.Wanted)
	}
	l.borrowed.Sync()
}

func (l *alphaLesson) view() g.Node {
	curve := l.borrowed.Sizes.Curve.Current()
	if curve == nil || !l.example.isKnown() {
		return awaiting(l.borrowed.Sizes.Curve.Problem("curve"), l.example.problem())
	}
	single := l.example.row()
	if single == nil {
		return kit.Hint("This table has no pair that is seen just once. Open the built-in example in the Data tab.")
	}
	if l.decoy.Latest == nil {
		return awaiting(l.decoy.Problem("decoy"))
	}
	sentences := l.Dataset().Sentences
	decoy := ""
	if *l.decoy.Latest != "" {
		decoy = fmt.Sprintf("So would %s → %s, from another part of the sentence. ",
			quoted(single.Source), quoted(*l.decoy.Latest))
	}
	return g.Group{
		l.step(fmt.Sprintf("The table has the entry %s → %s. Each of its phrases occurs in one sentence pair only, "+
			"the same one, which makes it a {1-1-1 pair}. Chance would put the two together just 1 time in %s, "+
			"so its {p-value} looks very good. But any two phrases that occur only here would get that same p, "+
			"whether or not they translate each other. %sOne sighting cannot tell the right pairs from the wrong.",
			quoted(single.Source), quoted(single.Target), message.Commas(sentences), decoy),
			l.example.view()),
		l.predict(onesPrediction(curve.Ones, l.Dataset().Report.Entries), func() g.Node { return l.results(curve) }),
	}
}

func onesPrediction(ones, entries int) prediction {
	share := float64(ones) / float64(entries)
	return prediction{
		text: "How much of this phrase table consists of such 1-1-1 pairs?",
		guesses: []guess{
			{"Under a tenth", share < 0.1, "Each is rare, but a sentence gives dozens of long phrases that never come again."},
			{"Up to half", 0.1 <= share && share <= 0.5, "It depends on how many phrases never come again."},
			{"More than half", share > 0.5, "In this corpus many phrases come again, at least on one side."},
		},
		outcome: fmt.Sprintf("They are %s of its %s, or %s.",
			message.Commas(ones), kit.EntryCount(entries), message.Percent(ones, entries)),
	}
}

func (l *alphaLesson) results(curve *report.SizeCurve) g.Node {
	sentences, entries := l.Dataset().Sentences, l.Dataset().Report.Entries
	kept := curve.At(l.borrowed.Pruning.Threshold()).Kept
	threshold := kit.ThresholdText(l.Settings.Corpus.Rule.Threshold, sentences)
	below := curve.At(recipe.BelowAlpha.Value(sentences)).Kept
	above := curve.At(recipe.AboveAlpha.Value(sentences)).Kept
	return g.Group{
		l.step(fmt.Sprintf("{Pruning} removes the entries whose {score} is under a {threshold}. "+
			"All 1-1-1 pairs have the same score, which is called {α}: here ln %s = %s. "+
			"So they make one spike in this chart. "+
			"The threshold α + ε is a tiny step, ε, above it. Drag the line across the spike.",
			message.Commas(sentences), kit.Fixed(prune.Alpha(sentences), 3)),
			readout("lesson-kept", message.Commas(kept)+" of "+kit.EntryCount(entries)+" kept at "+threshold),
			l.borrowed.Sizes.Histogram()),
		l.step("α − ε just keeps the spike, and α + ε just removes it. Try both. Some right pairs go too. "+
			"But a long one seldom fits a new sentence, and shorter entries can take its place. "+
			"The last lesson measures what is lost.",
			l.borrowed.Sizes.StandardThresholds()),
		l.ask(question{
			text:   "How many entries are removed when the threshold goes from α − ε to α + ε?",
			answer: float64(below - above),
			mistakes: []mistake{
				{float64(above), "That is how many are left at α + ε. Take it from the size at α − ε."},
				{float64(below), "That is the size at α − ε. Some of those stay at α + ε."},
				{float64(entries - above), "That counts from the whole table, and some entries are gone at α − ε already."},
			},
			help: "Subtract the two sizes above.",
			explanation: fmt.Sprintf("It is %s, or %s of the table. Of those, %s are 1-1-1 pairs, which rest on one sighting.",
				message.Commas(below-above), message.Percent(below-above, entries), message.Commas(curve.Ones)),
		}),
	}
}
