package learntab

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"

	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab/noisetab"
)

// classesLesson shows that the same Noise needs other thresholds in other classes.
type classesLesson struct {
	*Tab
	borrowed *noisetab.Tab
}

func newClassesLesson(t *Tab) content { return &classesLesson{Tab: t, borrowed: noisetab.Of(t.Env)} }

func (l *classesLesson) sync() { l.borrowed.Sync() }

// thresholds returns those of the classes that get down to the level, from the simplest class on.
func (l *classesLesson) thresholds() []float64 {
	curves, cut := l.Corpus.Noise.Curves.Current(), l.Corpus.Noise.Cut()
	var thresholds []float64
	for _, class := range l.Corpus.Noise.UsedClasses() {
		if point := cut.Points[class]; point >= 0 {
			thresholds = append(thresholds, curves.Values[point])
		}
	}
	return thresholds
}

func (l *classesLesson) view() g.Node {
	if l.Corpus.Noise.Curves.Current() == nil {
		return awaiting(l.Corpus.Noise.Curves.Problem("noise"))
	}
	results := func() g.Node {
		return g.Group{
			l.step("Each class has its own curve of Noise, and higher in this chart means less of it. Drag the level. "+
				"Where it meets a curve is that class's {threshold}.", l.borrowed.Charts.NoiseByScore()),
			l.step("Split the table another way, and see how the thresholds and what is kept change. "+
				"“Longer side” goes by the longer of the two phrases, and “gaps” is for special tables whose phrases have holes.",
				l.borrowed.ClassesMenu(), panel.ClassThresholds(l.Env)),
			l.askAboutThresholds(),
		}
	}
	return g.Group{
		l.step("Instead of choosing a score, choose how much luck to put up with: say {Noise} 0.0015, which is 15 lucky " +
			"pairs in 10,000. That is the level. " + l.aboutClasses()),
		l.predict(l.prediction(), results),
	}
}

func (l *classesLesson) prediction() prediction {
	var simplest, mostComplex float64
	outcome := "Here fewer than two classes get down to the level, so there is nothing to tell apart."
	if thresholds := l.thresholds(); len(thresholds) > 1 {
		simplest, mostComplex = thresholds[0], thresholds[len(thresholds)-1]
		outcome = fmt.Sprintf("At %s, the simplest class needs %.2f and the most complex one %.2f.",
			panel.LevelName(l.Settings.Corpus.Level), simplest, mostComplex)
	}
	if simplest > mostComplex {
		outcome += " Short phrases are common, so more of them meet twice by luck. The classes between need not be in order."
	}
	return prediction{
		text: "Of the simplest class and the most complex one, which needs the higher score to get down to that Noise?",
		guesses: []guess{
			{"The simplest", simplest > mostComplex, "What counts is how many real pairs a class has for each lucky one."},
			{"The most complex", simplest < mostComplex, "Being complex does not make a pair lucky."},
			{"Both need the same", simplest == mostComplex, "The same p is not the same Noise: that depends on the class."},
		},
		outcome: outcome,
	}
}

func (l *classesLesson) askAboutThresholds() g.Node {
	thresholds := l.thresholds()
	if len(thresholds) == 0 {
		return kit.Hint("No class gets down to this level. Drag the line lower.")
	}
	lowest, highest := slices.Min(thresholds), slices.Max(thresholds)
	meaning := "Between them, the same score keeps an entry of one class and removes one of another."
	if lowest == highest {
		meaning = "Here one threshold serves for all."
	}
	return l.ask(question{
		text: fmt.Sprintf("At %s with classes by %s, how far apart are the highest and the lowest threshold? "+
			"Here α + ε is %.2f.", panel.LevelName(l.Settings.Corpus.Level), l.Settings.Corpus.Classes,
			recipe.AboveAlpha.Value(l.Dataset().Sentences)),
		answer: highest - lowest,
		slack:  roundingSlack,
		mistakes: []mistake{
			{highest, "That is the highest threshold itself. Take the lowest from it."},
			{lowest, "That is the lowest threshold itself. Take it from the highest."},
		},
		help:        "Subtract the lowest threshold in the table from the highest.",
		explanation: fmt.Sprintf("%.2f − %.2f = %.2f. %s", highest, lowest, highest-lowest, meaning),
	})
}
