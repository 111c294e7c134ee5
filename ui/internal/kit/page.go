// Package kit has what every view is made with. It knows no tab and no dataset.
//
//   - A Page passes the browser's events to the controls of the last render (page.go).
//   - A Task is one call to the worker. It belongs to a Scope, which can drop it (task.go).
//   - The status bar shows its progress, and the time left (status.go, forecast.go).
//   - A Query keeps the answer to a question that changes with the state (query.go).
//   - Controls, boxes, tables and figures are HTML, and format.go writes numbers.
package kit

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
)

// A Page is the state that all views share.
type Page struct {
	Host    Host
	Problem string // a failure that belongs to no one view; it shows at the top
	// Embed offers the figure with an id as a link of its own.
	Embed func(id string)

	sync     func()
	refresh  func()
	running  []*Task // the oldest first
	timeLeft timeLeft

	// These are by element id. The handlers are those of the last render.
	eventHandlers map[string]func(value string)
	fileHandlers  map[string]FileHandler
	flipped       map[string]bool   // folds that are not as they started
	figures       map[string]g.Node // of the current render, each alone
	lastID        int               // that NextID has given in it
}

// A FileHandler takes the user's files. Each has its content at the same index.
type FileHandler func(files []protocol.File, blobs []protocol.Blob)

// NewPage returns a page that calls sync after each answer of the worker, and
// refresh when the list of stored datasets may be out of date.
func NewPage(host Host, sync, refresh func()) *Page {
	return &Page{Host: host, sync: sync, refresh: refresh, flipped: map[string]bool{}}
}

// Render returns the HTML of a view. Its controls replace those of the last one.
func (p *Page) Render(view func() g.Node) string {
	p.eventHandlers = map[string]func(string){}
	p.fileHandlers = map[string]FileHandler{}
	p.figures = map[string]g.Node{}
	p.lastID = 0
	var html strings.Builder
	_ = view().Render(&html) // a builder takes every write
	return html.String()
}

// NextID returns a new id for each call within a render.
func (p *Page) NextID(kind string) string {
	p.lastID++
	return Nth(kind, p.lastID)
}

// On returns the attributes that give an element its id, and make it call
// handle for a kind of event.
func (p *Page) On(event, id string, handle func(value string)) g.Node {
	p.eventHandlers[id] = handle
	return g.Group{h.ID(id), g.Attr("data-on", event)}
}

// OnClick is On for a click, which has no value.
func (p *Page) OnClick(id string, do func()) g.Node {
	return p.On("click", id, func(string) { do() })
}

// Fire passes an event to an element, and reports whether there is one with that id.
func (p *Page) Fire(id, value string) bool {
	handle, ok := p.eventHandlers[id]
	if ok {
		handle(value)
	}
	return ok
}

// FileInput is an input whose files have a purpose of their own.
func (p *Page) FileInput(id string, handle FileHandler, more ...g.Node) g.Node {
	p.fileHandlers[id] = handle
	return h.Input(h.ID(id), h.Type("file"), g.Group(more))
}

// GiveFiles passes files to a FileInput, and reports whether there is one with that id.
func (p *Page) GiveFiles(id string, files []protocol.File, blobs []protocol.Blob) bool {
	handle, ok := p.fileHandlers[id]
	if ok {
		handle(files, blobs)
	}
	return ok
}

// Fail shows a failure at the top of the page, unless it is the user's own Cancel.
func (p *Page) Fail(failure protocol.Failure) {
	if failure.Text != cancelled {
		p.Problem = failure.Text
	}
}

// Flip opens a fold that is shut, or shuts one that is open. It is for folds
// whose content is too costly to render unseen; see Folded for the others.
func (p *Page) Flip(id string) { p.flipped[id] = !p.flipped[id] }

// IsOpen reports whether a fold is open, given how it starts.
func (p *Page) IsOpen(id string, startsOpen bool) bool { return p.flipped[id] != startsOpen }
