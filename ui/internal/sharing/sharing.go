// Package sharing is the Share panel, which offers the current view as a link or
// as a workspace file.
package sharing

import (
	"cmp"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/link"
	"phraselab/ui/internal/tab"
)

// longLink is the length from which some chat and mail programs cut a link.
const longLink = 2000

// A Panel is the Share panel.
type Panel struct {
	tab.Services
	tabs *tab.Manager

	open    bool
	present bool // the link is to open in presentation mode
	scope   *kit.Scope

	agreed   version                             // whose text the user has agreed to put in a link
	inlined  version                             // whose text is at hand, to see whether it fits
	inline   *kit.Query[string, protocol.Bundle] // that text
	fragment kit.Memo[string, string]
	copied   string // the address that was last put on the clipboard
}

// A version is a dataset as it is at one revision.
type version struct {
	id       string
	revision int
}

func versionOf(d *protocol.Dataset) version { return version{id: d.ID, revision: d.Revision} }

// New returns a closed panel.
func New(services tab.Services, tabs *tab.Manager) *Panel {
	return &Panel{Services: services, tabs: tabs, scope: kit.NewScope(services.Page)}
}

// Open shows the panel afresh.
func (p *Panel) Open() {
	p.Close()
	p.open = true
	p.Page.Host.Reveal("sharing")
}

// Close hides the panel, and forgets what the user has agreed to.
func (p *Panel) Close() {
	p.open = false
	p.present = false
	p.startWith(version{})
}

// startWith starts anew with a dataset whose text might go in a link, or with none.
func (p *Panel) startWith(shown version) {
	p.scope.Close()
	p.agreed = version{}
	p.inlined = shown
	p.inline = kit.NewQuery(p.scope, protocol.Inline)
	p.fragment = kit.Memo[string, string]{}
	p.copied = ""
}

// Sync asks for the dataset's text. Whether it fits in a link shows only once it is compressed, and
// the user is not asked to agree before that.
func (p *Panel) Sync() {
	env := p.tabs.Data()
	if !p.open || env == nil {
		return
	}
	d := env.Dataset()
	if p.inlined != versionOf(d) {
		p.startWith(versionOf(d))
	}
	if !isBuiltIn(d) && !d.Hosted() {
		p.inline.Ask(d.ID)
	}
}

func isBuiltIn(d *protocol.Dataset) bool {
	return d.ID == protocol.ExampleID || d.ID == protocol.ExampleSetID
}

// View returns the panel, or nil while it is closed.
func (p *Panel) View() g.Node {
	if !p.open {
		return nil
	}
	closeButton := p.Page.Button("close-share", "Close", func() {
		p.Close()
		p.Page.Host.Reveal("share")
	})
	env := p.tabs.Data()
	if env == nil {
		return kit.Card("sharing", "Share", kit.Hint("Open a dataset first."), h.Div(closeButton))
	}
	d, settings := env.Dataset(), env.Settings.JSON()
	entry := p.tabs.Entry()
	state := link.State{
		Tab:      cmp.Or(entry.LinksTo, entry.Name),
		Lesson:   p.History.Place.Lesson,
		Present:  p.present,
		Settings: []byte(settings),
	}
	saveWorkspace := func() { p.Library.SaveWorkspace(d, settings) }
	presentHere := func() {
		p.History.Place.Present = true
		p.Close()
	}
	return kit.Card("sharing", "Share this view",
		p.linkView(d, state),
		kit.Row(
			p.Page.Button("share-workspace", "Download a workspace file", saveWorkspace),
			p.Page.Button("present", "Present here", presentHere),
			closeButton))
}

// linkView adds the data to a link and shows it, or says what stands in its way.
func (p *Panel) linkView(d *protocol.Dataset, state link.State) g.Node {
	var about string
	bundle := d.Bundle(false)
	switch {
	case isBuiltIn(d):
		state.BuiltIn = d.ID
		about = "The link holds this view with its settings, and names the built-in example."
	case d.Hosted():
		state.Data = &bundle
		about = "The link holds this view with its settings. " +
			"It names each file by its address and its SHA-256, so it opens exactly this data or none."
	case p.inline.Current() == nil:
		return h.Div(p.inline.Busy(), p.inline.Problem("inline"))
	default:
		state.Data = p.inline.Current()
		about = "The link holds this view with its settings, and the whole text of your files."
	}
	key := fmt.Sprint(versionOf(d), state.Tab, state.Lesson, state.Present, string(state.Settings))
	fragment := p.fragment.Get(key, func() string { return link.Encode(state) })
	lacksFiles := state.Data != nil && len(state.Data.Files) == 0
	if len(fragment) > link.MaxLength || lacksFiles {
		return tooLarge()
	}
	if !isBuiltIn(d) && !d.Hosted() && p.agreed != versionOf(d) {
		return p.askToAgree(d)
	}
	return g.Group{h.P(g.Text(about)), p.addressView(p.Page.Host.Location().Page + "#" + fragment)}
}

func tooLarge() g.Node {
	return h.P(h.ID("too-large"), h.Class("notice"),
		g.Text("This dataset is too large to travel in a link. Send a workspace file instead, "+
			"or put the files on your own site with “phraselab site --data”."))
}

func (p *Panel) askToAgree(d *protocol.Dataset) g.Node {
	shown := versionOf(d)
	return h.Div(h.Class("notice"),
		h.P(g.Text("This dataset is only in your browser, so the link would hold its whole text. "+
			"Anyone who gets the link can read it.")),
		p.Page.Button("agree-to-share", "Put my data in a link", func() { p.agreed = shown }, h.Class("primary")))
}

func (p *Panel) addressView(address string) g.Node {
	copyLink := func() {
		if p.Page.Host.Copy("link") {
			p.copied = address
		}
	}
	local := strings.Contains(address, "//127.0.0.1") || strings.Contains(address, "//localhost")
	return g.Group{
		kit.Row(
			h.Input(h.ID("link"), h.Type("text"), h.Class("grow"), h.ReadOnly(), h.Value(address),
				h.Aria("label", "Link")),
			p.Page.Button("copy-link", "Copy", copyLink, h.Class("primary")),
			h.Span(h.Role("status"), h.Class("hint"), g.If(p.copied == address, g.Text("Copied")))),
		p.Page.Checkbox("share-present",
			"Presentation mode: larger, with nothing but the view. Suits a projector or an iframe.", &p.present),
		g.If(len(address) > longLink, kit.Hint("It has "+message.Commas(len(address))+" characters. "+
			"Some chat and mail programs cut links that long; the page notices if one was cut.")),
		g.If(local, kit.Hint("This address works only on this computer. "+
			"For a class, open the page on a web host, and make the link there.")),
	}
}
