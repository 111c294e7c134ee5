package library

import (
	"phraselab/internal/protocol"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
)

// AddOutputs adds files to the open test set. A reference that comes with other
// files starts a new one, as does anything that is added to the example.
func (l *Library) AddOutputs(files []protocol.File, blobs []protocol.Blob) {
	request := protocol.SetRequest{Added: files}
	open := l.history.Place.TestSet
	if !protocol.LookLikeOutputs(files) && open != protocol.ExampleSetID {
		request.ID = open
	}
	l.history.Show(nav.CompareTab)
	l.SaveTestSet(request, blobs...)
}

// SaveTestSet makes or changes a test set, and then opens it.
func (l *Library) SaveTestSet(request protocol.SetRequest, blobs ...protocol.Blob) {
	open := func(saved protocol.Imported, _ protocol.Blob) {
		l.history.Place.TestSet = saved.ID
		l.SetListing(saved.Listing)
	}
	l.saving = kit.Start(l.scope, protocol.SaveSet, request, open, nil, blobs...)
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
