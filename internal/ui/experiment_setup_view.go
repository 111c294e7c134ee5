package ui

import (
	"cmp"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/decode"
	"phraselab/internal/core/prune"
	"phraselab/internal/lab"
	"phraselab/internal/message"
)

var criterionHints = map[prune.Criterion]string{
	prune.PValue:      "Keeps pairs that share more sentences than chance would give. Levels are thresholds of −ln p.",
	prune.Noise:       "Likewise, with a threshold for each class of complexity. Levels are shares of chance pairs.",
	prune.Entropy:     "Keeps pairs that are frequent, and that shorter entries cannot compose as well (Zens et al. 2012).",
	prune.Count:       "Keeps pairs that were extracted at least so often.",
	prune.Probability: "Keeps pairs whose p(t|s) is at least so high.",
}

func criterionTitle(by prune.Criterion) string {
	if by == prune.PValue {
		return by.Label()
	}
	return strings.ToUpper(by.Label()[:1]) + by.Label()[1:]
}

func (w *workspace) setupCard() g.Node {
	var criteria g.Group
	for _, by := range prune.Criteria() {
		criteria = append(criteria, w.criterionView(by))
	}
	return h.Section(h.ID("setup"), h.Class("card aside"), h.H2(g.Text("Prune by")), h.Ul(h.Class("criteria"), criteria),
		hint("A level can also be a size, such as 10%. “match” gives the sizes of the p-value's levels, as nearly as ties allow."),
		w.runButton(), h.H2(g.Text("Test on")), w.testSetView(), w.decoderView())
}

// tryExperiment makes a change if the settings are then sound. If not, it returns why.
func (w *workspace) tryExperiment(change func(*experimentSettings)) error {
	next := w.Experiment
	change(&next)
	err := next.check()
	if err == nil {
		w.Experiment = next
	}
	return err
}

func (w *workspace) criterionView(by prune.Criterion) g.Node {
	id, levels := "levels-"+string(by), *w.Experiment.Plan.Levels(by)
	set := func(v string) error {
		if strings.TrimSpace(v) == "" {
			return message.Message{Problem: "Type a level, or switch the criterion off"}
		}
		return w.tryExperiment(func(s *experimentSettings) { *s.Plan.Levels(by) = v })
	}
	return h.Li(h.Div(h.Class("row"),
		w.app.toggle("use-"+string(by), criterionTitle(by), levels != "", func(on bool) { w.useCriterion(by, on) }),
		g.Iff(levels != "", func() g.Node {
			return w.checkedBox(id, levels, set, h.Class("grow"), h.Aria("label", "Levels of "+by.Label()))
		})),
		hint(criterionHints[by]))
}

// checkedBox is a textBox that says why set refuses what is in it.
func (w *workspace) checkedBox(id, value string, set func(string) error, more ...g.Node) g.Node {
	input, problem := w.textBox(id, value, func(v string) string {
		if err := set(v); err != nil {
			return sentence(err.Error())
		}
		return ""
	}, more...)
	return g.Group{input, problem}
}

// setupField edits a whole number of the setup.
func (w *workspace) setupField(id, label string, value, least int, set func(*lab.Setup, int)) g.Node {
	return field(label, w.checkedBox(id, strconv.Itoa(value), func(v string) error {
		n, err := strconv.Atoi(strings.TrimSpace(v))
		if err != nil || n < least {
			return message.Message{Problem: "Type a whole number from " + strconv.Itoa(least) + " up"}
		}
		return w.tryExperiment(func(s *experimentSettings) { set(&s.Setup, n) })
	}, h.Class("short"), g.Attr("inputmode", "numeric")))
}

func (w *workspace) testSetView() g.Node {
	a, d, held := w.app, w.dataset, w.experimentRequest().HoldOut
	return g.Group{
		g.If(d.HasTestSet(), choice(a, "test-on", "Test set", held > 0, []option[bool]{{false, "The test set"}, {true, "Held-out sentences"}}, func(hold bool) {
			if w.Experiment.HoldOut = 0; hold {
				w.Experiment.HoldOut = w.usualHoldOut()
			}
		})),
		g.If(held == 0, h.P(h.ID("test-files"), h.Class("provenance"),
			h.Span(g.Text("Source "), h.B(userText(d.File(lab.TestSource).Name))), h.Span(g.Text("Reference "), h.B(userText(d.File(lab.TestReference).Name))))),
		g.Iff(held > 0, func() g.Node {
			return g.Group{
				w.setupField("hold-out", "Sentence pairs to hold out", held, 1, func(s *lab.Setup, n int) { s.HoldOut = n }),
				hint("They are drawn at random. The table and the language model are built anew from the others."),
			}
		}),
		g.Iff(d.ID != lab.ExampleID, func() g.Node {
			return h.Label(h.Class("drop slim"), a.filesFor("test-set", w.addTestFiles, h.Multiple()),
				h.Span(h.Strong(g.Text("Drop a test set here, or choose it: ")), g.Text("its source and a reference, or one file with both.")))
		}),
	}
}

func (w *workspace) decoderView() g.Node {
	s := &w.Experiment
	return folded("decoder", "Decoder settings",
		w.setupField("order", "Order of the language model", s.Order, 1, func(s *lab.Setup, n int) { s.Order = n }),
		w.setupField("stack", "Hypotheses in each stack", s.Search.Stack, 1, func(s *lab.Setup, n int) { s.Search.Stack = n }),
		w.setupField("distortion", "Longest jump, in words", s.Search.Distortion, 0, func(s *lab.Setup, n int) { s.Search.Distortion = n }),
		w.setupField("sweep-seed", "Seed", s.Seed, 0, func(s *lab.Setup, n int) { s.Seed = n }),
		h.Label(h.For("weights"), g.Text("Weights")),
		h.Textarea(h.Rows("5"), g.Attr("spellcheck", "false"), g.Text(cmp.Or(s.Weights, decode.DefaultWeights(w.dataset.Report.Scores).Format("\n"))),
			w.app.on("change", "weights", func(v string) { s.Weights = v })),
		hint("These start as Moses' untuned weights, and are the same for every table. Paste those of “phraselab tune”, or empty the box to go back."))
}
