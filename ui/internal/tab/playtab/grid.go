package playtab

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
)

// grid has a row for each source word, a column for each target word, and a button for each link
// that there could be. The cells in a box are tinted.
func (t *Tab) grid(box report.Box) g.Node {
	story := &t.played.Latest.Story
	sources, targets := story.Words[recipe.SourceSide], story.Words[recipe.TargetSide]
	links := t.links()
	heads := g.Map(targets, func(word string) g.Node { return h.Th(h.Scope("col"), h.Span(kit.UserText(word))) })
	var rows g.Group
	for row, source := range sources {
		cells := g.Group{h.Th(h.Scope("row"), kit.UserText(source))}
		for column, target := range targets {
			link := fmt.Sprint(row, "-", column)
			inside := box[recipe.SourceSide].Has(row) && box[recipe.TargetSide].Has(column)
			cells = append(cells, h.Td(g.If(inside, h.Class("inside")),
				t.Page.Button("link-"+link, "", func() { t.flip(link) },
					kit.Pressed(slices.Contains(links, link)), h.Aria("label", "Link "+source+" to "+target))))
		}
		rows = append(rows, h.Tr(cells))
	}
	return h.Div(h.Class("scroll-across"), h.Table(h.Class("links"), kit.Heads(h.Td(), heads), h.TBody(rows)))
}

// links returns those of the sentence that is shown, as a file has them. The user's own come from
// the settings, so that a click counts even if the worker has not yet answered the one before it.
func (t *Tab) links() []string {
	played := t.played.Latest
	if own, ok := protocol.ReadCorrections(t.settings.Corrections)[played.Name]; ok {
		return strings.Fields(own)
	}
	var links []string
	for _, link := range played.Story.Links {
		links = append(links, fmt.Sprint(link.Source, "-", link.Target))
	}
	return links
}

func (t *Tab) flip(link string) {
	links := t.links()
	if at := slices.Index(links, link); at >= 0 {
		links = slices.Delete(links, at, at+1)
	} else {
		links = append(links, link)
	}
	t.correct(func(byName map[string]string) { byName[t.played.Latest.Name] = strings.Join(links, " ") })
}

func (t *Tab) correct(change func(byName map[string]string)) {
	byName := protocol.ReadCorrections(t.settings.Corrections)
	change(byName)
	t.settings.Corrections = protocol.WriteCorrections(byName)
	t.chosen = -1
}

func (t *Tab) gridHint() g.Node {
	name := t.played.Latest.Name
	if _, isOwn := protocol.ReadCorrections(t.settings.Corrections)[name]; !isOwn {
		return kit.Hint("Dark squares link words that seem to translate each other. They are guessed from these " +
			"few sentences alone, so click to correct them.")
	}
	forget := func() { t.correct(func(byName map[string]string) { delete(byName, name) }) }
	return kit.Row(
		kit.InlineHint("These links are your own, for as long as this line keeps its words."),
		t.Page.Button("forget-links", "Back to the guessed links", forget, h.Class("link")))
}
