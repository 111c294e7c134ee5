package kit

import (
	"phraselab/internal/protocol"
)

// A Host is what the page needs from a browser.
type Host interface {
	// Call asks the worker. Its callbacks run later, on the page's thread, and
	// never after cancel.
	Call(call protocol.Call, progress func(protocol.Progress), done func(protocol.Reply)) (cancel func())
	// Invalidate has the page rendered soon.
	Invalidate()
	// Reveal scrolls to an element after the next render, and gives it the focus.
	Reveal(id string)
	// Save offers a file as a download.
	Save(name string, content protocol.Blob)
	// Remember keeps a small value across reloads; "" removes it, and all values
	// whose keys go on from its key with a dot.
	Remember(key, value string)
	// Recall returns what was remembered, or "".
	Recall(key string) string
	// RecallShared is Recall for a value that other browser tabs may have changed since.
	RecallShared(key string) string
	// Prerendered returns the HTML of an element as the document first had it, or "".
	Prerendered(id string) string
	// Animate calls step before each frame, until it reports that no more follow. For a user who
	// wants less motion, all steps come before one frame.
	Animate(step func() (more bool))
	// SavePicture offers an SVG image as a download in PNG.
	SavePicture(name, svg string)
	// Persist finds out whether the browser will keep the site's data until the user clears it.
	// With ask, it first asks for that. The answer comes later, on the page's thread, or never.
	Persist(ask bool, answer func(granted bool))
	// Location returns the current entry of the history.
	Location() Location
	// Go adds an entry to the history, or without push changes the current one.
	Go(to Location, push bool)
	// Copy puts the text of a field on the clipboard, and reports whether it could.
	Copy(id string) bool
	// Reload loads the page again.
	Reload()
}

// A Location is an entry of the browser's history.
type Location struct {
	Page     string // the address without its fragment
	Fragment string // a share link's, while the page shows that link
	State    string // a place, or "" for an address that was typed or followed
}
