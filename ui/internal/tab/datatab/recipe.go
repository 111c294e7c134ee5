package datatab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/importer"
	"phraselab/ui/internal/kit"
)

var (
	alignmentModels = []kit.Option[int]{
		{Value: 2, Label: "Model 2, diagonal prior"},
		{Value: 1, Label: "IBM Model 1"},
	}
	symmetrizations = kit.Plain[string](recipe.GrowDiagFinalAnd, recipe.Intersection, recipe.Union)

	tableKinds = []kit.Option[recipe.TableKind]{
		{Value: recipe.Phrases, Label: "contiguous phrases"},
		{Value: recipe.Gappy, Label: "phrases with gaps"},
		{Value: recipe.Rules, Label: "hierarchical rules"},
	}
	usualLengths = map[recipe.TableKind]string{recipe.Phrases: "7", recipe.Rules: "10", recipe.Gappy: "any"}
	smoothings   = []kit.Option[string]{
		{Value: "", Label: "none"},
		{Value: recipe.GoodTuring, Label: "Good–Turing"},
		{Value: recipe.KneserNey, Label: "Kneser–Ney"},
		{Value: recipe.ZensNey, Label: "Zens–Ney"},
	}
	flexibilityVariants = []kit.Option[int]{{Value: 0, Label: "H3"}, {Value: 2, Label: "H2"}, {Value: 1, Label: "H1"}}
)

// recipeView has the settings for preparing the corpus, and for making what the
// draft lacks.
func recipeView(page *kit.Page, draft *importer.Draft) g.Node {
	settings := &draft.Request.Recipe
	prepare := &settings.Prepare
	preparation := kit.Row(
		page.Checkbox("prepare-tokenize", "Tokenize the corpus: split punctuation from words", &prepare.Tokenize),
		page.Checkbox("prepare-lowercase", "Put it in lower case", &prepare.Lowercase))
	if draft.Has(protocol.TableRole) {
		return preparation
	}
	return g.Group{
		preparation,
		kit.Folded("recipe", "How the table is built",
			g.If(!draft.Has(protocol.AlignmentRole), alignmentSettings(page, &settings.Align)),
			extractionSettings(page, &settings.Extract)),
	}
}

func alignmentSettings(page *kit.Page, s *recipe.Alignment) g.Node {
	return kit.Row(
		kit.Field("Align with", kit.MenuFor(page, "model", &s.Model, alignmentModels)),
		kit.Field("and join the two directions by", kit.MenuFor(page, "symmetrize", &s.Symmetrize, symmetrizations)))
}

func extractionSettings(page *kit.Page, s *recipe.Extraction) g.Node {
	gappy := s.Kind == recipe.Gappy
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
			g.If(s.Flexibility && s.Kind == recipe.Rules,
				kit.Field("Variant", kit.MenuFor(page, "variant", &s.Variant, flexibilityVariants)))),
	}
}
