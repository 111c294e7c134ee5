// Package prunetab is the Prune tab: how much of the table a rule keeps, and why
// each entry stays or goes.
//
//   - A Pruning is the rule that the settings come to (pruning.go).
//   - Sizes draw how much is kept at any threshold (sizes.go).
//   - Two cards have the controls of the rule (controls.go, threshold.go, cutoffs.go), and one
//     has examples of what it decides (border.go).
//   - The list has one page of entries (list.go), and the inspector explains one
//     of them (inspector.go, evidence.go, grid.go).
package prunetab

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A Tab is the Prune tab. Lessons use its exported fields.
type Tab struct {
	*tab.Env
	Pruning *Pruning
	Sizes   *Sizes
	List    *List

	settings  *dataset.CorpusSettings
	scope     *kit.Scope
	inspector *inspector
	border    *kit.Query[protocol.Selection, protocol.Border]
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	pruning := newPruning(env, scope)
	return &Tab{
		Env:       env,
		Pruning:   pruning,
		Sizes:     newSizes(env, scope, pruning),
		List:      newList(env, scope, pruning),
		settings:  env.Settings.Corpus,
		scope:     scope,
		inspector: newInspector(env, scope, pruning),
		border:    kit.NewQuery(scope, protocol.Borders),
	}
}

// Of returns the Prune tab of an environment.
func Of(env *tab.Env) *Tab { return env.Sibling(nav.PruneTab).(*Tab) }

// Sync implements tab.Tab. Each question leaves out the settings that its answer
// does not depend on, so that it is not asked again when they change.
func (t *Tab) Sync() {
	t.List.restartIfChanged()
	if t.needsNoise() {
		t.Corpus.Noise.Ask()
	}
	t.Pruning.sync()
	if !t.Pruning.ready() {
		return
	}
	t.Sizes.sync()
	if !t.InLesson {
		t.List.sync()
		t.border.Ask(t.Corpus.Selection(t.Pruning.rule()))
		t.inspector.sync()
	}
}

func (t *Tab) needsNoise() bool { return t.settings.ByLevel || t.inspector.wantsNoise }

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	return h.Div(h.ID("prune"), h.Class("stack"),
		h.Div(h.Class("lead"),
			kit.Grow(panel.Provenance(t.Env), t.answer()),
			g.If(t.Pruning.ready(), panel.Download(t.Env, t.Pruning.rule()))),
		t.notices(),
		t.glossaryOffer(),
		t.untokenizedNotice(),
		t.Sizes.Curve.Problem("curve"),
		g.If(t.settings.Rule.KeepWords, t.border.Problem("border")),
		g.If(t.needsNoise(), t.Corpus.Noise.Curves.Problem("noise")),
		g.If(t.Pruning.byCutoff(), t.Pruning.cutoffs.Problem("cutoffs")),
		t.borderCard(),
		h.Div(h.Class("columns"), t.scoresCard(), t.sizeCard()),
		h.Div(h.Class("columns list-and-detail"), t.List.card(), t.inspector.card()))
}

func (t *Tab) notices() g.Node {
	d := t.Dataset()
	all := slices.Concat(dataset.Unsaved(d), d.Report.Notices, t.Corpus.DownloadNotices, t.Pruning.notices())
	showMissing := t.Page.Button("show-missing", "List the entries with missing phrases", func() {
		t.settings.List = protocol.EntryQuery{Show: protocol.ShowMissing}
		t.Page.Host.Reveal("entries")
	})
	return kit.Notices("notices", all, g.If(d.Report.Missing > 0, showMissing))
}

// glossaryOffer points a translator, who has dropped a translation memory, to its terms.
func (t *Tab) glossaryOffer() g.Node {
	if layout := t.Dataset().Layout(); layout == nil || !layout.Format.IsTranslationMemory() {
		return nil
	}
	return h.Div(h.ID("glossary-offer"), h.Class("notice"),
		h.P(g.Text("This is a translation memory. PhraseLab can list its terms with their translations, "+
			"for you to review and download.")),
		t.Page.Button("make-glossary", "Make a glossary", func() { t.History.Show(nav.GlossaryTab) }, h.Class("primary")))
}

// untokenizedNotice offers to tokenize a raw corpus, unless the user's own
// alignment depends on its words.
func (t *Tab) untokenizedNotice() g.Node {
	if d := t.Dataset(); !d.Raw || !d.File(protocol.AlignmentRole).Made {
		return nil
	}
	return h.Div(h.ID("raw"), h.Class("notice"),
		h.P(g.Text("The corpus looks untokenized, with punctuation joined to words. "+
			"That splits the counts of a word, and makes a poorer table.")),
		t.Page.Button("tokenize", "Tokenize, lower-case and build again", t.Importer.Tokenize))
}

// answer is the result in words.
func (t *Tab) answer() g.Node {
	entries := kit.EntryCount(t.Dataset().Report.Entries)
	curve := t.Sizes.Curve.Current()
	keepsWords := t.settings.Rule.KeepWords
	if curve == nil || !t.Pruning.ready() || keepsWords && t.border.Current() == nil {
		return h.Div(
			h.H1(h.ID("answer"), h.Class("waiting"), g.Text(entries+" scored")),
			g.If(!t.Page.Idle(), kit.Lede("Counting those that are kept…")))
	}
	size := curve.At(t.Pruning.Threshold())
	if keepsWords { // the curve is that of the criterion alone
		size = t.border.Current().Size
	}
	return h.Div(h.Aria("live", "polite"),
		h.H1(h.ID("answer"), kit.Strong(message.Commas(size.Kept)), g.Text(" of "+entries+" kept")),
		h.P(h.ID("explanation"), h.Class("lede"), g.Text(t.explanation(size))))
}

func (t *Tab) explanation(size report.Size) string {
	conditions := t.Pruning.conditions()
	if len(conditions) == 0 {
		return "A threshold of 0 keeps the whole table."
	}
	d := t.Dataset()
	explanation := fmt.Sprintf("That is %s of the phrase table: the entries that %s. ",
		message.Percent(size.Kept, d.Report.Entries), strings.Join(conditions, " and "))
	if t.settings.Rule.KeepWords {
		explanation += fmt.Sprintf("It includes %s more, which the charts leave out, so that every source word has one. ",
			message.Commas(t.border.Current().ForWords))
	}
	if d.Report.Untestable > 0 {
		explanation += fmt.Sprintf("It includes %s kept without a test (glue rules, or no words on one side). ",
			message.Commas(d.Report.Untestable))
	}
	lost := d.Sources - size.Sources
	verb := "lose"
	if lost == 1 {
		verb = "loses"
	}
	return explanation + fmt.Sprintf("%s of %s %s every translation.",
		message.Commas(lost), message.Count(d.Sources, "source phrase", "source phrases"), verb)
}
