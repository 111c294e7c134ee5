package ui

import (
	"slices"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/lab"
)

// A draft is a set of files on its way to becoming a dataset. It outlives the
// import, so that roles and encodings can be corrected from the originals.
type draft struct {
	request lab.ImportRequest
	blobs   []lab.Blob // by file; nil for one that is read from storage
	task    *task
	failure *lab.Failure
	shows   string     // the dataset that these files were last made into, if any
	done    bool       // they have not been changed since
	recipe  lab.Recipe // as of the last sync
}

func newDraft() draft {
	return draft{request: lab.ImportRequest{Recipe: lab.UsualRecipe()}, recipe: lab.UsualRecipe()}
}

// sync takes a change of the recipe for a correction.
func (d *draft) sync() {
	if d.recipe != d.request.Recipe {
		d.recipe = d.request.Recipe
		d.edit()
	}
}

func (d *draft) add(f lab.File, blob lab.Blob) {
	d.request.Files, d.blobs = append(d.request.Files, f), append(d.blobs, blob)
}

func (d *draft) has(role lab.Role) bool {
	return slices.ContainsFunc(d.request.Files, func(f lab.File) bool { return f.Role == role })
}

// Drop takes files that the user dropped on the element that has an id, or chose in it.
func (a *App) Drop(id string, files []Dropped) {
	if len(files) == 0 {
		return
	}
	defer a.sync()
	var named []lab.File
	var blobs []lab.Blob
	for _, f := range files {
		named, blobs = append(named, lab.File{Name: f.Name, Size: f.Blob.Size()}), append(blobs, f.Blob)
	}
	if take := a.takers[id]; take != nil {
		take(named, blobs)
		return
	}
	if a.leaveLink(); a.listing != nil {
		a.setListing(*a.listing)
	}
	if len(files) == 1 && strings.HasSuffix(strings.ToLower(files[0].Name), ".zip") {
		a.fetching.drop()
		a.fetching = start(a, lab.OpenWorkspace, files[0].Name, a.openImported, nil, blobs...)
		return
	}
	if a.place.Tab == compareTab || lab.LookLikeOutputs(named) {
		a.addOutputs(named, blobs)
		return
	}
	d := a.shownDraft()
	d.task.drop()
	if a.example.active() {
		a.example.drop()
		a.place.Dataset = ""
	}
	// A file or two complete or correct an unfinished draft. More start anew.
	var earlier draft
	if d.shows != "" || len(files) >= 3 {
		earlier, *d = *d, newDraft()
	}
	d.request.Files, d.blobs = append(d.request.Files, named...), append(d.blobs, blobs...)
	d.failure, d.request.SkipBad, d.request.AllowMissing = nil, false, false
	a.show(dataTab)
	a.identify(earlier)
}

// identify gives the draft's files their roles, and goes on to import them. A
// table or an alignment that comes alone joins the earlier draft's corpus.
func (a *App) identify(earlier draft) {
	d := &a.draft
	d.task = start(a, lab.Identify, d.request.Files, func(identified []lab.File, _ lab.Blob) {
		d.request.Files, d.request.Guessed = identified, true
		alone := !slices.ContainsFunc(identified, func(f lab.File) bool { return f.Role != lab.Table && f.Role != lab.Alignment })
		if alone && earlier.done && !earlier.request.Example {
			for i, f := range earlier.request.Files {
				if f.Role != lab.Table && f.Role != lab.Alignment && f.Role != lab.Unused {
					d.add(f, earlier.blobs[i])
				}
			}
			d.request.Recipe, d.recipe = earlier.recipe, earlier.recipe
			a.importDraft()
			return
		}
		// A file that cannot be read may have been meant as the table.
		if d.has(lab.Table) || !slices.ContainsFunc(identified, func(f lab.File) bool { return f.Note != "" }) {
			a.importDraft()
		}
	}, d.fail, d.blobs...)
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
			a.host.Remember(ownSettingsKey(old), "")
		}
		d.request.Files, d.request.Replaces, d.shows, d.done = imported.Files, imported.ID, imported.ID, true
		for i := range d.request.Files {
			f := &d.request.Files[i]
			f.StoredIn, f.StoredPart = imported.ID, f.Role
		}
		a.listing = &imported.Listing
		a.enter(imported.ID)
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
		*d = newDraft()
	} else if open := a.open.dataset; d.shows != open.ID {
		*d = draft{shows: open.ID, done: true, recipe: open.Recipe, request: lab.ImportRequest{Recipe: open.Recipe, Example: open.Example, Credit: open.Credit, Lenient: open.Lenient}}
		if open.ID != lab.ExampleID {
			d.request.Replaces = open.ID
		}
		for _, f := range open.Files {
			if f.StoredIn, f.StoredPart = open.ID, f.Role; !f.Made {
				d.add(f, nil)
			}
		}
	}
	return d
}

// tokenize builds the open dataset again from tokenized, lower-cased text.
func (a *App) tokenize() {
	a.draft = newDraft()
	d := a.shownDraft()
	d.request.Recipe.Prepare = text.Preparation{Tokenize: true, Lowercase: true}
	d.sync()
	a.show(dataTab)
	a.importDraft()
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

// reread changes how file i is read, and shows how it then looks.
func (a *App) reread(i int, change func(*lab.File)) {
	d := &a.draft
	d.edit()
	f := &d.request.Files[i]
	change(f)
	d.task = start(a, lab.Identify, []lab.File{*f}, func(seen []lab.File, _ lab.Blob) {
		f.Preview, f.Note, f.Layout = seen[0].Preview, seen[0].Note, seen[0].Layout
	}, d.fail, d.blobs[i])
}
