package importer

import (
	"slices"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
)

// A Draft is a set of files on its way to becoming a corpus. It outlives the
// import, so that roles and encodings can be corrected from the originals.
type Draft struct {
	Request protocol.ImportRequest
	Failure *protocol.Failure
	MadeID  string // of the dataset that these files were last made into, if any
	Done    bool   // they have not been changed since
	reason  string // why they were taken for a corpus, for as long as that is shown

	blobs      []protocol.Blob // by file; nil for one that is read from storage
	task       *kit.Task
	lastRecipe recipe.Dataset // as of the last sync
}

func newDraft() Draft {
	usual := recipe.DefaultDataset()
	return Draft{Request: protocol.ImportRequest{Recipe: usual}, lastRecipe: usual}
}

// draftOf returns the draft that would make a stored dataset again.
func draftOf(stored *protocol.Dataset) Draft {
	d := Draft{
		Request: protocol.ImportRequest{
			Recipe:  stored.Recipe,
			Example: stored.Example,
			Credit:  stored.Credit,
			Lenient: stored.Lenient,
		},
		MadeID:     stored.ID,
		Done:       true,
		lastRecipe: stored.Recipe,
	}
	if stored.ID != protocol.ExampleID {
		d.Request.Replaces = stored.ID
	}
	for _, file := range stored.Files {
		if !file.Made {
			d.add(file, nil)
		}
	}
	d.markStored(stored.ID)
	return d
}

func (d *Draft) add(file protocol.File, blob protocol.Blob) {
	d.Request.Files = append(d.Request.Files, file)
	d.blobs = append(d.blobs, blob)
}

// markStored notes where the worker can find each file from now on.
func (d *Draft) markStored(id string) {
	for i := range d.Request.Files {
		file := &d.Request.Files[i]
		if file.Role != protocol.Unused {
			file.StoredIn = id
			file.StoredPart = string(file.Role)
		}
	}
}

// Has reports whether a file has that role.
func (d *Draft) Has(role protocol.Role) bool {
	return slices.ContainsFunc(d.Request.Files, func(file protocol.File) bool { return file.Role == role })
}

// HasOriginal reports whether file i is at hand as the user gave it.
func (d *Draft) HasOriginal(i int) bool { return d.blobs[i] != nil }

// Pending reports whether there are files, or changes, that are not imported yet.
func (d *Draft) Pending() bool { return len(d.Request.Files) > 0 && !d.Done }

// Working reports whether the worker is reading the files.
func (d *Draft) Working() bool { return d.task.Running() }

// Discard empties the draft.
func (d *Draft) Discard() {
	d.task.Drop()
	*d = newDraft()
}

// Sync takes a change of the recipe for a correction.
func (d *Draft) Sync() {
	if d.lastRecipe != d.Request.Recipe {
		d.lastRecipe = d.Request.Recipe
		d.beginCorrection()
	}
}

// SetRole gives file i a role. The file that had it gets i's old one.
func (d *Draft) SetRole(i int, role protocol.Role) {
	d.beginCorrection()
	files := d.Request.Files
	for other := range files {
		if files[other].Role == role && role != protocol.Unused {
			files[other].Role = files[i].Role
		}
	}
	files[i].Role = role
}

// Remove takes file i out of the draft.
func (d *Draft) Remove(i int) {
	d.beginCorrection()
	d.Request.Files = slices.Delete(d.Request.Files, i, i+1)
	d.blobs = slices.Delete(d.blobs, i, i+1)
	if len(d.blobs) == 0 {
		d.Discard()
	}
}

func (d *Draft) beginCorrection() {
	d.task.Drop()
	d.Done = false
	d.Failure = nil
	d.Request.Guessed = false
}

func (d *Draft) fail(failure protocol.Failure) { d.Failure = &failure }
