package library

import "phraselab/internal/protocol"

// watchStorage asks the browser to keep this site's data for good, the first time that a visit
// stores any. Firefox passes the question on to the user, so a visit that only finds stored
// data just looks at the answer.
func (l *Library) watchStorage() {
	isFirst := l.known == nil
	if isFirst {
		l.known = map[string]bool{}
	}
	hasNew := false
	for _, d := range l.Listing.Datasets {
		if d.ID != protocol.ExampleID && d.Unsaved == "" && !l.known[d.ID] {
			l.known[d.ID] = true
			hasNew = true
		}
	}
	switch {
	case hasNew && isFirst:
		l.page.Host.Persist(false, l.setKeeping)
	case hasNew && !l.hasAskedToKeep:
		l.AskToKeep()
	}
}

// AskToKeep asks the browser not to clear this site's data by itself.
func (l *Library) AskToKeep() {
	l.hasAskedToKeep = true
	l.page.Host.Persist(true, l.setKeeping)
}

func (l *Library) setKeeping(granted bool) {
	l.Persistent = granted
	l.page.Host.Invalidate()
}
