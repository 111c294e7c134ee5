package prunetab

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab/experimenttab"
)

func (t *Tab) cutoffBox() g.Node {
	return t.Corpus.Boxes.Labelled(kit.ValueBox{
		ID:    "cutoff",
		Label: "At least",
		Value: t.settings.Cutoff.Level,
		Help:  "or a size, such as 10%",
		Usage: "Type a number, or a size such as 10%.",
		Set: func(typed string) bool {
			if _, err := recipe.ParseLevel(typed); err != nil {
				return false
			}
			t.settings.Cutoff.Level = typed
			return true
		},
	})
}

// cutoffCard explains the chosen criterion, and offers some of its cut-offs.
func (t *Tab) cutoffCard() g.Node {
	by := t.settings.Cutoff.By
	chosen := by.Row()
	seeQuality := func() { experimenttab.Of(t.Env).ShowWith(by) }
	return kit.Card("sizes", "Table size by "+by.Label(), t.Pruning.cutoffs.Busy(),
		h.P(g.Text(chosen.Summary)),
		g.If(chosen.Definition != "", kit.Hint(chosen.Definition)),
		kit.ControlGroup("presets cutoffs", "Cut-offs, with the entries that each keeps", t.cutoffButtons()),
		kit.Hint("Entries of equal worth stay or go together, so not every size can be had. "+
			"The chart of scores shows how far this criterion agrees with significance."),
		g.Iff(chosen.UsesFloor, t.floorView),
		h.Div(t.Page.Button("see-quality", "See what it does to translations", seeQuality)))
}

func (t *Tab) cutoffButtons() g.Node {
	query := t.Pruning.cutoffs
	if query.Latest == nil || query.Answered.Measure != t.Pruning.cutoffRequest().Measure {
		return nil
	}
	var buttons g.Group
	for i, size := range query.Latest.Sizes {
		choose := func() {
			t.settings.Cutoff.Level = kit.Exact(size.Least)
			t.Corpus.Boxes.Reset()
		}
		buttons = append(buttons, t.Page.Button(kit.Nth("cutoff", i), "", choose,
			kit.Pressed(size.Least == query.Latest.Least),
			kit.Strong(message.Percent(size.Kept, t.Dataset().Report.Entries)),
			h.Span(g.Text(" "+message.Commas(size.Kept))),
			h.Small(g.Text(" ≥ "+kit.Significant(size.Least, 2)))))
	}
	return buttons
}

func (t *Tab) floorView() g.Node {
	box := t.Corpus.Boxes.Labelled(kit.ValueBox{
		ID:    "floor",
		Label: "ln p′",
		Value: kit.Exact(t.settings.Cutoff.Floor),
		Help:  "usually -10",
		Usage: "Type a number from -700 to 0.",
		Set: func(typed string) bool {
			floor, err := strconv.ParseFloat(strings.TrimSpace(typed), 64)
			if err != nil || recipe.CheckFloor(floor) != nil {
				return false
			}
			t.settings.Cutoff.Floor = floor
			return true
		},
	})
	return kit.Folded("floor-options", "If no shorter entries make up a pair", box)
}
