package learntab

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab/noisetab"
)

// noiseLesson goes by the first class that has pairs above α + ε.
func noiseLesson(t *Tab) g.Node {
	curves := t.Corpus.Noise.Curves.Current()
	if curves == nil {
		return awaiting(t.Corpus.Noise.Curves.Problem("noise"))
	}
	point := t.Corpus.Noise.AboveAlpha()
	class := slices.IndexFunc(curves.Classes, func(curve report.ClassCurve) bool { return curve.Observed[point] > 0 })
	if class < 0 {
		return kit.Hint("This corpus is too small for the lesson: no pair of phrases scores above α. " +
			"Open a larger one, such as the built-in example.")
	}
	curve := &curves.Classes[class]
	name := t.Settings.Corpus.Classes.Name(class)
	pairings := curve.Phrases[recipe.SourceSide] * curve.Phrases[recipe.TargetSide]
	percent := 100 * curves.Noise(class, point).Noise
	borrowed := noisetab.Of(t.Env)
	return g.Group{
		step(fmt.Sprintf("A pair above α + ε has p under %s. "+
			"But the class of %s alone has %s pairings of its phrases to be lucky with. Shuffle the corpus, "+
			"so that no sentence faces its translation, and count the pairs that still get there.",
			kit.PValue(curves.Values[point]), name, message.Commas(pairings)),
			borrowed.Shuffles.View()),
		step("Noise is the share that chance explains: nearly all of the low scores, "+
			"and almost none of the high ones. Choose a class, and see where the two counts part.",
			borrowed.Charts.Counts()),
		t.ask(question{
			text: fmt.Sprintf("In the class of %s, %s pairs score above α + ε, and chance would give %s. "+
				"What is Noise there, in percent?",
				name, message.Commas(int(curve.Observed[point])), report.FormatExpected(curve.Expected[point])),
			answer: percent,
			slack:  percent / 20,
			help:   "Noise is expected / observed. Give two digits.",
			explanation: fmt.Sprintf("About %s%% of those pairs are luck, however small each one's own p is.",
				report.FormatExpected(percent)),
		}),
	}
}

func classesLesson(t *Tab) g.Node {
	if t.Corpus.Noise.Curves.Current() == nil {
		return awaiting(t.Corpus.Noise.Curves.Problem("noise"))
	}
	borrowed := noisetab.Of(t.Env)
	return g.Group{
		step("Simple and complex phrases are not equally often lucky, so each class has its own Noise curve. "+
			"Drag the level. Where it meets a curve is that class's threshold.",
			borrowed.Charts.NoiseByScore()),
		step("Split the table another way, and see how the thresholds and what is kept change.",
			borrowed.ClassesMenu(), panel.ClassThresholds(t.Env)),
		askAboutThresholds(t),
	}
}

func askAboutThresholds(t *Tab) g.Node {
	curves, cut := t.Corpus.Noise.Curves.Current(), t.Corpus.Noise.Cut()
	var thresholds []float64
	for _, class := range t.Corpus.Noise.UsedClasses() {
		if point := cut.Points[class]; point >= 0 {
			thresholds = append(thresholds, curves.Values[point])
		}
	}
	if len(thresholds) == 0 {
		return kit.Hint("No class gets down to this level. Drag the line lower.")
	}
	lowest, highest := slices.Min(thresholds), slices.Max(thresholds)
	aboveAlpha := recipe.AboveAlpha.Value(t.Dataset().Sentences)
	return t.ask(question{
		text: fmt.Sprintf("At %s, how far apart are the highest and the lowest threshold? Here α + ε is %.2f.",
			panel.LevelName(t.Settings.Corpus.Level), aboveAlpha),
		answer: highest - lowest,
		slack:  roundingSlack,
		help:   "Subtract the lowest threshold in the table from the highest.",
		explanation: fmt.Sprintf("%.2f − %.2f = %.2f. "+
			"Between them, the same score keeps an entry of one class and removes one of another.",
			highest, lowest, highest-lowest),
	})
}
