package comparetab

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

func (t *Tab) settingsCard() g.Node {
	page, s := t.Page, &t.settings.Compare
	result := t.Results.WithBaseline.Latest
	kind := recipe.TextInput
	if result != nil {
		kind = result.Kind
	}
	tests := kit.Labelled(recipe.Tests(), recipe.Test.Label)
	corrections := kit.Labelled(recipe.Corrections(), recipe.Correction.Label)
	correctionMenu := kit.MenuFor(page, "correction", &s.Correction, corrections)
	if s.Test.IsSimultaneous() {
		needless := []kit.Option[bool]{{Label: "none is needed"}}
		correctionMenu = kit.Menu(page, "correction", false, needless, func(bool) {})
	}
	return kit.Card("compare-settings", "Settings",
		g.Iff(result != nil, t.baselineMenu),
		g.Iff(kind == recipe.TextInput, t.metricToggles),
		g.If(kind == recipe.ScoreInput, page.Checkbox("lower-is-better", "Lower scores are better", &s.LowerIsBetter)),
		kit.Field("Test", kit.MenuFor(page, "test", &s.Test, tests)),
		kit.Field("Correction", correctionMenu),
		g.If(result != nil && result.Documents > 0, kit.Field("Swap and draw", kit.MenuFor(page, "unit", &s.Unit, units))),
		g.If(result != nil && result.Domains > 0, page.Checkbox("by-domain", "Break down by domain", &s.ByDomain)),
		moreSettings(page, s))
}

var units = []kit.Option[recipe.Unit]{
	{Value: recipe.SegmentUnit, Label: "segments"},
	{Value: recipe.DocumentUnit, Label: "whole documents"},
}

// textBox sets a variable once the user has typed it.
func textBox(page *kit.Page, id string, variable *string) g.Node {
	return h.Input(h.Type("text"), h.Class("short"), h.Value(*variable),
		page.On("change", id, func(typed string) { *variable = typed }))
}

func moreSettings(page *kit.Page, s *protocol.CompareSettings) g.Node {
	levels := kit.Labelled([]float64{0.1, 0.05, 0.01, 0.001}, kit.Digits)
	trials := kit.Labelled([]int{1000, 10_000, 100_000}, message.Commas)
	kinds := []kit.Option[recipe.InputKind]{{Value: "", Label: "what they appear to"}}
	kinds = append(kinds, kit.Labelled(recipe.InputKinds(), recipe.InputKind.Label)...)
	return kit.Folded("more-settings", "More settings",
		kit.Row(
			kit.Field("Level", kit.MenuFor(page, "alpha", &s.Alpha, levels)),
			kit.Field("Trials", kit.MenuFor(page, "trials", &s.Trials, trials)),
			kit.Field("Seed", page.NumberField("compare-seed", &s.Seed, h.Placeholder("0")))),
		kit.Field("Tokenizer", kit.MenuFor(page, "tokenizer", &s.Options.Tokenizer, kit.Plain(recipe.Tokenizers()...))),
		page.Checkbox("lowercase", "Ignore letter case", &s.Options.Lowercase),
		page.Checkbox("ter-case", "Make TER heed letter case", &s.Options.TERCase),
		page.Checkbox("normalize", "Compose accents first (NFC)", &s.Options.Normalize),
		page.Checkbox("clean", "Remove leftovers, such as subword marks", &s.Read.Clean),
		page.Checkbox("common-segments", "Only the segments that all files have", &s.Read.Common),
		kit.Field("The files hold", kit.MenuFor(page, "input-kind", &s.Read.Kind, kinds)),
		kit.Field("Column of scores", textBox(page, "score-column", &s.Read.Column)),
		kit.Field("Worksheet", textBox(page, "worksheet", &s.Read.Sheet)),
		kit.Field("METEOR’s function words", textBox(page, "function-words", &s.Options.FunctionWords)))
}

func (t *Tab) baselineMenu() g.Node {
	result := t.Results.WithBaseline.Latest
	choose := func(name string) {
		t.settings.Compare.Baseline = name
		t.settings.Pair = [2]string{}
	}
	current := result.Systems[result.Settings.Baseline]
	return kit.Field("Baseline", kit.Menu(t.Page, "baseline", current, kit.Plain(result.Systems...), choose))
}

func (t *Tab) metricToggles() g.Node {
	toggles := g.Map(t.Library.Listing.TextMetrics, func(offered report.OfferedMetric) g.Node {
		name := offered.Metric
		id := "use-" + strings.ReplaceAll(name, "+", "p")
		return t.Page.Toggle(id, offered.Label, t.usesMetric(name), func(on bool) { t.useMetric(name, on) })
	})
	return kit.ControlGroup("row", "Metrics", toggles)
}

func (t *Tab) usesMetric(name string) bool {
	return slices.Contains(strings.Split(t.settings.Compare.Metrics, ","), name)
}

// useMetric switches a metric on, and then shows it, or off, unless it is the last.
func (t *Tab) useMetric(name string, on bool) {
	var used []string
	for _, offered := range t.Library.Listing.TextMetrics {
		other := offered.Metric
		if (other == name && on) || (other != name && t.usesMetric(other)) {
			used = append(used, other)
		}
	}
	if len(used) == 0 {
		used = []string{name}
	}
	t.settings.Compare.Metrics = strings.Join(used, ",")
	if on {
		t.settings.Metric = name
	}
}
