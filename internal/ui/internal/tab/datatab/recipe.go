package datatab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/align"
	"phraselab/internal/core/extract"
	"phraselab/internal/lab"
	"phraselab/internal/ui/internal/importer"
	"phraselab/internal/ui/internal/kit"
)

var (
	alignmentModels = []kit.Option[int]{
		{Value: 2, Label: "Model 2, diagonal prior"},
		{Value: 1, Label: "IBM Model 1"},
	}
	symmetrizations = kit.Plain[string](align.GrowDiagFinalAnd, align.Intersection, align.Union)

	tableKinds = []kit.Option[extract.Kind]{
		{Value: extract.Phrases, Label: "contiguous phrases"},
		{Value: extract.Gappy, Label: "phrases with gaps"},
		{Value: extract.Rules, Label: "hierarchical rules"},
	}
	usualLengths = map[extract.Kind]string{extract.Phrases: "7", extract.Rules: "10", extract.Gappy: "any"}
	smoothings   = []kit.Option[string]{
		{Value: "", Label: "none"},
		{Value: extract.GoodTuring, Label: "Good–Turing"},
		{Value: extract.KneserNey, Label: "Kneser–Ney"},
		{Value: extract.ZensNey, Label: "Zens–Ney"},
	}
	flexibilityVariants = []kit.Option[int]{{Value: 0, Label: "H3"}, {Value: 2, Label: "H2"}, {Value: 1, Label: "H1"}}
)

// recipeView has the settings for preparing the corpus, and for making what the
// draft lacks.
func recipeView(page *kit.Page, draft *importer.Draft) g.Node {
	settings := &draft.Request.Recipe
	prepare := &settings.Prepare
	preparation := kit.Row(
		page.Checkbox("prepare-tokenize", "Tokenize the corpus: part punctuation from words", &prepare.Tokenize),
		page.Checkbox("prepare-lowercase", "Put it in lower case", &prepare.Lowercase))
	if draft.Has(lab.Table) {
		return preparation
	}
	return g.Group{
		preparation,
		kit.Folded("recipe", "How the table is built",
			g.If(!draft.Has(lab.Alignment), alignmentSettings(page, &settings.Align)),
			extractionSettings(page, &settings.Extract)),
	}
}

func alignmentSettings(page *kit.Page, s *align.Settings) g.Node {
	return kit.Row(
		kit.Field("Align with", kit.MenuFor(page, "model", &s.Model, alignmentModels)),
		kit.Field("and join the two directions by", kit.MenuFor(page, "symmetrize", &s.Symmetrize, symmetrizations)))
}

func extractionSettings(page *kit.Page, s *extract.Settings) g.Node {
	gappy := s.Kind == extract.Gappy
	return g.Group{
		kit.Row(
			kit.Field("Extract", kit.MenuFor(page, "kind", &s.Kind, tableKinds)),
			kit.Field("Max length", page.NumberField("max-length", &s.MaxLength, h.Placeholder(usualLengths[s.Kind]))),
			g.If(gappy, kit.Field("Cepts", page.NumberField("cepts", &s.Cepts))),
			g.If(gappy, kit.Field("Gaps", page.NumberField("gaps", &s.Gaps, h.Placeholder("0"))))),
		g.If(gappy, kit.Hint("A cept is a connected group of links. "+
			"An entry joins up to so many cepts, with up to so many gaps (◇) on each side.")),
		kit.Row(
			kit.Field("Smoothing", kit.MenuFor(page, "smoothing", &s.Smoothing, smoothings)),
			page.Checkbox("flexibility", "Flexibility scores", &s.Flexibility),
			g.If(s.Flexibility && s.Kind == extract.Rules,
				kit.Field("Variant", kit.MenuFor(page, "variant", &s.Variant, flexibilityVariants)))),
	}
}
