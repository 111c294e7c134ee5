package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/core/align"
	"phraselab/internal/core/extract"
	"phraselab/internal/lab"
)

// recipeView has the settings for preparing the corpus and building a table.
func (a *App) recipeView(d *draft) g.Node {
	r := &d.request.Recipe
	return g.Group{
		h.Div(h.Class("row"),
			a.checkbox("prepare-tokenize", "Tokenize the corpus: part punctuation from words", &r.Prepare.Tokenize),
			a.checkbox("prepare-lowercase", "Put it in lower case", &r.Prepare.Lowercase)),
		g.Iff(!d.has(lab.Table), func() g.Node {
			return folded("recipe", "How the table is built", g.If(!d.has(lab.Alignment), a.alignmentSettings(&r.Align)), a.extractionSettings(&r.Extract))
		}),
	}
}

func (a *App) alignmentSettings(s *align.Settings) g.Node {
	return h.Div(h.Class("row"),
		field("Align with", bound(a, "model", &s.Model, []option[int]{{2, "Model 2, diagonal prior"}, {1, "IBM Model 1"}})),
		field("and join the two directions by", bound(a, "symmetrize", &s.Symmetrize, []option[string]{
			{align.GrowDiagFinalAnd, align.GrowDiagFinalAnd}, {align.Intersection, align.Intersection}, {align.Union, align.Union},
		})))
}

func (a *App) extractionSettings(s *extract.Settings) g.Node {
	usualLength := map[extract.Kind]string{extract.Phrases: "7", extract.Rules: "10", extract.Gappy: "any"}[s.Kind]
	return g.Group{
		h.Div(h.Class("row"),
			field("Extract", bound(a, "kind", &s.Kind, []option[extract.Kind]{
				{extract.Phrases, "contiguous phrases"}, {extract.Gappy, "phrases with gaps"}, {extract.Rules, "hierarchical rules"},
			})),
			field("Max length", a.numberField("max-length", &s.MaxLength, h.Placeholder(usualLength))),
			g.If(s.Kind == extract.Gappy, g.Group{field("Cepts", a.numberField("cepts", &s.Cepts)), field("Gaps", a.numberField("gaps", &s.Gaps, h.Placeholder("0")))})),
		g.If(s.Kind == extract.Gappy, hint("A cept is a connected group of links. An entry joins up to so many cepts, with up to so many gaps (◇) on each side.")),
		h.Div(h.Class("row"),
			field("Smoothing", bound(a, "smoothing", &s.Smoothing, []option[string]{
				{"", "none"}, {extract.GoodTuring, "Good–Turing"}, {extract.KneserNey, "Kneser–Ney"}, {extract.ZensNey, "Zens–Ney"},
			})),
			a.checkbox("flexibility", "Flexibility scores", &s.Flexibility),
			g.If(s.Flexibility && s.Kind == extract.Rules, field("Variant", bound(a, "variant", &s.Variant, []option[int]{{0, "H3"}, {2, "H2"}, {1, "H1"}})))),
	}
}
