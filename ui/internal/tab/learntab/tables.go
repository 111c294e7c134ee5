package learntab

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab/experimenttab"
	"phraselab/ui/internal/tab/flexibilitytab"
)

// tablesLesson takes one sentence pair through alignment, extraction, counting and translating.
type tablesLesson struct {
	*Tab
	story        *kit.Query[protocol.StoryRequest, report.Story]
	translations *kit.Query[protocol.TranslationsRequest, protocol.TranslationPage] // of the chosen pair's source
	translation  *kit.Query[protocol.TranslateRequest, protocol.Translated]
	wasAsked     bool // to translate, which a large corpus waits for
}

func newTablesLesson(t *Tab) content {
	return &tablesLesson{
		Tab:          t,
		story:        kit.NewQuery(t.scope, protocol.Story),
		translations: kit.NewQuery(t.scope, protocol.Translations),
		translation:  kit.NewQuery(t.scope, protocol.Translate),
	}
}

func (l *tablesLesson) picker() panel.PairPicker {
	return panel.PairPicker{Page: l.Page, Story: l.story.Latest, Chosen: &l.progress.Pair, Longest: 4}
}

func (l *tablesLesson) sentence() string {
	if l.progress.Typed != nil {
		return *l.progress.Typed
	}
	return strings.Join(l.story.Latest.Words[recipe.SourceSide], " ")
}

func (l *tablesLesson) translates() bool {
	return l.wasAsked || experimenttab.Of(l.Env).Sweep.IsQuick()
}

func (l *tablesLesson) sync() {
	id := l.Dataset().ID
	l.story.Ask(protocol.StoryRequest{Dataset: id, Choice: l.progress.Story})
	if story := l.story.Current(); story == nil || len(story.Pairs) == 0 {
		return
	}
	l.progress.Pair = min(l.progress.Pair, len(l.story.Latest.Pairs)-1)
	l.translations.Ask(protocol.TranslationsRequest{Dataset: id, Phrases: l.picker().Pair().Phrases})
	if l.translates() {
		experiment := experimenttab.Of(l.Env).Sweep.Experiment()
		l.translation.Ask(protocol.TranslateRequest{Experiment: experiment, Text: l.sentence()})
	}
}

func (l *tablesLesson) view() g.Node {
	story := l.story.Latest
	if story == nil {
		return awaiting(l.story.Problem("story"))
	}
	if len(story.Pairs) == 0 {
		return kit.Hint("This corpus has no short sentence pair to follow. Open the built-in example in the Data tab.")
	}
	another := l.Page.Button("another-story", "Take another sentence", func() {
		*l.progress = dataset.LessonSettings{Hidden: l.progress.Hidden, Story: (l.progress.Story + 1) % dataset.MostRuns}
	}, h.Class("link"))
	return g.Group{
		l.step("A computer can learn to translate from examples alone. It gets a {corpus}: here "+
			kit.SentenceCount(l.Dataset().Sentences)+", each with its translation. First it guesses which words belong "+
			"together, from how often they meet. These links are the {alignment}.",
			panel.LinkedSentences(story, report.Box{}), h.Div(h.Class("aside"), another)),
		l.predict(pairsPrediction(story), l.results),
	}
}

func (l *tablesLesson) results() g.Node {
	isTranslating := l.translation.Running() && l.translation.Latest == nil && !l.wasAsked
	if l.translations.Latest == nil || isTranslating {
		return awaiting(l.translations.Problem("translations"))
	}
	return g.Group{l.extractionStep(), l.countingStep(), l.translatingStep(), l.askAboutFrequency()}
}

func pairsPrediction(story *report.Story) prediction {
	words, pairs := len(story.Words[recipe.SourceSide]), len(story.Pairs)
	return prediction{
		text: fmt.Sprintf("Next it cuts out matching pieces, to use in new sentences. How many does it get from %s?",
			quoted(strings.Join(story.Words[recipe.SourceSide], " "))),
		guesses: []guess{
			{"One: the whole sentence", pairs == 1, "A whole sentence seldom comes again, so its parts are taken too."},
			{"At most one for each word", 1 < pairs && pairs <= words, "Runs of words are taken as well, and they overlap."},
			{"More than it has words", pairs > words, "These links leave few places to cut."},
		},
		outcome: fmt.Sprintf("Its %d words and signs give %d pieces.", words, pairs),
	}
}

func (l *tablesLesson) extractionStep() g.Node {
	picker := l.picker()
	all := func(report.StoryPair) bool { return true }
	return l.step("A {phrase} is any run of words. Two phrases make a {phrase pair} if they are linked to each other "+
		"and no link leads out of them. Choose a pair to see its words.",
		panel.LinkedSentences(picker.Story, picker.Pair().Box),
		picker.List("", all, func(report.StoryPair) string { return "" }))
}

func (l *tablesLesson) countingStep() g.Node {
	var rows g.Group
	found := l.translations.Latest
	for i, usage := range found.Translations {
		rows = append(rows, h.Tr(kit.CurrentIf(i == found.Chosen),
			h.Td(kit.UserText(usage.Phrases[recipe.SourceSide])), h.Td(kit.UserText(usage.Phrases[recipe.TargetSide])),
			kit.NumberCell(flexibilitytab.Count(usage.Count)), kit.NumberCell(kit.Percent(usage.Frequency))))
	}
	heads := kit.Heads(kit.TextHead("Phrase"), kit.TextHead("Translation"),
		kit.NumberHead("Count"), kit.NumberHead("Share"))
	return l.step("Do this for every sentence, and count how often each phrase gets each translation. The result is the "+
		"{phrase table}: "+
		"a dictionary of phrases, in which each line is an {entry}. This one has "+
		kit.EntryCount(l.Dataset().Report.Entries)+". Here are those of the phrase that you chose.",
		h.Div(h.ID("counted"), l.translations.Busy(), h.Table(h.Class("entries plain"), heads, h.TBody(rows)),
			g.If(found.Total > len(rows), kit.Hint(fmt.Sprintf("It has %d rarer translations too.", found.Total-len(rows))))))
}

func (l *tablesLesson) translatingStep() g.Node {
	edit := func(typed string) {
		l.progress.Typed = &typed
		l.wasAsked = true
	}
	box := h.Input(h.Type("text"), h.Class("grow"), h.Value(l.sentence()), h.Dir("auto"), h.AutoComplete("off"),
		g.Attr("spellcheck", "false"), h.Aria("label", "Sentence to translate"), l.Page.On("input", "typed", edit))
	button := l.Page.Button("translate", "Translate", func() { l.wasAsked = true }, h.Class("primary"))
	var rendering report.Rendering
	if l.translation.Latest != nil {
		rendering = l.translation.Latest.Whole
	}
	return l.step("To translate, a {decoder} covers a sentence with phrases from the table, "+
		"and joins their translations. Each box is one entry. "+
		"Change a word, or add some, and see it use smaller pieces. "+
		"Many entries are rare or wrong, though: the next lessons find the ones that can go.",
		kit.Row(box, g.If(!l.translates(), button)),
		l.translation.Problem("translation"),
		h.Div(h.ID("decoded"), h.Class("rendering"), kit.BusyIf(l.translates() && !l.translation.Settled()),
			experimenttab.Pieces(rendering, false)))
}

// askAboutFrequency goes by the commonest translation of the chosen phrase.
func (l *tablesLesson) askAboutFrequency() g.Node {
	found := l.translations.Latest
	if len(found.Translations) == 0 {
		return nil
	}
	best := slices.MaxFunc(found.Translations, func(a, b report.Usage) int { return int(a.Count - b.Count) })
	all := best.Count / best.Frequency
	others := all - best.Count
	return l.ask(question{
		text: fmt.Sprintf("The phrase %s is cut out %s times in all. How many of those times is its translation not %s?",
			quoted(best.Phrases[recipe.SourceSide]), flexibilitytab.Count(all), quoted(best.Phrases[recipe.TargetSide])),
		answer:   others,
		slack:    0.5,
		mistakes: []mistake{{best.Count, "That is how often it does have this translation. The question is about the rest."}},
		help:     "Take the count in the table's first row from the total.",
		explanation: fmt.Sprintf("%s − %s = %s. The table keeps every translation that it has seen, right or wrong, "+
			"and the decoder prefers the common ones.",
			flexibilitytab.Count(all), flexibilitytab.Count(best.Count), flexibilitytab.Count(others)),
	})
}
