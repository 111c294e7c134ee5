// Package starttab is the page of a first visit: what PhraseLab is, shown on one sentence pair, and
// three ways on. It is also rendered when the site is built, so that it can be read before the program
// has loaded.
package starttab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/prune"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// storyID is that of the part that needs the worker.
const storyID = "story"

// A Tab is the start page.
type Tab struct {
	*tab.Env
	scope  *kit.Scope
	story  *kit.Query[protocol.StoryRequest, report.Story]
	chosen int // of its pairs
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	return &Tab{Env: env, scope: scope, story: kit.NewQuery(scope, protocol.Story), chosen: -1}
}

// Sync implements tab.Tab. If the user has a corpus of their own open, the example is not built
// just for this view, unless the site has no picture of it.
func (t *Tab) Sync() {
	if t.History.Place.Corpus == protocol.ExampleID || t.Page.Host.Prerendered(storyID) == "" {
		t.story.Ask(protocol.StoryRequest{Dataset: protocol.ExampleID})
	}
}

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	learn := func() {
		t.History.Place.Lesson = nav.FirstLesson
		t.History.Show(nav.LearnTab)
	}
	return h.Div(h.ID("start"), h.Class("stack"),
		h.Div(
			h.H1(g.Text("Which translations are more than chance?")),
			kit.Lede("A phrase table is a dictionary that a computer builds for itself, by cutting translated "+
				"sentences into matching pieces. PhraseLab shows which of those pieces the evidence supports, "+
				"removes the rest, and tests what that does to translations.")),
		h.Div(h.Class("ways"),
			t.way("start-learn", "Learn", "Short lessons, from the very beginning", learn, h.Class("primary")),
			t.way("start-play", "Try your own text", "Type a few sentences, and watch a table grow",
				func() { t.History.Show(nav.PlayTab) }, nil),
			t.way("start-files", "Bring files", "Prune a table, or compare systems, on this device",
				func() { t.History.Show(nav.DataTab) }, nil)),
		t.storyCard())
}

func (t *Tab) way(id, title, about string, goThere func(), class g.Node) g.Node {
	return t.Page.Button(id, "", goThere, class, kit.Strong(title), h.Span(g.Text(" "+about)))
}

func (t *Tab) storyCard() g.Node {
	story := t.story.Latest
	if story == nil {
		return g.Raw(t.Page.Host.Prerendered(storyID))
	}
	picker := panel.PairPicker{Page: t.Page, Story: story, Chosen: &t.chosen, Longest: 3}
	isKept := func(pair report.StoryPair) bool {
		return prune.Reaches(pair.Result.Score, recipe.AboveAlpha.Value(pair.Result.N))
	}
	isRemoved := func(pair report.StoryPair) bool { return !isKept(pair) }
	corpus := kit.PairCount(story.Pairs[0].Result.N)
	return kit.Card(storyID, "One French sentence, its translation, and the pieces that they give",
		panel.LinkedSentences(story, picker.Pair().Box),
		h.Div(h.Class("columns even"),
			h.Div(h.H3(g.Text("Kept"), kit.InlineHint(" They meet far too often for chance.")),
				picker.List("kept", isKept, panel.TimesSeen)),
			h.Div(h.H3(g.Text("Removed"), kit.InlineHint(" Seen once, or no more than luck allows.")),
				picker.List("removed", isRemoved, panel.TimesSeen))),
		kit.Hint("Choose a piece to see its words. The counts say in how many sentences its two halves meet. "+
			"They are from the built-in example, "+corpus+" of model-written text, which an AI made up."))
}
