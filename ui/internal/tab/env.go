package tab

import (
	"phraselab/internal/protocol"
	"phraselab/ui/internal/answers"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/glossary"
	"phraselab/ui/internal/importer"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/library"
	"phraselab/ui/internal/nav"
)

// Services are what every tab can use, whatever data it needs.
type Services struct {
	Page     *kit.Page
	History  *nav.History
	Library  *library.Library
	Importer *importer.Importer
	Glossary *glossary.Panel
	Answers  *answers.Book
}

// An Env is the environment that the tabs of one open dataset share. The tabs
// that need nothing share one that has only the services.
type Env struct {
	Services
	Settings *dataset.Settings
	Corpus   *dataset.Corpus // nil for a test set
	InLesson bool            // the tabs and the settings are one lesson's copies

	open *dataset.Open
	key  dataset.Key // under which the settings are remembered
	list List
	tabs map[string]Tab // those made so far, by name
}

// Dataset returns the latest record of the open dataset.
func (e *Env) Dataset() *protocol.Dataset { return e.open.Dataset }

// Sibling returns a tab of this environment, and makes it if need be.
func (e *Env) Sibling(name string) Tab {
	if e.tabs[name] == nil {
		entry, _ := e.list.find(name)
		e.tabs[name] = entry.New(e)
	}
	return e.tabs[name]
}

// syncHidden syncs what goes on beside the tab that is at work.
func (e *Env) syncHidden(working string) {
	if e.Corpus != nil {
		e.Corpus.Sync()
	}
	if e.Corpus != nil && !e.InLesson {
		e.Corpus.SyncReview()
	}
	for _, entry := range e.list {
		if hidden, ok := e.tabs[entry.Name].(Background); ok && entry.Name != working {
			hidden.SyncHidden()
		}
	}
}

func (e *Env) closeTabs() {
	for _, made := range e.tabs {
		made.Close()
	}
}
