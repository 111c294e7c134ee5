package learntab

import (
	g "maragu.dev/gomponents"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab"
	"phraselab/ui/internal/tab/experimenttab"
)

// A lesson teaches one idea with the questions and the views of another tab.
type lesson struct {
	name    string // on its button
	title   string
	borrows string // the name of that tab
	source  string
	body    func(*Tab) g.Node
}

const (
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
		name: "Fisher's test", title: "Could two phrases meet this often by chance?",
		borrows: nav.PruneTab, source: johnson + ", section 2.2", body: fisherLesson,
	},
	{
		name: "α", title: "Most of a table rests on one sentence",
		borrows: nav.PruneTab, source: johnson + ", section 2.4", body: alphaLesson,
	},
	{
		name: "Noise", title: "A tiny p-value can still be luck",
		borrows: nav.NoiseTab, source: tomeh + ", section 3", body: noiseLesson,
	},
	{
		name: "Classes", title: "One score means different things for different phrases",
		borrows: nav.NoiseTab, source: tomeh + ", section 4", body: classesLesson,
	},
	{
		name: "Idioms", title: "A frequent translation can be wrong on its own",
		borrows: nav.FlexibilityTab, source: sennrich + ", section 4", body: idiomLesson,
	},
	{
		name: "Comparing", title: "Is one system really better?",
		borrows: nav.CompareTab, source: riezler, body: comparingLesson,
	},
	{
		name: "Translating", title: "Can most of a table go at no cost?",
		borrows: nav.ExperimentTab, source: johnson + ", section 3, and " + zens, body: translatingLesson,
	},
}

// A Course is the lessons of one page. Some go by the corpus and some by the test
// set, each of which has a Learn tab of its own; the course has what these share.
type Course struct {
	attempt attempt
}

// NewCourse returns a course in which nothing has been answered.
func NewCourse() *Course { return &Course{} }

// NewTab returns the Learn tab of a dataset.
func (c *Course) NewTab(env *tab.Env) tab.Tab { return &Tab{Env: env, attempt: &c.attempt} }

// Borrowed implements tab.Course.
func (c *Course) Borrowed() []string {
	names := make([]string, len(lessons))
	for i := range lessons {
		names[i] = lessons[i].borrows
	}
	return names
}

// Prepare implements tab.Course.
func (c *Course) Prepare(settings *dataset.Settings, d *protocol.Dataset) {
	if settings.TestSet != nil {
		prepareComparing(settings.TestSet)
		return
	}
	prepareFisher(settings.Corpus, d)
	prepareTranslating(experimenttab.SettingsIn(settings))
}
