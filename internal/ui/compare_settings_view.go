package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

// labelled makes options of values.
func labelled[T comparable](values []T, label func(T) string) (options []option[T]) {
	for _, v := range values {
		options = append(options, option[T]{v, label(v)})
	}
	return options
}

func (c *comparison) settingsCard() g.Node {
	a, s, r := c.app, &c.Settings, c.result.value
	kind := compare.Sentences
	var baseline g.Node
	if r != nil {
		kind = r.Kind
		baseline = field("Baseline", menu(a, "baseline", r.Systems[r.Settings.Baseline], labelled(r.Systems, func(name string) string { return name }),
			func(name string) { s.Baseline, c.Pair = name, [2]string{} }))
	}
	return card("compare-settings", "Settings", baseline,
		g.If(kind == compare.Sentences, c.metricChoice()),
		g.If(kind == compare.Scores, a.checkbox("lower-is-better", "Lower scores are better", &s.LowerIsBetter)),
		field("Test", bound(a, "test", &s.Test, labelled(sigtest.Tests(), sigtest.Test.Label))),
		field("Correction", bound(a, "correction", &s.Correction, labelled(sigtest.Corrections(), sigtest.Correction.Label))),
		folded("more-settings", "More settings",
			h.Div(h.Class("row"),
				field("Level", bound(a, "alpha", &s.Alpha, labelled([]float64{0.1, 0.05, 0.01, 0.001}, digits))),
				field("Trials", bound(a, "trials", &s.Trials, labelled([]int{1000, 10_000, 100_000}, message.Commas))),
				field("Seed", a.numberField("compare-seed", &s.Seed, h.Placeholder("0")))),
			field("Tokenizer", bound(a, "tokenizer", &s.Options.Tokenizer, labelled(tokenize.Schemes(), func(t tokenize.Scheme) string { return string(t) }))),
			a.checkbox("lowercase", "Ignore letter case", &s.Options.Lowercase),
			a.checkbox("ter-case", "Make TER heed letter case", &s.Options.TERCase),
			a.checkbox("normalize", "Compose accents first (NFC)", &s.Options.Normalize),
			field("The files hold", bound(a, "input-kind", &s.Read.Kind, append([]option[compare.Kind]{{"", "what they appear to"}}, labelled(compare.Kinds(), compare.Kind.Label)...))),
			field("Column of scores", h.Input(h.Type("text"), h.Class("short"), h.Value(s.Read.Column), a.on("change", "score-column", func(v string) { s.Read.Column = v })))))
}

func (c *comparison) metricChoice() g.Node {
	chosen := strings.Split(c.Settings.Metrics, ",")
	boxes := g.Group{h.Class("row"), h.Role("group"), h.Aria("label", "Metrics")}
	for _, name := range compare.Sentences.Metrics() {
		m, _ := metric.Find(name)
		boxes = append(boxes, c.app.toggle("use-"+strings.ReplaceAll(name, "+", "p"), m.Label, slices.Contains(chosen, name), func(on bool) {
			next := slices.DeleteFunc(compare.Sentences.Metrics(), func(other string) bool {
				return other == name && !on || other != name && !slices.Contains(chosen, other)
			})
			if c.Settings.Metrics = cmp.Or(strings.Join(next, ","), name); on { // the last one stays
				c.Metric = name
			}
		}))
	}
	return h.Div(boxes)
}

var outputRoles = []option[lab.Role]{{lab.Output, "Output"}, {lab.Reference, "Reference"}, {lab.Unused, "Not used"}}

func (c *comparison) filesCard() g.Node {
	a := c.app
	var rows g.Group
	for i, f := range c.set.Files {
		rows = append(rows, h.Li(h.Class("row"),
			h.Span(h.Class("grow"), h.Strong(userText(f.Name)), h.Span(h.Class("hint"), g.Text(" "+message.Size(f.Size)))),
			menu(a, nth("encoding", i), f.Encoding, encodings, func(e string) { c.changeFile(i, func(f *lab.File) { f.Encoding = e }) },
				h.Class("quiet"), h.Aria("label", "Encoding of "+f.Name)),
			g.If(f.Role == lab.Output, h.Input(h.Type("text"), h.Value(f.SystemName()), h.Aria("label", "System of "+f.Name),
				a.on("change", nth("system-name", i), func(v string) { c.changeFile(i, func(f *lab.File) { f.System = cmp.Or(v, f.Name) }) }))),
			menu(a, nth("role", i), f.Role, outputRoles, func(r lab.Role) { c.changeFile(i, func(f *lab.File) { f.Role = r }) }, h.Aria("label", "Role of "+f.Name))))
	}
	return card("outputs", "References and outputs",
		hint("Roles are first told from the files' names. Outputs with the same system name count as runs of one system. Files may hold text, CoNLL-U parses, or one score to a line."),
		h.Ul(h.Class("files"), rows), c.pasteView(),
		g.If(c.set.ID != lab.ExampleSetID, h.Div(h.Class("row"), a.button("compare-anew", "Close, and show the example", func() { a.openSet(lab.ExampleSetID); a.show(compareTab) }))))
}

func (c *comparison) pasteView() g.Node {
	a, p := c.app, &c.pasted
	return folded("paste", "Paste text instead of a file",
		h.Textarea(h.Rows("6"), h.Dir("auto"), h.Aria("label", "Segments, one to a line"), h.Placeholder("One segment to a line"),
			a.on("input", "pasted", func(v string) { p.text = v }), g.Text("\n"+p.text)), // a browser drops one line feed here
		h.Div(h.Class("row"),
			field("Name", h.Input(h.Type("text"), h.Value(p.name), a.on("input", "pasted-name", func(v string) { p.name = v }))),
			field("Role", bound(a, "pasted-role", &p.role, outputRoles[:2])),
			a.button("add-pasted", "Add", func() {
				if strings.TrimSpace(p.text) == "" {
					return
				}
				number := len(c.set.Files) + 1
				if c.set.ID == lab.ExampleSetID {
					number = 1
				}
				file := lab.File{Name: cmp.Or(strings.TrimSpace(p.name), fmt.Sprint("Pasted ", number)), Role: p.role, Size: int64(len(p.text))}
				a.addOutputs([]lab.File{file}, []lab.Blob{lab.Bytes(p.text)})
				p.name, p.text = "", ""
			}, h.Class("primary"), g.If(strings.TrimSpace(p.text) == "", h.Aria("disabled", "true")))))
}
