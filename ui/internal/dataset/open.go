// Package dataset has what the tabs of one open dataset share. A dataset is a
// corpus with its phrase table, or a test set with systems' outputs.
//
//   - An Open is the dataset's record, for as long as it is open (open.go).
//   - Settings are the user's choices for it, and their stored form (settings.go).
//   - A Corpus adds the state that several tabs of a corpus use (corpus.go, noise.go).
package dataset

import (
	"strconv"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// An Open is a dataset that is open.
type Open struct {
	Dataset *protocol.Dataset // replaced whenever a newer listing arrives
	Key     Key               // of its settings

	closers []func()
}

// OnClose has a function called when the dataset is closed.
func (o *Open) OnClose(closer func()) { o.closers = append(o.closers, closer) }

// Close closes all that was made for the dataset. On nil it does nothing.
func (o *Open) Close() {
	if o == nil {
		return
	}
	for _, closer := range o.closers {
		closer()
	}
}

// A Key says under what name a dataset's settings are remembered. Each lesson and
// each link has settings of their own, so that they never overwrite the user's.
type Key struct {
	ID       string // of the dataset
	InLesson bool
	Lesson   int    // as in nav.Place, if so
	Link     string // as in nav.Place
}

// String returns the name. The others go on from that of the user's own settings
// with a dot, so that the host removes them together.
func (k Key) String() string { return k.name("learn-" + strconv.Itoa(k.Lesson)) }

// Former returns the name in the first release, in which all lessons shared their settings.
func (k Key) Former() string { return k.name("learn") }

func (k Key) name(lesson string) string {
	name := "phraselab.1.settings." + k.ID
	if k.InLesson {
		name += "." + lesson
	}
	if k.Link != "" {
		name += ".link-" + k.Link
	}
	return name
}

// OwnKey returns the name of the user's own settings for a dataset.
func OwnKey(id string) string { return Key{ID: id}.String() }

// Unsaved warns of a dataset that is only in memory.
func Unsaved(d *protocol.Dataset) []message.Message {
	if d.Unsaved == "" {
		return nil
	}
	remedy := "Download what you need, or open PhraseLab in an ordinary window of its own, with site data allowed"
	if d.NoRoom {
		remedy = "Download what you need, or delete other datasets and drop the files again"
	}
	return []message.Message{{
		Problem: "This dataset could not be stored (" + d.Unsaved + "), " +
			"and lasts only until you close or reload the page",
		Remedy: remedy,
	}}
}
