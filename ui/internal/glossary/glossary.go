// Package glossary explains the field's terms (terms.go), in a panel that any view can open.
package glossary

import (
	"regexp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/ui/internal/kit"
)

// A Panel is the glossary of one page.
type Panel struct {
	page   *kit.Page
	open   bool
	only   string // the term that it shows; "" for all
	opener string // the id of the button that gets the focus back
}

// New returns a closed panel.
func New(page *kit.Page) *Panel { return &Panel{page: page} }

func find(name string) (term, bool) {
	i := slices.IndexFunc(terms, func(t term) bool { return strings.EqualFold(t.name, name) })
	if i < 0 {
		return term{}, false
	}
	return terms[i], true
}

// mark is a term in a text: {term}, or {other words|term}. Any punctuation after it must stay on its line.
var mark = regexp.MustCompile(`\{(?:([^{}|]*)\|)?([^{}|]*)\}([.,:;)]*)`)

// Text shows a text in which each marked term opens its meaning. Other braces stay as they are.
func (p *Panel) Text(text string) g.Node {
	var nodes g.Group
	for _, match := range mark.FindAllStringSubmatch(text, -1) {
		whole, shown, name, punctuation := match[0], match[1], match[2], match[3]
		if _, isTerm := find(name); !isTerm {
			continue
		}
		if shown == "" {
			shown = name
		}
		before, after, _ := strings.Cut(text, whole)
		button := p.button(p.page.NextID("term"), shown, name, h.Class("term"))
		nodes = append(nodes, g.Text(before), h.Span(h.Class("nowrap"), button, g.Text(punctuation)))
		text = after
	}
	return append(nodes, g.Text(text))
}

// Button opens the whole glossary.
func (p *Panel) Button() g.Node { return p.button("terms", "Terms", "", h.Class("quiet")) }

func (p *Panel) button(id, label, name string, class g.Node) g.Node {
	return p.page.Button(id, label, func() {
		p.open = true
		p.only = name
		p.opener = id
		p.page.Host.Reveal("glossary")
	}, class)
}

// Close closes the panel, and reports whether it was open.
func (p *Panel) Close() bool {
	wasOpen := p.open
	if wasOpen {
		p.page.Host.Reveal(p.opener)
	}
	p.open = false
	return wasOpen
}

// View returns the panel, or nil while it is closed.
func (p *Panel) View() g.Node {
	if !p.open {
		return nil
	}
	shown := terms
	if one, ok := find(p.only); ok {
		shown = []term{one}
	}
	definitions := g.Map(shown, func(t term) g.Node { return g.Group{h.Dt(g.Text(t.name)), h.Dd(g.Text(t.meaning))} })
	return h.Aside(h.ID("glossary"), h.Class("card"), h.Aria("label", "Terms"),
		kit.Row(
			h.H2(h.Class("grow"), g.Text("Terms")),
			g.If(len(shown) == 1, p.page.Button("all-terms", "All terms", func() { p.only = "" }, h.Class("link"))),
			p.page.Button("close-glossary", "Close", func() { p.Close() })),
		h.Dl(h.TabIndex("0"), definitions))
}
