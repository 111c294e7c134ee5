package tab

import (
	"errors"
	"slices"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/link"
	"phraselab/ui/internal/nav"
)

// A List is the page's tabs, in the order of their buttons.
type List []Entry

func (l List) find(name string) (Entry, bool) {
	i := slices.IndexFunc(l, func(entry Entry) bool { return entry.Name == name })
	if i < 0 {
		return Entry{}, false
	}
	return l[i], true
}

// At returns the tab of a place. A remembered place may name one that does not
// exist, and then shows the Prune tab.
func (l List) At(place nav.Place) Entry {
	entry, ok := l.find(place.Tab)
	if !ok {
		entry, _ = l.find(nav.PruneTab)
	}
	return entry
}

// working returns the tab whose data and questions a place has: its own, or the
// one that its lesson borrows.
func (l List) working(place nav.Place) Entry {
	entry := l.At(place)
	if entry.Needs == ByLesson {
		borrowed := entry.Course.Borrowed()
		entry, _ = l.find(borrowed[place.LessonAmong(len(borrowed))])
	}
	return entry
}

// ShowsTestSet implements library.Tabs.
func (l List) ShowsTestSet(place nav.Place) bool { return l.working(place).Needs == TestSet }

// ShowsLesson implements library.Tabs.
func (l List) ShowsLesson(place nav.Place) bool { return l.At(place).Needs == ByLesson }

// CheckLink implements library.Tabs.
func (l List) CheckLink(state link.State) error {
	entry, ok := l.find(state.Tab)
	if !ok || entry.LinksTo != "" || !l.hasLesson(state.Lesson) {
		return errors.New("there is no such view")
	}
	place := nav.Place{Tab: state.Tab, Lesson: state.Lesson}
	if l.ShowsTestSet(place) != state.HasTestSet() || state.HasData() == (entry.Needs == Nothing) {
		return errors.New("its view does not suit its data")
	}
	if state.Settings == nil {
		return nil
	}
	if entry.Needs == Nothing {
		return dataset.ReadOwn(state.Settings, entry.Settings())
	}
	return l.usualSettings(l.dataAt(place), &protocol.Dataset{}).Read(state.Settings)
}

func (l List) hasLesson(lesson int) bool {
	return lesson >= 0 && slices.ContainsFunc(l, func(entry Entry) bool {
		return entry.Needs == ByLesson && lesson < len(entry.Course.Borrowed())
	})
}

// dataAt returns the dataset that a place shows and shares. For a tab that needs
// nothing, that is the corpus.
func (l List) dataAt(place nav.Place) Need {
	if l.ShowsTestSet(place) {
		return TestSet
	}
	return Corpus
}

// usualSettings returns the settings that a corpus or a test set starts with,
// including those of its tabs.
func (l List) usualSettings(kind Need, d *protocol.Dataset) *dataset.Settings {
	settings := dataset.UsualForTestSet()
	if kind == Corpus {
		settings = dataset.UsualForCorpus(d)
	}
	for _, entry := range l {
		if entry.Needs == kind && entry.Settings != nil {
			settings.Add(entry.Name, entry.Settings())
		}
	}
	return settings
}
