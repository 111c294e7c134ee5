package ui

import (
	"slices"

	"phraselab/internal/lab"
)

// A draft is a set of files on its way to becoming a dataset. It outlives the
// import, so that roles and encodings can be corrected from the originals.
type draft struct {
	request lab.ImportRequest
	blobs   []lab.Blob // by file; nil for one that is read from storage
	task    *task
	failure *lab.Failure
	done    bool // dataset request.Replaces was made from these very settings
}

// Drop takes files that the user dropped or chose.
func (a *App) Drop(files []Dropped) {
	if len(files) == 0 {
		return
	}
	d := &a.draft
	d.task.drop()
	// A file or two complete or correct an unfinished draft. More start anew.
	if d.request.Replaces != "" || len(files) >= 3 {
		*d = draft{}
	}
	for _, f := range files {
		d.request.Files = append(d.request.Files, lab.File{Name: f.Name, Size: f.Blob.Size()})
		d.blobs = append(d.blobs, f.Blob)
	}
	d.failure, d.request.SkipBad, d.request.AllowMissing = nil, false, false
	a.show(dataTab)
	d.task = start(a, lab.Identify, d.request.Files, func(identified []lab.File, _ lab.Blob) {
		d.request.Files, d.request.Guessed = identified, true
		a.importDraft()
	}, d.fail, d.blobs...)
	a.sync()
}

func (d *draft) fail(f lab.Failure) { d.failure = &f }

// importDraft scores the draft if it is complete, and then shows the result.
func (a *App) importDraft() {
	d := &a.draft
	d.task.drop()
	if d.failure = nil; lab.Lacking(d.request.Files) != "" {
		return
	}
	d.task = start(a, lab.Import, d.request, func(imported lab.Imported, _ lab.Blob) {
		if old := d.request.Replaces; old != "" {
			a.host.Remember(settingsKey(old), "")
		}
		d.request.Files, d.request.Replaces, d.done = imported.Files, imported.ID, true
		for i := range d.request.Files {
			f := &d.request.Files[i]
			f.StoredIn, f.StoredPart = imported.ID, f.Role
		}
		a.place.Dataset = imported.ID
		a.setListing(imported.Listing)
		a.show(pruneTab)
	}, d.fail, d.blobs...)
}

// shownDraft returns the files that the Data tab shows: those on their way, or
// else those of the open dataset.
func (a *App) shownDraft() *draft {
	d := &a.draft
	if pending := len(d.request.Files) > 0 && !d.done; pending {
		return d
	}
	if a.open == nil {
		*d = draft{}
	} else if id := a.open.dataset.ID; d.request.Replaces != id {
		*d = draft{done: true, request: lab.ImportRequest{Replaces: id, Files: slices.Clone(a.open.dataset.Files)}}
		for i := range d.request.Files {
			f := &d.request.Files[i]
			f.StoredIn, f.StoredPart = id, f.Role
			d.blobs = append(d.blobs, nil)
		}
	}
	return d
}

// edit precedes each correction by the user.
func (d *draft) edit() {
	d.task.drop()
	d.done, d.failure, d.request.Guessed = false, nil, false
}

// setRole gives file i a role. The file that had it gets i's old one.
func (d *draft) setRole(i int, role lab.Role) {
	d.edit()
	files := d.request.Files
	for k := range files {
		if files[k].Role == role && role != lab.Unused {
			files[k].Role = files[i].Role
		}
	}
	files[i].Role = role
}

// setEncoding reads file i in another encoding, and shows how it then looks.
func (a *App) setEncoding(i int, encoding string) {
	d := &a.draft
	d.edit()
	f := &d.request.Files[i]
	f.Encoding = encoding
	d.task = start(a, lab.Identify, []lab.File{*f}, func(seen []lab.File, _ lab.Blob) {
		f.Preview, f.Note = seen[0].Preview, seen[0].Note
	}, d.fail, d.blobs[i])
}
