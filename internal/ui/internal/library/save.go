package library

import (
	"phraselab/internal/lab"
	"phraselab/internal/ui/internal/kit"
	"phraselab/internal/ui/internal/nav"
)

// AddOutputs adds files to the open test set. A reference that comes with other
// files starts a new one, as does anything that is added to the example.
func (l *Library) AddOutputs(files []lab.File, blobs []lab.Blob) {
	request := lab.SetRequest{Added: files}
	open := l.history.Place.TestSet
	if !lab.LookLikeOutputs(files) && open != lab.ExampleSetID {
		request.ID = open
	}
	l.history.Show(nav.CompareTab)
	l.SaveTestSet(request, blobs...)
}

// SaveTestSet makes or changes a test set, and then opens it.
func (l *Library) SaveTestSet(request lab.SetRequest, blobs ...lab.Blob) {
	open := func(saved lab.Imported, _ lab.Blob) {
		l.history.Place.TestSet = saved.ID
		l.SetListing(saved.Listing)
	}
	l.saving = kit.Start(l.scope, lab.SaveSet, request, open, nil, blobs...)
}

// SavingTestSet reports whether the open test set is about to change.
func (l *Library) SavingTestSet() bool { return l.saving.Running() }

// SaveWorkspace downloads a dataset and its settings as one workspace file.
func (l *Library) SaveWorkspace(d *lab.Dataset, settings string) {
	save := func(_ lab.None, file lab.Blob) {
		l.page.Host.Save(lab.SafeName(d.Name)+lab.WorkspaceEnding, file)
	}
	kit.Start(l.scope, lab.SaveWorkspace, lab.WorkspaceRequest{ID: d.ID, Settings: settings}, save, nil)
}
