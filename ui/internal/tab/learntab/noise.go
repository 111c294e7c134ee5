package learntab

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab/noisetab"
)

// noiseLesson goes by the first class that has pairs above α + ε.
type noiseLesson struct {
	*Tab
	borrowed *noisetab.Tab
}

func newNoiseLesson(t *Tab) content { return &noiseLesson{Tab: t, borrowed: noisetab.Of(t.Env)} }

func (l *noiseLesson) sync() { l.borrowed.Sync() }

func (l *noiseLesson) view() g.Node {
	curves := l.Corpus.Noise.Curves.Current()
	if curves == nil {
		return awaiting(l.Corpus.Noise.Curves.Problem("noise"))
	}
	point := l.Corpus.Noise.AboveAlpha()
	class := slices.IndexFunc(curves.Classes, func(curve report.ClassCurve) bool { return curve.Observed[point] > 0 })
	if class < 0 {
		return kit.Hint("This corpus is too small for the lesson: no pair of phrases scores above α. " +
			"Open a larger one, such as the built-in example.")
	}
	curve := &curves.Classes[class]
	name := l.Settings.Corpus.Classes.Name(class)
	sources, targets := curve.Phrases[recipe.SourceSide], curve.Phrases[recipe.TargetSide]
	observed, expected := curve.Observed[point], curve.Expected[point]
	return g.Group{
		l.step(fmt.Sprintf("A pair that scores above α + ε has a {p-value} under %s. "+
			"That seems safe, but only for one pair: a lottery ticket seldom wins, and yet some ticket does. "+
			"So how many tickets are there?",
			kit.PValue(curves.Values[point]))),
		l.step(fmt.Sprintf("Take just the table's simplest entries, which are mostly single words. "+
			"They have %s source phrases and %s target phrases. "+
			"Trying each of the one with each of the other makes %s pairings, of which the table lists only a few. "+
			"In the real corpus, %s of those pairings score above α + ε.",
			message.Commas(sources), message.Commas(targets), message.Commas(sources*targets), message.Commas(int(observed)))),
		l.predict(luckPrediction(expected), func() g.Node {
			return g.Group{
				l.step("Try it. “Observed” counts the real corpus, “Expected” is the average of all possible "+
					"{shuffles|shuffle}, and “Shuffled” is that of yours, give or take the figure after ±. "+
					"The first row has the simplest entries. "+l.aboutClasses(),
					l.borrowed.Shuffles.View()),
				l.step("{Noise} is expected divided by observed: the share of the pairings above a score that luck alone "+
					"accounts for. The table's entries were picked from these same pairings, for meeting often, "+
					"so Noise is our estimate of how much of what a threshold keeps is luck. "+
					"A p-value is about one pair; Noise is about all of them together. "+
					"Where the two lines are close, those are mostly luck. Further right, luck runs out first.",
					l.borrowed.Charts.Counts()),
				l.ask(noiseQuestion(name, observed, expected, curves.Noise(class, point).Noise)),
			}
		}),
	}
}

// aboutClasses says what the classes of the settings are, before they are named.
func (t *Tab) aboutClasses() string {
	if t.Settings.Corpus.Classes == recipe.Cepts {
		return "Entries are sorted into {classes|class} by their number of {cepts|cept}, " +
			"the smallest linked units: “chat → cat” has one, and “chat noir → black cat” has two."
	}
	return "Entries are sorted into {classes|class} by their size."
}

func luckPrediction(expected float64) prediction {
	const one, few = 1, 20
	return prediction{
		text: "Now shuffle the corpus, so that each sentence faces a random one in place of its translation. " +
			"How many of those pairings will still score so high?",
		guesses: []guess{
			{"None", expected < one, "Each one is unlikely to, but there are very many of them."},
			{"A handful", one <= expected && expected < few, "It depends on how many pairings can meet twice."},
			{"Dozens or more", expected >= few, "Most phrases are too rare to meet twice, and once is not enough."},
		},
		outcome: "On average, " + report.FormatExpected(expected) + " do. That is less than p times their number, " +
			"since many pairings are of phrases too rare ever to score so high.",
	}
}

func noiseQuestion(class string, observed, expected, noise float64) question {
	percent := 100 * noise
	return question{
		text: fmt.Sprintf("In the class of %s, %s pairings score above α + ε, and chance would give %s. "+
			"What is Noise there, in percent?", class, message.Commas(int(observed)), report.FormatExpected(expected)),
		answer: percent,
		slack:  percent / 20,
		mistakes: []mistake{
			{noise, "That is the share. Multiply it by 100."},
			{100 - percent, "That is the part that luck does not account for."},
			{observed / expected, "That is upside down: divide what chance would give by what is observed."},
		},
		help: "Noise is expected / observed. Give two digits.",
		explanation: fmt.Sprintf("About %s%% of those pairings are luck, however small each one's own p is. "+
			"Noise does not say which ones.", report.FormatExpected(percent)),
	}
}
