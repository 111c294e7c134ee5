package prunetab

import (
	"fmt"
	"math"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// An inspector explains why one entry is kept or removed.
type inspector struct {
	*tab.Env
	settings   *dataset.CorpusSettings
	pruning    *Pruning
	inspection *kit.Query[protocol.InspectRequest, protocol.Inspection]
	wantsNoise bool // the user has asked for an entry's Noise
	telling    *kit.Query[protocol.TellingRequest, []protocol.Row]
	isDue      bool // a link has chosen the entry, and the page is still to scroll to it
}

func newInspector(env *tab.Env, scope *kit.Scope, pruning *Pruning) *inspector {
	return &inspector{
		Env:        env,
		settings:   env.Settings.Corpus,
		pruning:    pruning,
		inspection: kit.NewQuery(scope, protocol.Inspect),
		telling:    kit.NewQuery(scope, protocol.Telling),
		isDue:      env.History.Place.Link != "" && env.Settings.Corpus.Focus.Entry != dataset.NoEntry,
	}
}

// quickCorpus is the most sentence pairs that are read, unasked, to show an example of an entry.
const quickCorpus = 30_000

// focus returns what is shown: the user's entry, or else a telling one, or none.
func (in *inspector) focus() protocol.Focus {
	focus := in.settings.Focus
	if found := in.telling.Latest; focus.Entry == dataset.NoEntry && found != nil && len(*found) > 0 {
		focus.Entry = (*found)[0].Entry
	}
	return focus
}

func (in *inspector) show(entry int) {
	in.settings.Focus = protocol.Focus{Entry: entry}
	in.Page.Host.Reveal("inspector")
}

func (in *inspector) sync() {
	if d := in.Dataset(); in.settings.Focus.Entry == dataset.NoEntry && d.Sentences <= quickCorpus {
		in.telling.Ask(protocol.TellingRequest{Dataset: d.ID})
	}
	if focus := in.focus(); focus.Entry != dataset.NoEntry {
		in.inspection.Ask(protocol.InspectRequest{Selection: in.Corpus.Selection(in.pruning.ranking()), Focus: focus})
	}
	if in.isDue && in.Page.Idle() { // all that stands above it has its size
		in.isDue = false
		if in.History.Place.Chart == "" && !in.History.HasWords {
			in.Page.Host.Reveal("inspector")
		}
	}
}

func (in *inspector) card() g.Node {
	const title = "Why is it kept or removed?"
	if in.focus().Entry == dataset.NoEntry {
		return kit.Card("inspector", title,
			kit.Empty("Choose an entry to see its 2×2 table, the test, and the sentences behind each count."))
	}
	hasEntry := in.inspection.Latest != nil && in.pruning.canJudge(in.inspection.Answered.Selection)
	return kit.Card("inspector", title,
		in.inspection.Busy(), in.inspection.Problem("inspector"), g.Iff(hasEntry, in.entryView))
}

func (in *inspector) entryView() g.Node {
	entry := in.inspection.Latest
	return g.Group{
		h.P(h.ID("pair"), h.Class("pair"),
			kit.UserText(entry.Source), kit.InlineHint(" ||| "), kit.UserText(entry.Target),
			g.Text(" "), panel.Badge(in.pruning.verdict(&entry.Row).Keeps())),
		h.P(h.ID("reason"), g.Text(in.reason(&entry.Row))),
		g.Iff(!entry.Result.Untestable, func() g.Node {
			return g.Group{
				in.classView(&entry.Row),
				in.contingency(entry.Result.Table),
				panel.Distribution(in.Env, entry.Result.Table),
				in.sentences(entry),
			}
		}),
		kit.Folded("raw-line", "Line "+message.Commas(entry.Line)+" of the table", h.Code(g.Text(entry.Text))),
	}
}

// reason says in words how an entry gets its score, and what then decides.
func (in *inspector) reason(row *protocol.Row) string {
	if row.Result.Untestable {
		return "This is a glue rule, or has no words on one side. There is nothing to count, so it is always kept."
	}
	score := scoreReason(&row.Result)
	verdict := in.pruning.verdict(row)
	switch {
	case verdict == report.KeptForWord:
		return score + ". The rule would remove it, but it is the best entry for a source word that has no other."
	case verdict == report.BeyondTop:
		return score + fmt.Sprintf(
			". But the entry is number %s among its source phrase's translations, and only the top %s stay.",
			message.Commas(row.Standing.Rank+1), message.Commas(in.settings.Rule.Top))
	case verdict == report.BelowThreshold:
		return score + ", below the threshold of " + in.thresholdOf(row) + "."
	case verdict == report.Single:
		return score + ". But entries with C(s,t) = 1 are being removed."
	case in.pruning.byCutoff():
		return score + ". " + in.cutoffReason(row, verdict)
	}
	return score + ", which reaches the threshold of " + in.thresholdOf(row) + "."
}

// scoreReason explains a score, without a full stop.
func scoreReason(result *report.EntryScore) string {
	if result.Source == 0 {
		return "The corpus lacks the source phrase, so the score is 0"
	}
	if result.Target == 0 {
		return "The corpus lacks the target phrase, so the score is 0"
	}
	// The mean gets two significant digits, and at least one decimal.
	magnitude := int(math.Floor(math.Log10(max(result.Mean(), 1e-12))))
	mean := kit.Fixed(result.Mean(), max(1, 1-magnitude))
	return fmt.Sprintf("The phrases share %s, where chance would give %s on average. So p = %s, and the score is %s",
		kit.PairCount(result.Both), mean, kit.PValue(result.Score), kit.Fixed(result.Score, 3))
}

// thresholdOf words the threshold that an entry must reach.
func (in *inspector) thresholdOf(row *protocol.Row) string {
	sentences := in.Dataset().Sentences
	if in.settings.ByLevel {
		return "its class, " + kit.ThresholdText(in.pruning.rule().ByClass[row.Standing.Class], sentences)
	}
	return kit.ThresholdText(in.settings.Rule.Threshold, sentences)
}

func (in *inspector) cutoffReason(row *protocol.Row, verdict report.Verdict) string {
	relation := "reaches"
	if verdict == report.BelowCutoff {
		relation = "is below"
	}
	cutoff := in.pruning.rule().Cutoff
	return fmt.Sprintf("What decides here is its %s, %s, which %s the cut-off of %s.",
		cutoff.By.Row().Measure, kit.Digits(row.Standing.Measure), relation, kit.Exact(cutoff.Least))
}

// classView gives an entry's class and Noise, and leads to its contexts.
func (in *inspector) classView(row *protocol.Row) g.Node {
	showContexts := func() {
		in.settings.Given = recipe.SourceSide
		in.settings.Pair = [2]string{row.Source, row.Target}
		in.History.ShowAt(nav.FlexibilityTab, "contexts")
	}
	return h.P(h.ID("entry-class"), h.Class("hint"),
		g.If(!in.Dataset().Report.Rules,
			in.Page.Button("entry-contexts", "Show its contexts", showContexts, h.Class("link"))),
		in.noiseOf(row),
		g.Text(" Class: "+in.settings.Classes.Name(row.Standing.Class)+"."))
}

func (in *inspector) noiseOf(row *protocol.Row) g.Node {
	curves := in.Corpus.Noise.Curves.Current()
	if curves == nil {
		return in.Page.Button("entry-noise", "Work out its Noise", func() { in.wantsNoise = true }, h.Class("link"))
	}
	point := curves.Reached(row.Result.Score) - 1
	if point < 0 {
		return g.Text(" At so low a score, Noise is about 1.")
	}
	relation := "is "
	if point == len(curves.Values)-1 { // the curves end below its score
		relation = "is below "
	}
	share := curves.Noise(row.Standing.Class, point).Noise
	return g.Text(" Noise at its score " + relation + kit.PValue(panel.MinusLog(share)) + ".")
}
