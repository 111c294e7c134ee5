// Package importer makes datasets of the files that the user gives to the page.
//
// The worker first decides what they are for (drop.go), which the user can overrule
// (turn.go). The files of a corpus gather in a Draft. The worker identifies their roles, and
// imports them as soon as none is lacking. Workspace files and examples say
// themselves what they hold, and need no draft.
package importer

import (
	"slices"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/library"
	"phraselab/ui/internal/nav"
)

// An Importer has the files that are on their way in.
type Importer struct {
	Draft Draft

	page     *kit.Page
	history  *nav.History
	library  *library.Library
	scope    *kit.Scope
	fetching *kit.Task // an example, or a workspace file
	compared decided   // the last files that were taken for a new comparison
}

// New returns an importer with an empty draft.
func New(page *kit.Page, history *nav.History, datasets *library.Library) *Importer {
	return &Importer{Draft: newDraft(), page: page, history: history, library: datasets, scope: kit.NewScope(page)}
}

// OpenExample opens a dataset on the web. It is fetched unless it is stored.
func (im *Importer) OpenExample(bundle protocol.Bundle) {
	im.fetching.Drop()
	if id := im.library.MadeFrom(&bundle); id != "" {
		im.library.Enter(id)
		return
	}
	im.fetching = kit.Start(im.scope, protocol.OpenBundle, bundle, im.enterFetched, func(failure protocol.Failure) {
		im.page.Fail(failure)
		im.page.Host.Reveal("main")
	})
}

// enterFetched shows a dataset that came from a workspace file or an example.
func (im *Importer) enterFetched(imported protocol.Imported, _ protocol.Blob) {
	if imported.Settings != "" {
		im.page.Host.Remember(dataset.OwnKey(imported.ID), imported.Settings)
	}
	im.Draft = newDraft()
	im.library.EnterImported(imported)
}

// CurrentDraft returns the draft: with the files on their way, or if there are
// none, with those of the open corpus.
func (im *Importer) CurrentDraft() *Draft {
	open := im.library.Corpus
	switch {
	case im.Draft.Pending():
	case open == nil:
		im.Draft = newDraft()
	case im.Draft.MadeID != open.Dataset.ID:
		im.Draft = draftOf(open.Dataset)
	}
	return &im.Draft
}

// StoredFilesChanged has the draft show the open corpus's files as they now are.
func (im *Importer) StoredFilesChanged() {
	if im.Draft.Done {
		im.Draft = newDraft()
	}
}

func (im *Importer) addToDraft(files []protocol.File, blobs []protocol.Blob) {
	d := im.CurrentDraft()
	d.task.Drop()
	im.library.AbandonExample()

	// A file or two complete or correct an unfinished draft. More start anew.
	var earlier Draft
	if d.MadeID != "" || len(files) >= 3 {
		earlier = *d
		*d = newDraft()
	}
	for i, file := range files {
		d.add(file, blobs[i])
	}
	im.identify(earlier)
}

// identify has the roles of the draft's files detected, and shows them.
func (im *Importer) identify(earlier Draft) {
	d := &im.Draft
	d.Failure = nil
	d.Request.Lenient = recipe.Lenient{}
	im.history.Show(nav.DataTab)

	identified := func(files []protocol.File, _ protocol.Blob) { im.takeRoles(files, earlier) }
	d.task = kit.Start(im.scope, protocol.Identify, d.Request.Files, identified, d.fail, d.blobs...)
}

// takeRoles gives the draft's files their detected roles, and goes on to import
// them. A table or an alignment that comes alone joins the earlier draft's corpus.
func (im *Importer) takeRoles(files []protocol.File, earlier Draft) {
	d := &im.Draft
	d.Request.Files = files
	d.Request.Guessed = true

	alone := !slices.ContainsFunc(files, func(file protocol.File) bool { return !isTableOrAlignment(file) })
	if alone && earlier.Done && !earlier.Request.Example {
		for i, file := range earlier.Request.Files {
			if !isTableOrAlignment(file) && file.Role != protocol.Unused {
				d.add(file, earlier.blobs[i])
			}
		}
		d.Request.Recipe = earlier.lastRecipe
		d.lastRecipe = earlier.lastRecipe
		im.Import()
		return
	}
	// A file that cannot be read may have been meant as the table, so none is
	// built unasked.
	unreadable := slices.ContainsFunc(files, func(file protocol.File) bool { return file.Note != "" })
	if d.Has(protocol.TableRole) || !unreadable {
		im.Import()
	}
}

func isTableOrAlignment(file protocol.File) bool {
	return file.Role == protocol.TableRole || file.Role == protocol.AlignmentRole
}

// Import scores the draft if it is complete, and then shows the result.
func (im *Importer) Import() {
	d := &im.Draft
	d.task.Drop()
	d.Failure = nil
	if protocol.Lacking(d.Request.Files) == "" {
		d.task = kit.Start(im.scope, protocol.Import, d.Request, im.enterDraft, d.fail, d.blobs...)
	}
}

// enterDraft shows the dataset that the draft has become.
func (im *Importer) enterDraft(imported protocol.Imported, _ protocol.Blob) {
	d := &im.Draft
	replaced := d.Request.Replaces
	d.Request.Files = imported.Files
	d.Request.Replaces = imported.ID
	d.MadeID = imported.ID
	d.Done = true
	d.markStored(imported.ID)
	if replaced != "" {
		dataset.CarryReview(im.page.Host, replaced, imported.ID)
	}
	im.library.EnterImported(imported)
	im.forgetIfGone(replaced)
}

// Tokenize builds the open corpus again from tokenized, lower-cased text.
func (im *Importer) Tokenize() {
	im.Draft = newDraft()
	d := im.CurrentDraft()
	d.Request.Recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
	d.Sync()
	im.history.Show(nav.DataTab)
	im.Import()
}

// ImportSides makes a dataset of the two sides of a typed corpus, tokenized and in lower case.
func (im *Importer) ImportSides(sides [2]string) {
	im.library.LeaveLink()
	im.library.AbandonExample()
	im.library.Reopen()
	im.Draft.task.Drop()
	im.Draft = newDraft()
	d := &im.Draft
	add := func(name string, role protocol.Role, content protocol.Bytes) {
		d.add(protocol.File{Name: name, Role: role, Size: content.Size()}, content)
	}
	add("typed-source.txt", protocol.SourceRole, protocol.Bytes(sides[recipe.SourceSide]))
	add("typed-target.txt", protocol.TargetRole, protocol.Bytes(sides[recipe.TargetSide]))
	d.Request.Recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
	d.Sync()
	im.history.Show(nav.DataTab)
	im.Import()
}

// Reread changes how the draft's file i is read, and shows how it then looks.
func (im *Importer) Reread(i int, change func(*protocol.File)) {
	d := &im.Draft
	d.beginCorrection()
	file := &d.Request.Files[i]
	change(file)
	show := func(seen []protocol.File, _ protocol.Blob) {
		file.Preview = seen[0].Preview
		file.Note = seen[0].Note
		file.Layout = seen[0].Layout
	}
	d.task = kit.Start(im.scope, protocol.Identify, []protocol.File{*file}, show, d.fail, d.blobs[i])
}
