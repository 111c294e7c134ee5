package prunetab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
)

// thresholdBoxes edit the threshold on both of its scales: as a score, and as a p-value.
func (t *Tab) thresholdBoxes() g.Node {
	setBy := func(parse func(string) (recipe.Threshold, error)) func(string) bool {
		return func(typed string) bool {
			threshold, err := parse(typed)
			if err == nil {
				t.Pruning.setThreshold(threshold)
			}
			return err == nil
		}
	}
	threshold := t.settings.Rule.Threshold
	return g.Group{
		kit.Row(
			t.Corpus.Boxes.Labelled(kit.ValueBox{
				ID: "threshold", Label: "Score at least", Value: string(threshold),
				Usage: "Type a number from 0 up, a+e or a-e.", Set: setBy(recipe.ParseThreshold),
			}),
			t.Corpus.Boxes.Labelled(kit.ValueBox{
				ID: "threshold-p", Label: "or p at most", Value: kit.TypedPValue(t.Pruning.Threshold()),
				Help:  "or drag the line",
				Usage: "Type a number above 0 and at most 1.", Set: setBy(recipe.ParsePValue),
			})),
		g.Iff(threshold.LooksLikeP(), t.doubtView),
	}
}

// doubtView asks whether a very low score was meant as a p-value.
func (t *Tab) doubtView() g.Node {
	typed := string(t.settings.Rule.Threshold)
	asP := func() {
		threshold, _ := recipe.ParsePValue(typed) // it looks like one
		t.Pruning.setThreshold(threshold)
	}
	p := kit.PValue(t.Pruning.Threshold())
	return h.Div(h.ID("doubt"), h.Class("notice"),
		h.P(g.Text(typed+" is taken for a score, which keeps every entry with p up to "+p+".")),
		t.Page.Button("as-p", "I mean p ≤ "+typed, asP))
}
