package ui

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

func (w *workspace) pruneView() g.Node {
	a, d := w.app, w.dataset
	showMissing := a.button("show-missing", "List the entries with missing phrases", func() {
		w.List = lab.EntryQuery{Show: lab.ShowMissing}
		a.host.Reveal("entries")
	})
	return h.Div(h.ID("prune"), h.Class("stack"),
		h.Div(h.Class("lead"), h.Div(h.Class("grow"), w.provenance(), w.answer()), g.If(w.ready(), w.downloadView(w.rule()))),
		notices("notices", slices.Concat(unsaved(d), d.Report.Notices, w.exported, w.levelNotices(w.ByLevel), w.cutoffNotices()), g.If(d.Report.Missing > 0, showMissing)),
		g.If(d.Raw && d.File(lab.Alignment).Made, h.Div(h.ID("raw"), h.Class("notice"),
			h.P(g.Text("The corpus looks untokenized, with punctuation joined to words. That splits the counts of a word, and makes a poorer table.")),
			a.button("tokenize", "Tokenize, lower-case and build again", a.tokenize))),
		w.curve.problem(a, "curve"), g.If(w.ByLevel || w.wantsNoise, w.noise.problem(a, "noise")), g.If(w.criterion().IsRival(), w.cutoffs.problem(a, "cutoffs")),
		h.Div(h.Class("columns"), w.thresholdCard(), w.sizeCard()),
		h.Div(h.Class("columns list-and-detail"), w.entriesCard(), w.inspectorCard()))
}

// provenance shows which file was taken for what.
func (w *workspace) provenance() g.Node {
	file := func(label string, role lab.Role) g.Node {
		return h.Span(g.Text(label+" "), h.B(userText(w.dataset.File(role).Name)))
	}
	kind := "Table"
	if w.dataset.Report.Rules {
		kind = "Hierarchical rules"
	}
	from := file(kind, lab.Table)
	if w.dataset.File(lab.Table).Made {
		from = h.Span(g.Text(kind+" "), h.B(g.Text("built from the corpus")))
	}
	return h.P(h.ID("provenance"), h.Class("provenance"), from, file("Source", lab.Source), file("Target", lab.Target),
		w.app.button("check-files", "Files and settings", func() { w.app.show(dataTab); w.app.host.Reveal("draft") }, h.Class("link")),
		g.If(w.dataset.Credit != "", h.Span(userText(w.dataset.Credit))))
}

// answer is the result in words.
func (w *workspace) answer() g.Node {
	curve, d := w.curve.current(), w.dataset
	if curve == nil || !w.ready() {
		return h.Div(h.H1(h.ID("answer"), h.Class("waiting"), g.Text(entryCount(d.Report.Entries)+" scored")),
			g.If(len(w.app.running) > 0, h.P(h.Class("lede"), g.Text("Counting those that are kept…"))))
	}
	size := curve.At(w.threshold())
	return h.Div(h.Aria("live", "polite"),
		h.H1(h.ID("answer"), h.Strong(g.Text(message.Commas(size.Kept))), g.Text(" of "+entryCount(d.Report.Entries)+" kept")),
		h.P(h.ID("explanation"), h.Class("lede"), g.Text(w.explanation(size))))
}

func (w *workspace) explanation(size prune.Size) string {
	d := w.dataset
	var conditions []string
	if w.Rule.Top > 0 {
		conditions = append(conditions, fmt.Sprintf("are in the top %s for their source phrase", message.Commas(w.Rule.Top)))
	}
	if w.Rule.DropSingles {
		conditions = append(conditions, "do not have C(s,t) = 1")
	}
	if w.ByLevel {
		conditions = append(conditions, "reach their class's threshold for "+levelName(w.Level))
	} else if c := w.rule().Cutoff; c.By != "" {
		conditions = append(conditions, fmt.Sprintf("have a %s of %s or more", measureName(c.By), exact(c.Least)))
	} else if w.threshold() > 0 {
		conditions = append(conditions, fmt.Sprintf("score at least %s (p ≤ %s)", thresholdText(w.Rule.Threshold, d.Sentences), pValue(w.threshold())))
	}
	if len(conditions) == 0 {
		return "A threshold of 0 keeps the whole table."
	}
	s := fmt.Sprintf("That is %s of the table: the entries that %s. ", message.Percent(size.Kept, d.Report.Entries), strings.Join(conditions, " and "))
	if n := d.Report.Untestable; n > 0 {
		s += fmt.Sprintf("It includes %s kept without a test (glue rules, or no words on one side). ", message.Commas(n))
	}
	verb := "lose"
	if d.Sources-size.Sources == 1 {
		verb = "loses"
	}
	return s + fmt.Sprintf("%s of %s %s every translation.", message.Commas(d.Sources-size.Sources), message.Count(d.Sources, "source phrase", "source phrases"), verb)
}

func (w *workspace) downloadView(rule prune.Rule) g.Node {
	a, d := w.app, &w.Download
	which, label := "kept", "Download the kept entries"
	if d.Removed {
		which, label = "removed", "Download the removed entries"
	}
	name := lab.BaseName(w.dataset.File(lab.Table).Name) + "." + which
	if d.Gzip {
		name += ".gz"
	}
	return h.Div(h.Class("download"),
		a.button("download", label, func() {
			w.export.drop()
			request := lab.ExportRequest{Selection: w.selection(rule), Removed: d.Removed, Gzip: d.Gzip, Flexibility: d.Flexibility, Extras: d.Extras}
			w.export = start(a, lab.Export, request, func(e lab.Exported, file lab.Blob) {
				w.exported = e.Notices
				a.host.Save(name, file)
			}, nil)
		}, h.Class("primary")),
		folded("download-options", "Download options",
			segments(a, "download-which", "Entries to download", &d.Removed, []option[bool]{{false, "Kept"}, {true, "Removed"}}),
			a.checkbox("download-counts", "Add C(s,t), C(s) and C(t)", &d.Extras.Counts),
			a.checkbox("download-score", "Add the score", &d.Extras.Score),
			g.If(!w.dataset.Recipe.Extract.Flexibility || !w.dataset.File(lab.Table).Made, a.checkbox("download-flexibility", "Add flexibility scores", &d.Flexibility)),
			a.checkbox("download-feature", "Add −ln p as a feature for a decoder", &d.Extras.Feature),
			a.checkbox("download-gzip", "Compress with gzip", &d.Gzip), w.reorderingInput(rule)))
}

func (w *workspace) thresholdCard() g.Node {
	n := w.dataset.Sentences
	box := w.levelBox("")
	if w.criterion().IsRival() {
		box = w.cutoffBox()
	} else if !w.ByLevel {
		box = w.valueBox("threshold", "Threshold", string(w.Rule.Threshold), "Type a number from 0 up, a+e or a-e.", "or drag the line in the chart", func(v string) bool {
			t, err := prune.ParseThreshold(v)
			if err == nil {
				w.setThreshold(t)
			}
			return err == nil
		})
	}
	return card("scores", "Scores", w.curve.busy(),
		hint("An entry's score is −ln p, where p is the chance that two unrelated phrases would share at least as many sentence pairs (Fisher's exact test)."),
		h.Div(h.Class("row apart"), h.Strong(g.Text("Prune by")), choice(w.app, "criterion", "Prune by", w.criterion(), labelled(prune.Criteria(), criterionTitle), w.setCriterion)),
		h.Div(h.Class("row"), h.Div(h.Class("grow"), box)),
		g.Iff(w.curve.value != nil && w.ready(), w.histogram),
		hint(fmt.Sprintf("A 1-1-1 pair is two phrases that each occur in one sentence pair, the same one. Among N = %s it scores α = ln N = %s. "+
			"The threshold a+e (α + ε) is just high enough to remove these pairs, and a-e keeps them.", pairCount(n), fixed(prune.Alpha(n), 3))),
		w.filtersView())
}

func (w *workspace) filtersView() g.Node {
	a := w.app
	var columns []option[int]
	for i := range w.dataset.Report.Scores {
		columns = append(columns, option[int]{i, columnName(i, w.dataset.Report.Scores)})
	}
	summary := "More ways to prune"
	if w.Rule.Top > 0 || w.Rule.DropSingles {
		summary += " (in use)"
	}
	return folded("filters", summary,
		h.Div(h.Class("row"),
			field("First keep the top", a.numberField("top", &w.Rule.Top, h.Placeholder("all"))),
			field("translations of each source phrase, by", bound(a, "column", &w.Rule.Column, columns))),
		hint("Johnson et al. keep 30, by p(t|s)."),
		a.checkbox("drop-singles", "Remove entries whose phrases share just one sentence pair: C(s,t) = 1", &w.Rule.DropSingles))
}

// columnName says what Moses would have in a score column.
func columnName(column, scores int) string {
	name := fmt.Sprintf("column %d", column)
	switch {
	case scores < 4:
	case column == 0:
		name += ", in Moses p(s|t)"
	case column == table.ForwardColumn(scores):
		name += ", in Moses p(t|s)"
	}
	return name
}
