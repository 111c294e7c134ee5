package library

import (
	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
)

// AddOutputs adds files to the open test set. Anything that is added to the example starts a new one.
func (l *Library) AddOutputs(files []protocol.File, blobs []protocol.Blob) {
	l.SaveTestSet(protocol.SetRequest{ID: l.OwnTestSet(), Added: files}, nil, blobs...)
}

// OwnTestSet returns the id of the open test set, or "" if that is the example.
func (l *Library) OwnTestSet() string {
	if open := l.history.Place.TestSet; open != protocol.ExampleSetID {
		return open
	}
	return ""
}

// A Refusal is some files that were not saved, since the open comparison would no longer work.
type Refusal struct {
	Set     string // the id of that comparison
	Problem string
	Insist  func() // saves them all the same
}

// SaveTestSet makes or changes a test set, and then opens it. Saved, if not nil, is told its id.
func (l *Library) SaveTestSet(request protocol.SetRequest, saved func(id string), blobs ...protocol.Blob) {
	l.Refused = nil
	l.history.Show(nav.CompareTab)
	open := func(imported protocol.Imported, _ protocol.Blob) {
		l.history.Place.TestSet = imported.ID
		l.SetListing(imported.Listing)
		if saved != nil {
			saved(imported.ID)
		}
	}
	failed := func(failure protocol.Failure) {
		if failure.Kind != protocol.Unfit {
			l.page.Fail(failure)
			return
		}
		l.Refused = &Refusal{Set: request.Shown.Set, Problem: failure.Text, Insist: func() {
			request.Shown = protocol.ReadRequest{}
			l.SaveTestSet(request, saved, blobs...)
		}}
	}
	l.saving = kit.Start(l.scope, protocol.SaveSet, request, open, failed, blobs...)
}

// SavingTestSet reports whether the open test set is about to change.
func (l *Library) SavingTestSet() bool { return l.saving.Running() }

// SaveWorkspace downloads a dataset and its settings as one workspace file.
func (l *Library) SaveWorkspace(d *protocol.Dataset, settings string) {
	save := func(_ protocol.None, file protocol.Blob) {
		l.page.Host.Save(protocol.SafeName(d.Name)+protocol.WorkspaceEnding, file)
	}
	kit.Start(l.scope, protocol.SaveWorkspace, protocol.WorkspaceRequest{ID: d.ID, Settings: settings}, save, nil)
}
