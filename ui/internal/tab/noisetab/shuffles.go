package noisetab

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// runsDrawn is how many of the latest shuffles the chart of Noise shows.
const runsDrawn = 20

// Shuffles count the pairs that score high in shuffled corpora. They are made one
// or a few at a time, until there are as many as the settings ask for.
type Shuffles struct {
	*tab.Env
	settings *dataset.CorpusSettings
	scope    *kit.Scope
	task     *kit.Task
	next     protocol.ShuffleRequest
	made     runs
}

// runs are the shuffles that were made under one choice of settings.
type runs struct {
	mean      report.NoiseMean
	recent    []report.NoiseCounts // the runs that are drawn
	lastPairs [][2]string          // some sentence pairs of the last run
	lucky     []report.LuckyPair   // of the last run
	layer     kit.Memo[layerKey, chart.Layer]
}

type layerKey struct {
	runs         int
	xHigh, yHigh float64
}

func newShuffles(env *tab.Env, scope *kit.Scope) *Shuffles {
	s := &Shuffles{Env: env, settings: env.Settings.Corpus, scope: scope}
	s.next = s.request()
	return s
}

// request returns the next run under the current settings.
func (s *Shuffles) request() protocol.ShuffleRequest {
	return protocol.ShuffleRequest{
		NoiseRequest: s.Corpus.Noise.Request(),
		Null:         s.settings.Null,
		Seed:         s.settings.Seed,
		Run:          s.made.mean.Runs,
	}
}

// sync starts afresh when the settings change, and asks for the next run.
func (s *Shuffles) sync() {
	if wanted := s.request(); wanted != s.next {
		// For deeper curves, the same shuffles are made again.
		s.next.Depth = wanted.Depth
		if wanted != s.next {
			s.settings.Shuffles = 0
		}
		s.task.Drop()
		s.made = runs{}
		s.next = s.request()
	}
	done, wanted := s.made.mean.Runs, s.settings.Shuffles
	if done >= wanted || s.task.Running() {
		return
	}
	request := s.next
	request.More = wanted - done - 1
	s.task = kit.Start(s.scope, protocol.Shuffle, request, s.addAll, s.stop)
	progress := protocol.Progress{
		Stage: fmt.Sprintf("Shuffle %d of %d", done+1, wanted),
		Share: float64(done) / float64(wanted),
	}
	s.task.ShowProgress(progress, request.More > 0)
	s.task.Continue("shuffles", done, wanted)
}

func (s *Shuffles) addAll(runs []protocol.Shuffled, _ protocol.Blob) {
	for _, run := range runs {
		s.add(run)
	}
}

func (s *Shuffles) add(run protocol.Shuffled) {
	s.made.mean.Add(run.Counts)
	s.made.recent = append(s.made.recent, run.Counts)
	if len(s.made.recent) > runsDrawn {
		s.made.recent = s.made.recent[1:]
	}
	s.made.lastPairs = run.Pairs
	s.made.lucky = run.Lucky
	s.next.Run++
}

func (s *Shuffles) stop(failure protocol.Failure) {
	s.settings.Shuffles = s.made.mean.Runs
	s.Page.Fail(failure)
}

var nulls = []kit.Option[recipe.Null]{
	{Value: recipe.SentencesNull, Label: "the target sentences"},
	{Value: recipe.WordsNull, Label: "the words of each side"},
	{Value: recipe.RebuildNull, Label: "the words, with a new table"},
}

func (s *Shuffles) card() g.Node {
	return kit.Card("shuffles", "Shuffle the corpus",
		kit.Hint("Shuffling breaks the link between a sentence and its translation. "+
			"Whatever still scores high is chance. Each shuffle is drawn as thin lines over the exact curves."),
		kit.Folded("shuffle-options", "What is shuffled",
			kit.Field("Null", kit.MenuFor(s.Page, "null", &s.settings.Null, nulls)),
			kit.Field("Seed", s.Page.NumberField("seed", &s.settings.Seed, h.Placeholder("0"))),
			kit.Hint("The exact curves are the mean of all shuffles of sentences, and set the thresholds. "+
				"Shuffling words also breaks up phrases, so it gives other counts.")),
		s.View())
}

// View has the buttons that shuffle, and what has come of it. The Noise curves
// must be there.
func (s *Shuffles) View() g.Node {
	more := func(id, label string, count int, class string) g.Node {
		ask := func() { s.settings.Shuffles = min(s.settings.Shuffles+count, dataset.MostShuffles) }
		return s.Page.Button(id, label, ask, h.Class(class))
	}
	heads := kit.Heads(
		kit.TextHead("Class"), kit.NumberHead("Observed"), kit.NumberHead("Expected"), kit.NumberHead("Shuffled"))
	pairs := g.Map(s.made.lastPairs, func(pair [2]string) g.Node {
		return h.Li(panel.Paragraph(g.Text(pair[recipe.SourceSide])), panel.Paragraph(g.Text(pair[recipe.TargetSide])))
	})
	return g.Group{
		kit.Row(more("shuffle-once", "Shuffle once", 1, "primary"), more("shuffle-20", "Shuffle 20 times", 20, "")),
		g.Iff(len(pairs) > 0, s.luckyView),
		h.H3(h.ID("runs"), g.Text("Pairs above α + ε, after "+message.Count(s.made.mean.Runs, "shuffle", "shuffles"))),
		h.Table(h.ID("simulated"), heads, h.TBody(g.Map(s.Corpus.Noise.UsedClasses(), s.classRow))),
		g.If(len(pairs) > 0, h.H3(g.Text("Sentences that the last shuffle has paired"))),
		h.Ul(h.ID("shuffled"), h.Class("sentences"), pairs),
	}
}

// luckyView names the words that the last shuffle has brought together most strikingly.
func (s *Shuffles) luckyView() g.Node {
	items := g.Map(s.made.lucky, func(pair report.LuckyPair) g.Node {
		return h.Li(h.Span(panel.PhrasePair(pair.Words[recipe.SourceSide], pair.Words[recipe.TargetSide]),
			h.Small(g.Textf(" %d times, score %.1f", pair.Result.Both, pair.Result.Score))))
	})
	aboveAlpha := kit.ThresholdText(recipe.AboveAlpha, s.Dataset().Sentences)
	return h.Div(h.ID("lucky"),
		h.H3(g.Text("Lucky pairs of words in the last shuffle")),
		h.Ul(h.Class("chips"), items),
		g.If(len(items) == 0, kit.Hint("No two rare words met twice.")),
		g.If(len(items) > 0, kit.Hint("They met by luck alone. For comparison, "+aboveAlpha+".")))
}

// classRow counts a class's pairs above α + ε.
func (s *Shuffles) classRow(class int) g.Node {
	curve := &s.Corpus.Noise.Curves.Latest.Classes[class]
	point := s.Corpus.Noise.AboveAlpha()
	return h.Tr(panel.ClassCell(s.settings.Classes, class),
		kit.NumberCell(message.Commas(int(curve.Observed[point]))),
		kit.NumberCell(report.FormatExpected(curve.Expected[point])),
		h.Td(h.Class("number breaks"), g.Text(meanText(&s.made.mean, class, point))))
}

// meanText writes the mean count of the shuffles, as far as they can tell it.
func meanText(mean *report.NoiseMean, class, point int) string {
	if mean.Runs == 0 {
		return "–"
	}
	count, spread := mean.At(class, point)
	switch {
	case count == 0 && mean.Runs == 1:
		return "under 1"
	case count == 0:
		return fmt.Sprintf("under 1/%d", mean.Runs)
	case mean.Runs == 1:
		return report.FormatExpected(count)
	}
	return report.FormatExpected(count) + " ± " + report.FormatExpected(spread)
}
