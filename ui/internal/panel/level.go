package panel

import (
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab"
)

// MinusLog returns −ln of a share of Noise. It is finite even for none at all.
func MinusLog(share float64) float64 { return -math.Log(max(share, 1e-300)) }

// LevelText writes the value of a level: 0.0015, or where the zeros would be too many
// to count, 1.3e-41.
func LevelText(level recipe.NoiseLevel) string {
	const lowestPlain = 1e-6
	if level.Value < lowestPlain {
		return strconv.FormatFloat(level.Value, 'e', -1, 64)
	}
	return strconv.FormatFloat(level.Value, 'f', -1, 64)
}

// LevelName writes a level as it stands inside a sentence.
func LevelName(level recipe.NoiseLevel) string {
	if level.FDR {
		return "a false discovery rate of " + LevelText(level)
	}
	return "Noise " + LevelText(level)
}

// LevelBox edits the corpus's Noise level.
func LevelBox(env *tab.Env, help string) g.Node {
	level := &env.Settings.Corpus.Level
	box := env.Corpus.Boxes.Labelled(kit.ValueBox{
		ID:    "level",
		Label: "Level",
		Value: LevelText(*level),
		Help:  help,
		Usage: "Type a share above 0 and at most 1, such as 0.0015.",
		Set: func(typed string) bool {
			value, err := strconv.ParseFloat(strings.TrimSpace(typed), 64)
			valid := err == nil && recipe.NoiseLevel{Value: value}.Check() == nil
			if valid {
				level.Value = value
			}
			return valid
		},
	})
	return kit.Row(box, env.Page.Checkbox("fdr", "Benjamini–Hochberg instead", &level.FDR))
}

// ClassKey names a complexity class beside its colour.
func ClassKey(classes recipe.Classes, class int) chart.Key {
	return chart.Series(class).Key(classes.Name(class))
}

// ClassCell starts the row of a complexity class.
func ClassCell(classes recipe.Classes, class int) g.Node {
	return h.Th(h.Scope("row"), h.Class("nowrap"), kit.LegendKey(ClassKey(classes, class)))
}

// ClassThresholds lists the threshold that the level gives each class, and what
// it keeps. The Noise curves must be there.
func ClassThresholds(env *tab.Env) g.Node {
	settings := env.Settings.Corpus
	curves, cut := env.Corpus.Noise.Curves.Latest, env.Corpus.Noise.Cut()
	rows := g.Map(env.Corpus.Noise.UsedClasses(), func(class int) g.Node {
		return h.Tr(ClassCell(settings.Classes, class),
			kit.NumberCell(kit.ThresholdName(cut.Thresholds[class])),
			kit.NumberCell(message.Commas(cut.Kept[class])),
			kit.WideCell(message.Commas(curves.Classes[class].Entries)))
	})
	heads := kit.Heads(
		kit.TextHead("Class"), kit.NumberHead("Threshold"), kit.NumberHead("Kept"), kit.WideHead("Entries"))
	return g.Group{
		h.Table(h.ID("class-table"), heads, h.TBody(rows)),
		g.If(settings.Classes == recipe.Cepts,
			kit.Hint("A cept is a connected group of alignment links: roughly, one word with its translation.")),
		g.If(settings.Level.FDR,
			kit.Hint("Benjamini–Hochberg takes each pair's chance of reaching a score β to be e^−β. "+
				"For rare phrases it is far less, so these thresholds are higher than those of Noise.")),
	}
}
