package datatab

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
)

// examplesCard offers the built-in example, the site's own, and public data.
func (t *Tab) examplesCard() g.Node {
	rows := g.Group{h.Li(h.Class("row"),
		kit.Grow(
			kit.Strong("Life in a port town"),
			kit.Hint("A small French–English corpus, model-written and built in.")),
		t.Page.Button("open-example", "Open", func() { t.Library.Enter(protocol.ExampleID) }))}
	if catalogue := t.catalogue.Latest; catalogue != nil {
		for i, lesson := range catalogue.Lessons {
			open := func() { t.Library.OpenLesson(lesson.Name, lesson.Content) }
			rows = append(rows, h.Li(h.Class("row"),
				kit.Grow(h.Strong(kit.UserText(lesson.Name)), kit.Hint("A lesson, from this site.")),
				t.Page.Button(kit.Nth("site-lesson", i), "Start", open)))
		}
		for i, bundle := range catalogue.Examples {
			rows = append(rows, t.exampleRow(kit.Nth("site-example", i), bundle, "this site"))
		}
	}
	for i, bundle := range protocol.PublicExamples() {
		origins := strings.TrimPrefix(strings.Join(bundle.Foreign(""), ", "), "https://")
		rows = append(rows, t.exampleRow(kit.Nth("public-example", i), bundle, origins))
	}
	return kit.Card("examples", "Examples", t.catalogue.Problem("catalogue"), h.Ul(h.Class("files"), rows))
}

func (t *Tab) exampleRow(id string, bundle protocol.Bundle, from string) g.Node {
	label := "Open"
	if t.Library.MadeFrom(&bundle) == "" {
		label = "Fetch and open"
	}
	size := message.Size(bundle.Size())
	return h.Li(h.Class("row"),
		kit.Grow(
			h.Strong(kit.UserText(bundle.Name)),
			h.P(h.Class("hint"), kit.UserText(bundle.Credit), g.Text(" "+size+", from "+from+"."))),
		t.Page.Button(id, label, func() { t.Importer.OpenExample(bundle) }))
}
