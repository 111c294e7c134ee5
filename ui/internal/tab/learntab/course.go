package learntab

import (
	"slices"

	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab/experimenttab"
)

// A lesson teaches one idea.
type lesson struct {
	name    string // on its button
	title   string
	borrows string // the name of the tab whose data it has
	source  string
	start   func(*Tab) content
}

const (
	koehn   = "Koehn, Och and Marcu (2003), Statistical Phrase-Based Translation"
	johnson = "Johnson et al. (2007), Improving Translation Quality by Discarding Most of the Phrasetable"
	tomeh   = "Tomeh, Cancedda and Dymetman (2009), " +
		"Complexity-Based Phrase-Table Filtering for Statistical Machine Translation"
	sennrich = "Sennrich (2013), Promoting Flexible Translations in Statistical Machine Translation"
	zens     = "Zens, Stanton and Xu (2012), A Systematic Comparison of Phrase Table Pruning Techniques"
	riezler  = "Riezler and Maxwell (2005), On Some Pitfalls in Automatic Evaluation and Significance Testing for MT"
)

// lessons are numbered in links by their place here, so add new ones at the end.
var lessons = []lesson{
	{
		name: "Chance", title: "Could two phrases meet this often by chance?",
		borrows: nav.PruneTab, source: johnson + ", section 2.2", start: newFisherLesson,
	},
	{
		name: "Seen once", title: "Why do pairs that are seen once go?",
		borrows: nav.PruneTab, source: johnson + ", section 2.4", start: newAlphaLesson,
	},
	{
		name: "Noise", title: "How many good-looking pairs are luck?",
		borrows: nav.NoiseTab, source: tomeh + ", section 3", start: newNoiseLesson,
	},
	{
		name: "Classes", title: "Does one threshold suit all phrases?",
		borrows: nav.NoiseTab, source: tomeh + ", section 4", start: newClassesLesson,
	},
	{
		name: "Idioms", title: "Is a frequent translation a good one?",
		borrows: nav.FlexibilityTab, source: sennrich + ", section 4", start: newIdiomLesson,
	},
	{
		name: "Comparing", title: "Is one system really better?",
		borrows: nav.CompareTab, source: riezler, start: newComparingLesson,
	},
	{
		name: "Translating", title: "Can most of a table go at no cost?",
		borrows: nav.ExperimentTab, source: johnson + ", section 3, and " + zens, start: newTranslatingLesson,
	},
	nav.FirstLesson: {
		name: "Phrase tables", title: "What is a phrase table?",
		borrows: nav.PruneTab, source: koehn, start: newTablesLesson,
	},
}

// teachingOrder has the numbers of the lessons as they follow one another.
var teachingOrder = []int{nav.FirstLesson, 0, 1, 2, 3, 4, 5, 6}

// A Course is the lessons. Some go by the corpus, and some by the test set.
type Course struct{}

// Borrowed implements tab.Course.
func (Course) Borrowed() []string {
	names := make([]string, len(lessons))
	for i := range lessons {
		names[i] = lessons[i].borrows
	}
	return names
}

// Beside implements tab.Course.
func (Course) Beside(lesson, steps int) int {
	place := slices.Index(teachingOrder, lesson) + steps
	if place < 0 || place >= len(teachingOrder) {
		return lesson
	}
	return teachingOrder[place]
}

// Prepare implements tab.Course.
func (Course) Prepare(settings *dataset.Settings) {
	if settings.TestSet != nil {
		prepareComparing(settings.TestSet)
		return
	}
	prepareTranslating(experimenttab.SettingsIn(settings))
}
