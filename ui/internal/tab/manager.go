package tab

import (
	"cmp"

	"phraselab/ui/internal/dataset"
)

// A Manager has the tabs of the open datasets, and knows which is shown.
type Manager struct {
	services    Services
	list        List
	withoutData *Env
	withData    map[envKey]*Env
}

type envKey struct {
	open     *dataset.Open
	settings dataset.Key
}

// NewManager returns a manager that has made no tab yet.
func NewManager(list List, services Services) *Manager {
	m := &Manager{services: services, list: list, withData: map[envKey]*Env{}}
	m.withoutData = m.newEnv()
	return m
}

func (m *Manager) newEnv() *Env {
	return &Env{Services: m.services, list: m.list, tabs: map[string]Tab{}}
}

// Entry describes the tab of the current place.
func (m *Manager) Entry() Entry { return m.list.At(m.services.History.Place) }

// Current returns the tab of the current place, or nil if its data is not open.
func (m *Manager) Current() Tab {
	entry := m.Entry()
	if entry.Needs == Nothing {
		return m.withoutData.Sibling(entry.Name)
	}
	env := m.Data()
	if env == nil {
		return nil
	}
	return env.Sibling(entry.Name)
}

// Data returns the dataset that the current place shows, with its settings and
// its tabs. It is nil if none is open.
func (m *Manager) Data() *Env {
	place := m.services.History.Place
	kind := m.list.dataAt(place)
	open := m.services.Library.Corpus
	if kind == TestSet {
		open = m.services.Library.TestSet
	}
	if open == nil {
		return nil
	}
	key := envKey{open: open, settings: open.Key}
	if m.list.ShowsLesson(place) {
		key.settings.InLesson = true
		key.settings.Lesson = place.Lesson
	}
	if m.withData[key] == nil {
		m.withData[key] = m.envFor(key, kind)
	}
	return m.withData[key]
}

// envFor makes the environment of an open dataset, which lasts until that is closed.
func (m *Manager) envFor(key envKey, kind Need) *Env {
	env := m.newEnv()
	env.open = key.open
	env.key = key.settings
	env.InLesson = key.settings.InLesson
	env.Settings = m.firstSettings(env, kind)
	remembered := cmp.Or(env.Page.Host.Recall(env.key.String()), env.Page.Host.Recall(env.key.Former()))
	if err := env.Settings.Read([]byte(remembered)); err != nil {
		env.Settings = m.firstSettings(env, kind)   // there are none, or they are unsound
		env.Settings.Lesson().Hidden = env.InLesson // but a link shows what its maker saw
	}
	if kind == Corpus {
		env.Corpus = dataset.NewCorpus(env.Page, env.open, env.Settings.Corpus)
	}
	env.open.OnClose(func() {
		env.closeTabs()
		delete(m.withData, key)
	})
	return env
}

// firstSettings returns the settings of an environment before the user has changed any.
func (m *Manager) firstSettings(env *Env, kind Need) *dataset.Settings {
	settings := m.list.usualSettings(kind, env.Dataset())
	if env.InLesson {
		m.Entry().Course.Prepare(settings)
	}
	return settings
}

// Sync has the tabs ask for what they lack, and remembers their settings.
func (m *Manager) Sync() {
	working := m.list.working(m.services.History.Place).Name
	m.withoutData.syncHidden(working)
	env := m.Data()
	if env != nil {
		env.syncHidden(working)
	}
	if current := m.Current(); current != nil {
		current.Sync()
	}
	if env != nil {
		env.Page.Host.Remember(env.key.String(), env.Settings.JSON())
	}
}
