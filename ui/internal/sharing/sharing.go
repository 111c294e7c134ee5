// Package sharing is the Share panel, which offers the current view as a link or
// as a workspace file, and puts views together as a lecturer's lesson (lesson.go).
package sharing

import (
	"cmp"
	"fmt"
	"html"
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
	present bool   // the link is to open in presentation mode
	chart   string // the id of the one figure that it is to show, or ""
	typed   typedWords
	scope   *kit.Scope

	agreed         version                             // whose text the user has agreed to put in a link
	inlined        version                             // whose text is at hand, to see whether it fits
	inline         *kit.Query[string, protocol.Bundle] // that text
	fragment       kit.Memo[string, string]
	lessonFragment kit.Memo[string, encoded]
	copied         string // the address that was last put on the clipboard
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

// OpenFor shows the panel for one figure.
func (p *Panel) OpenFor(chart string) {
	p.Open()
	p.chart = chart
}

// IsOpen reports whether the panel is shown.
func (p *Panel) IsOpen() bool { return p.open }

// Close hides the panel, and forgets what the user has agreed to.
func (p *Panel) Close() {
	p.open = false
	p.present = false
	p.chart = ""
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
	presentButton := p.Page.Button("present", "Present here", func() {
		p.History.Place.Present = true
		p.Close()
	})
	entry := p.tabs.Entry()
	state := link.State{
		Tab:     cmp.Or(entry.LinksTo, entry.Name),
		Present: p.present || p.chart != "",
		Chart:   p.chart,
		Words:   p.typed.words(),
	}
	if entry.Needs == tab.ByLesson {
		state.Lesson = p.History.Place.Lesson
	}
	title := "Share this view"
	if p.chart != "" {
		title = "Share this chart"
	}

	if own, ok := p.tabs.Current().(tab.SelfContained); ok {
		state.Settings = own.OwnData()
		return kit.Card("sharing", title, p.ownLinkView(state), p.lessonView(), kit.Row(presentButton, closeButton))
	}
	env := p.tabs.Data()
	if env == nil {
		return kit.Card("sharing", "Share", kit.Hint("Open a dataset first."), p.lessonView(), h.Div(closeButton))
	}
	d, settings := env.Dataset(), env.Settings.JSON()
	state.Settings = []byte(settings)
	saveWorkspace := func() { p.Library.SaveWorkspace(d, settings) }
	return kit.Card("sharing", title,
		p.linkView(d, state),
		p.lessonView(),
		kit.Row(p.Page.Button("share-workspace", "Download a workspace file", saveWorkspace), presentButton, closeButton))
}

// ownLinkView is linkView for a tab that needs no dataset.
func (p *Panel) ownLinkView(state link.State) g.Node {
	fragment := p.encode(version{}, state)
	if len(fragment) > link.MaxLength {
		return g.Group{tooLarge(), g.If(!state.IsBare(), p.wordsView(nil))}
	}
	return g.Group{h.P(g.Text("The link holds all the text that is typed here.")), p.addressView(fragment, state)}
}

func (p *Panel) encode(data version, state link.State) string {
	key := fmt.Sprintf("%v %s %d %t %s %q %s",
		data, state.Tab, state.Lesson, state.Present, state.Chart, state.Words, state.Settings)
	return p.fragment.Get(key, func() string { return link.Encode(state) })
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
	fragment := p.encode(versionOf(d), state)
	lacksFiles := state.Data != nil && len(state.Data.Files) == 0
	if len(fragment) > link.MaxLength || lacksFiles {
		return g.Group{tooLarge(), g.If(!state.IsBare(), p.wordsView(nil))}
	}
	if !isBuiltIn(d) && !d.Hosted() && p.agreed != versionOf(d) {
		return p.askToAgree(d)
	}
	return g.Group{h.P(g.Text(about)), p.addressView(fragment, state)}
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

// copyRow shows a text that is to be copied.
func (p *Panel) copyRow(id, label, text string) g.Node {
	copyText := func() {
		if p.Page.Host.Copy(id) {
			p.copied = text
		}
	}
	return kit.Row(
		h.Input(h.ID(id), h.Type("text"), h.Class("grow"), h.ReadOnly(), h.Value(text), h.Aria("label", label)),
		p.Page.Button("copy-"+id, "Copy", copyText, h.Class("primary")),
		h.Span(h.Role("status"), h.Class("hint"), g.If(p.copied == text, g.Text("Copied"))))
}

// frameView has the HTML that puts an address in another page.
func (p *Panel) frameView(address string) g.Node {
	const frame = `<iframe src="%s" title="PhraseLab chart" width="800" height="560"></iframe>`
	return g.Group{
		kit.Hint("Or put this in a web page:"),
		p.copyRow("frame", "HTML of a frame", fmt.Sprintf(frame, html.EscapeString(address))),
	}
}

func (p *Panel) addressView(fragment string, state link.State) g.Node {
	address := p.Page.Host.Location().Page + "#" + fragment
	presentBox := p.Page.Checkbox("share-present",
		"Presentation mode: larger, with nothing but the view. Suits a projector or an iframe.", &p.present)
	local := strings.Contains(address, "//127.0.0.1") || strings.Contains(address, "//localhost")
	return g.Group{
		p.copyRow("link", "Link", address),
		g.If(p.chart == "", presentBox),
		g.If(p.chart != "", p.frameView(address)),
		g.If(len(address) > longLink, kit.Hint("It has "+message.Commas(len(address))+" characters. "+
			"Some chat and mail programs cut links that long; the page notices if one was cut.")),
		g.If(local, kit.Hint("This address works only on this computer. "+
			"For a class, open the page on a web host, and make the link there.")),
		p.wordsView(&state),
	}
}
