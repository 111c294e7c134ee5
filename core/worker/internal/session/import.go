package session

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/identify"
	"phraselab/internal/example"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/storage"
)

// Inherited is what a new dataset takes from the bundle that it comes in.
type Inherited struct {
	Name, Origin string
	Notices      []message.Message // if not nil, those of reading the original files
}

// Import makes a dataset of a call's files, stores it, and opens it.
func (all *Sessions) Import(c *call.Call, r protocol.ImportRequest, inherited Inherited) (protocol.Imported, error) {
	if lacking := protocol.Lacking(r.Files); lacking != "" {
		return protocol.Imported{}, message.Message{Problem: "This needs " + lacking, Remedy: "Add the file"}
	}
	im, err := runImport(c, all.library, r)
	if mismatch, ok := errors.AsType[scan.MismatchError](err); ok && mismatch.Swapped && r.Guessed {
		swapSides(r.Files)
		im, err = runImport(c, all.library, r)
	}
	if err != nil {
		return protocol.Imported{}, err
	}

	im.record.Name = cmp.Or(inherited.Name, im.record.Name)
	im.record.Origin = inherited.Origin
	if inherited.Notices != nil {
		im.record.Report.Notices = inherited.Notices
	}
	isOwn := inherited.Origin == "" && inherited.Notices == nil
	if err := all.save(c, im, r.Replaces, isOwn); err != nil {
		return protocol.Imported{}, err
	}
	imported, err := all.library.Imported(c.Ctx, im.record.ID)
	imported.Files = r.Files
	return imported, err
}

// swapSides exchanges the source and the target among files.
func swapSides(files []protocol.File) {
	if i := protocol.IndexOf(files, protocol.ParallelRole); i >= 0 {
		f := &files[i]
		f.Choice.Source = f.Layout.Target.ID
		f.Choice.Target = f.Layout.Source.ID
		return
	}
	swapRoles(files, protocol.SourceRole, protocol.TargetRole)
	swapRoles(files, protocol.TestSourceRole, protocol.TestReferenceRole)
}

// swapRoles exchanges two roles, if both are taken.
func swapRoles(files []protocol.File, a, b protocol.Role) {
	first := protocol.IndexOf(files, a)
	second := protocol.IndexOf(files, b)
	if first >= 0 && second >= 0 {
		files[first].Role = b
		files[second].Role = a
	}
}

// save stores an imported dataset, and only then removes the one that it replaces. If the user's own
// files are stored already, it opens that dataset instead.
func (all *Sessions) save(c *call.Call, im *importer, replaces string, isOwn bool) error {
	if replaces != "" {
		old, _, err := all.library.Find(c.Ctx, replaces)
		switch {
		case err != nil, old.Kind == protocol.TestSet && len(im.unusedFiles()) > 0:
			replaces = "" // it is gone, or has files that would be lost with it
		case old.Kind != protocol.TestSet && old.Name != nameFor(&old): // the user has named it
			im.record.Name = old.Name
		}
	}
	store, err := all.store(c, im, isOwn)
	if err != nil {
		return err
	}

	// From here on, use the store's copies, so that the browser can free those in memory.
	stored, err := fetchFiles(context.WithoutCancel(c.Ctx), &im.record, store)
	if err != nil {
		return err
	}
	for role, file := range im.files {
		file.Replace(stored[role].Blob())
	}
	all.current.Put(im.record.ID, all.newSession(im.record, store, im.dataset))
	return all.library.Supersede(c.Ctx, replaces, &im.record)
}

func (all *Sessions) store(c *call.Call, im *importer, isOwn bool) (storage.Store, error) {
	if isOwn {
		twin, store := all.library.Twin(c, &im.record, im.parts())
		if store != nil && slices.Equal(twin.Report.Notices, im.record.Report.Notices) {
			im.record = twin
			return store, nil
		}
	}
	return all.library.Add(c, &im.record, im.parts())
}

// nameFor returns what a dataset is called until the user names it.
func nameFor(d *protocol.Dataset) string {
	name := func(role protocol.Role) string { return protocol.BaseName(d.File(role).Name) }
	switch {
	case d.Example:
		return "Life in a port town (model-written)"
	case protocol.HasRole(d.Files, protocol.ParallelRole):
		return name(protocol.ParallelRole)
	}
	return name(protocol.SourceRole) + " → " + name(protocol.TargetRole)
}

// buildExample imports the built-in corpus as a user's would be, but into memory.
func (all *Sessions) buildExample(c *call.Call) (*Session, error) {
	own := *c
	own.Blobs = nil
	own.NewBlob = protocol.NewBytesWriter // it is small, and the browser's blobs are slower

	r := protocol.ImportRequest{Recipe: recipe.DefaultDataset(), Example: true}
	r.Recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
	add := func(name string, role protocol.Role, content protocol.Bytes) {
		preview := identify.Preview(text.Block{Data: content})
		r.Files = append(r.Files, protocol.File{Name: name, Role: role, Size: content.Size(), Preview: preview})
		own.Blobs = append(own.Blobs, content)
	}
	source, target := example.Corpus("train")
	add("port-town.fr", protocol.SourceRole, source)
	add("port-town.en", protocol.TargetRole, target)
	source, target = example.Corpus("test")
	add("test.fr", protocol.TestSourceRole, source)
	add("test.en", protocol.TestReferenceRole, target)

	im, err := runImport(&own, all.library, r)
	if err != nil {
		return nil, err
	}
	store, err := all.library.AddExample(c.Ctx, &im.record, im.parts())
	if err != nil {
		return nil, err
	}
	return all.newSession(im.record, store, im.dataset), nil
}
