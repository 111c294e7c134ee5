// Package playtab is the playground: a corpus of a few typed lines, with its alignment (grid.go), its
// phrase pairs and its table, all made anew for each key.
package playtab

import (
	"encoding/json"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/core/prune"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// Settings are all that the playground shows.
type Settings struct{ protocol.Playground }

// UsualSettings returns the playground as it starts.
func UsualSettings() dataset.Checker {
	const sentenceWithACrossing = 2
	return &Settings{protocol.Playground{Text: sample, Sentence: sentenceWithACrossing, Threshold: recipe.AboveAlpha}}
}

// Check implements dataset.Checker.
func (s *Settings) Check() error {
	var err error
	s.Threshold, err = recipe.ParseThreshold(string(s.Threshold))
	return err
}

// A Tab is the playground.
type Tab struct {
	*tab.Env
	scope  *kit.Scope
	played *kit.Query[protocol.PlayRequest, protocol.Played]

	key      string // under which the settings are remembered
	settings *Settings
	page     int // of the table
	chosen   int // of the sentence's phrase pairs
}

// New returns the tab.
func New(env *tab.Env) tab.Tab {
	scope := kit.NewScope(env.Page)
	t := &Tab{Env: env, scope: scope, played: kit.NewQuery(scope, protocol.Play)}
	t.recall()
	return t
}

// recall takes up the user's own playground, or that of a link, if the page has gone from one to the other.
func (t *Tab) recall() {
	key := dataset.Key{ID: nav.PlayTab, Link: t.History.Place.Link}.String()
	if key == t.key {
		return
	}
	t.key = key
	t.chosen = -1
	t.settings = UsualSettings().(*Settings)
	if err := dataset.ReadOwn([]byte(t.Page.Host.Recall(key)), t.settings); err != nil {
		t.settings = UsualSettings().(*Settings) // there are none, or they are unsound
	}
}

// Sync implements tab.Tab.
func (t *Tab) Sync() {
	t.recall()
	t.played.Ask(protocol.PlayRequest{Playground: t.settings.Playground, Page: t.page})
	t.Page.Host.Remember(t.key, string(t.OwnData()))
}

// OwnData implements tab.SelfContained.
func (t *Tab) OwnData() json.RawMessage {
	data, _ := json.Marshal(t.settings) // it has only strings and numbers
	return data
}

// Close implements tab.Tab.
func (t *Tab) Close() { t.scope.Close() }

// View implements tab.Tab.
func (t *Tab) View() g.Node {
	played := t.played.Latest
	isPlayable := played != nil && played.Sentences > 0 && played.TooLarge == ""
	return h.Div(h.ID("play"), h.Class("stack"),
		h.Div(
			h.H1(g.Text("Build a phrase table of your own")),
			h.P(h.Class("lede"), t.Glossary.Text("Change the sentences, in any two languages. The {alignment}, "+
				"the {phrase pairs|phrase pair} and the {phrase table} change as you type."))),
		h.Div(h.Class("columns even list-and-detail"), t.textCard(), g.Iff(isPlayable, t.sentenceCard)),
		g.Iff(isPlayable, t.tableCard))
}

func (t *Tab) textCard() g.Node {
	edit := func(typed string) { t.settings.Text = typed }
	return kit.Card("play-corpus", "1. Sentence pairs",
		h.Label(h.For("play-text"), h.Class("hint"), g.Textf("One pair on each line, with “ = ” between a sentence and "+
			"its translation. A tab or ||| will do too. From 5 to %d pairs work best.", protocol.MostPlayPairs)),
		kit.TextArea(t.settings.Text, h.Rows("13"), g.Attr("spellcheck", "false"), g.Attr("autocapitalize", "none"),
			t.Page.On("input", "play-text", edit)),
		g.If(t.settings.Text == sample, kit.Hint("These sentences are model-written.")),
		t.played.Problem("play"),
		g.Iff(t.played.Latest != nil, t.textStatus))
}

// textStatus says what is wrong with the text, and offers it as a dataset.
func (t *Tab) textStatus() g.Node {
	played := t.played.Latest
	var notices []message.Message
	if len(played.Unpaired) > 0 {
		const mostNamed = 5
		var numbers []string
		for _, line := range played.Unpaired[:min(mostNamed, len(played.Unpaired))] {
			numbers = append(numbers, strconv.Itoa(line))
		}
		notices = append(notices, message.Message{
			Problem: fmt.Sprintf("%s left out, for not having just two sides: %s",
				message.Count(len(played.Unpaired), "line is", "lines are"), message.JoinWords(numbers, "and")),
			Remedy: "Put one “ = ” between a sentence and its translation",
		})
	}
	class := "link"
	if played.TooLarge != "" {
		class = "primary"
		notices = append(notices, message.Message{
			Problem: "This is too much to follow as you type, since " + played.TooLarge,
			Remedy:  "Open it as a dataset",
		})
	}
	open := func() {
		if current := t.played.Current(); current != nil {
			t.Importer.ImportSides(current.Sides)
		}
	}
	label := "Open these " + kit.PairCount(played.Sentences) + " as a dataset"
	return g.Group{
		kit.Notices("play-notices", notices),
		g.If(played.Sentences > 1, h.Div(t.Page.Button("play-import", label, open, h.Class(class)))),
	}
}

func (t *Tab) isKept(result report.EntryScore) bool {
	return prune.Reaches(result.Score, t.settings.Threshold.Value(result.N))
}

func (t *Tab) sentenceCard() g.Node {
	played := t.played.Latest
	picker := panel.PairPicker{Page: t.Page, Story: &played.Story, Chosen: &t.chosen}
	turn := func(to int) {
		t.settings.Sentence = to
		t.chosen = -1
	}
	all := func(report.StoryPair) bool { return true }
	return kit.Card("play-sentence", "2. Links, and the phrase pairs that they allow",
		t.Page.Pager("sentence", played.Sentence, 1, played.Sentences, turn),
		t.grid(picker.Pair().Box),
		t.gridHint(),
		h.H3(h.ID("extracted"), g.Text(message.Count(len(played.Story.Pairs), "phrase pair", "phrase pairs"))),
		picker.List("", all, panel.TimesSeen))
}

var thresholds = []kit.Option[recipe.Threshold]{
	{Value: recipe.KeepAll, Label: "Keep all"},
	{Value: recipe.BelowAlpha, Label: "α − ε"},
	{Value: recipe.AboveAlpha, Label: "α + ε"},
}

func (t *Tab) tableCard() g.Node {
	played := t.played.Latest
	table := played.Table
	rows := g.Map(table.Rows, func(row protocol.Row) g.Node {
		counts := row.Result
		return h.Tr(h.Td(kit.UserText(row.Source)), h.Td(kit.UserText(row.Target)),
			kit.NumberCell(strconv.Itoa(counts.Both)),
			kit.WideCell(strconv.Itoa(counts.Source)), kit.WideCell(strconv.Itoa(counts.Target)),
			kit.WideCell(kit.PValue(counts.Score)), kit.NumberCell(kit.Fixed(counts.Score, 2)),
			h.Td(h.Class("fate"), panel.Badge(t.isKept(counts))))
	})
	heads := kit.Heads(kit.TextHead("Source"), kit.TextHead("Target"),
		kit.NumberHead("C(s,t)"), kit.WideHead("C(s)"), kit.WideHead("C(t)"), kit.WideHead("p"), kit.NumberHead("Score"),
		h.Th(h.Class("fate"), h.Span(h.Class("wide"), g.Text("Fate"))))
	return kit.Card("play-table", "3. The table, counted and scored",
		kit.Row(
			h.P(h.ID("play-kept"), h.Class("pair grow"), g.Textf("%d of %s kept", played.Kept, kit.EntryCount(table.Total))),
			kit.ButtonsFor(t.Page, "play-threshold", "Threshold", &t.settings.Threshold, thresholds)),
		h.P(h.Class("hint"), t.Glossary.Text("{C(s,t)} counts the sentence pairs that have both phrases. "+
			"The higher the {score}, the less likely that is to be chance. The {threshold} α + ε removes the "+
			"{1-1-1 pairs|1-1-1 pair}, which score {α} = "+kit.Fixed(prune.Alpha(played.Sentences), 2)+" here, "+
			"and all below them.")),
		g.If(table.Total > 0, g.Group{
			h.Table(h.Class("entries plain"), heads, h.TBody(rows)),
			t.Page.Pager("play-entries", table.Page, protocol.PlayPageSize, table.Total, func(to int) { t.page = to }),
		}))
}
