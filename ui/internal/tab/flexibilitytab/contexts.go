package flexibilitytab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
)

// The directions in which a phrase has contexts.
const (
	left = iota
	right
)

// DirectionNames name the directions.
var DirectionNames = [...]string{left: "left", right: "right"}

// edgeNames stand for the context of a phrase that has no neighbour.
var edgeNames = [...]string{left: "(start)", right: "(end)"}

// ContextsView compares the translations of any phrase, as Table 1 of Sennrich
// (2013) does, and lists the contexts of one. The ranking must be there.
func (t *Tab) ContextsView() g.Node {
	given := t.settings.Given
	answered := t.translations.Latest != nil && t.translations.Answered.Given == given
	return g.Group{
		kit.Row(
			kit.Field("Phrase", t.phraseBox(given)),
			kit.Field("Translation", t.phraseBox(recipe.OtherSide(given)))),
		t.translations.Problem("rivals"),
		h.Div(h.ID("rivals"), t.translations.Busy(), g.Iff(answered, t.translationsView)),
	}
}

// phraseBox edits one side of the chosen pair.
func (t *Tab) phraseBox(side int) g.Node {
	shown := t.pair()
	edit := func(typed string) {
		pair := shown
		pair[side] = typed
		if side == t.settings.Given {
			pair[recipe.OtherSide(side)] = "" // a new phrase has other translations
		}
		t.settings.Pair = pair
	}
	return h.Input(h.Type("text"), h.Dir("auto"), h.Value(shown[side]),
		h.AutoComplete("off"), g.Attr("autocapitalize", "none"),
		t.Page.On("input", "pair-"+panel.SideName(side), edit))
}

func (t *Tab) translationsView() g.Node {
	found := t.translations.Latest
	if found.Total == 0 {
		side := panel.SideName(t.settings.Given)
		return kit.Empty("This " + side + " phrase is never extracted from the corpus. Try a shorter one.")
	}
	usages := found.Translations
	var rows g.Group
	for i := range usages {
		usage := &usages[i]
		rows = append(rows, h.Tr(t.choosing(kit.Nth("rival", i), usage), kit.CurrentIf(i == found.Chosen),
			h.Td(kit.RowButton(kit.UserText(t.Translation(usage)))),
			kit.WideCell(Count(usage.Count)),
			kit.NumberCell(Share(usage.Frequency)),
			kit.NumberCell(Share(usage.Flexibility[left])),
			kit.NumberCell(Share(usage.Flexibility[right]))))
	}
	heads := kit.Heads(kit.TextHead("Translation"), kit.WideHead("Count"),
		kit.NumberHead("Freq."), kit.NumberHead("Left flex."), kit.NumberHead("Right flex."))
	contexts := kit.Empty("It is never extracted with this translation.")
	if found.Chosen >= 0 {
		chosen := &usages[found.Chosen]
		contexts = h.Div(h.Class("context-lists"), contextList(chosen, left), contextList(chosen, right))
	}
	total := message.Count(found.Total, "translation", "translations")
	return h.Div(h.Class("columns even"),
		h.Div(
			h.H3(g.Text(total+" of “"), kit.UserText(t.GivenPhrase(&usages[0])), g.Text("”")),
			h.Table(h.Class("entries"), heads, h.TBody(rows)),
			g.If(found.Total > len(usages), kit.Hint("The most frequent are shown. Type another to see it."))),
		contexts)
}

// contextList lists the commonest neighbours of a pair in one direction.
func contextList(usage *report.Usage, direction int) g.Node {
	name := DirectionNames[direction]
	rows := g.Map(usage.Contexts[direction], func(context report.Context) g.Node {
		word := h.Td(kit.UserText(context.Word))
		if context.Word == "" {
			word = h.Td(h.Class("hint"), kit.UserText(edgeNames[direction]))
		}
		return h.Tr(word, kit.NumberCell(Count(context.Count)))
	})
	unlisted := usage.Distinct[direction] - len(rows)
	return h.Div(h.ID(name+"-contexts"),
		h.H3(g.Text(message.Count(usage.Distinct[direction], name+" context", name+" contexts"))),
		h.Table(kit.Heads(kit.TextHead("Word"), kit.NumberHead("Count")), h.TBody(rows)),
		g.If(unlisted > 0, kit.Hint("and "+message.Commas(unlisted)+" more")))
}
