package library

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"phraselab/core/worker/internal/call"
	"phraselab/internal/example"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// filePart names the part of a test set's file.
func filePart(index int) string { return fmt.Sprint("file-", index) }

func partsOf(files []protocol.Blob) Parts {
	parts := Parts{}
	for i, blob := range files {
		parts[filePart(i)] = blob
	}
	return parts
}

func exampleOutputs() []protocol.Blob {
	_, contents := example.Outputs()
	blobs := make([]protocol.Blob, len(contents))
	for i, content := range contents {
		blobs[i] = protocol.Bytes(content)
	}
	return blobs
}

// AddTestSet stores a new test set, with the content of each of its files.
func (l *Library) AddTestSet(c *call.Call, d protocol.Dataset, files []protocol.Blob) (protocol.Imported, error) {
	if _, err := l.Add(c, &d, partsOf(files)); err != nil {
		return protocol.Imported{}, err
	}
	return l.Imported(c.Ctx, d.ID)
}

// SaveTestSet makes or changes a test set.
func (l *Library) SaveTestSet(c *call.Call, r protocol.SetRequest) (protocol.Imported, error) {
	if r.ID != "" && r.ID != protocol.ExampleSetID {
		return l.changeTestSet(c, r)
	}
	d := protocol.Dataset{Kind: protocol.TestSet}
	d.Name = nameOfSet(nil)
	parts := Parts{}
	if r.ID == protocol.ExampleSetID { // the user's copy starts with the example's files
		d = protocol.ExampleSet()
		parts = partsOf(exampleOutputs())
	}
	if err := applyChanges(&d, parts, r, c.Blobs); err != nil {
		return protocol.Imported{}, err
	}
	if _, err := l.Add(c, &d, parts); err != nil {
		return protocol.Imported{}, err
	}
	return l.Imported(c.Ctx, d.ID)
}

func (l *Library) changeTestSet(c *call.Call, r protocol.SetRequest) (protocol.Imported, error) {
	d, store, err := l.Find(c.Ctx, r.ID)
	if err != nil {
		return protocol.Imported{}, err
	}
	parts := Parts{}
	if err := applyChanges(&d, parts, r, c.Blobs); err != nil {
		return protocol.Imported{}, err
	}
	d.Bytes = 0
	for _, f := range d.Files {
		d.Bytes += f.Size
	}
	if err := store.Update(c.Ctx, d.ID, encode(&d), parts); err != nil {
		return protocol.Imported{}, err
	}
	return l.Imported(c.Ctx, d.ID)
}

// applyChanges changes a set's record as a request asks, and puts the added blobs among its parts.
func applyChanges(d *protocol.Dataset, parts Parts, r protocol.SetRequest, added []protocol.Blob) error {
	namedByItsFiles := d.Name == nameOfSet(d.Files) // and not by the user
	if r.Files != nil {
		if len(r.Files) != len(d.Files) {
			return errors.New("these files were changed in another tab; reload the page")
		}
		d.Files = r.Files
	}
	for i, f := range r.Added {
		parts[filePart(d.AddFile(f))] = added[i]
	}
	if len(r.Added) > 0 {
		GroupRuns(d.Files)
	}
	if namedByItsFiles {
		d.Name = nameOfSet(d.Files)
	}
	d.Origin = ""
	d.Revision++
	return nil
}

var runNumber = regexp.MustCompile(`(?i)[._-]?(run|opt|seed)[._-]?\d+`)

// GroupRuns gives outputs whose names differ only in a run's number, such as
// base.run0.en and base.run1.en, the same system.
func GroupRuns(files []protocol.File) {
	stem := func(f protocol.File) string { return runNumber.ReplaceAllString(f.Name, "") }
	isRun := func(f protocol.File) bool { return f.Role == protocol.OutputRole && stem(f) != f.Name }
	for i, f := range files {
		isSibling := func(other protocol.File) bool {
			return isRun(other) && other.Name != f.Name && stem(other) == stem(f)
		}
		if f.System == "" && isRun(f) && slices.ContainsFunc(files, isSibling) {
			files[i].System = stem(f)
		}
	}
}

func nameOfSet(files []protocol.File) string {
	const longest = 70
	var systems []string
	for _, f := range files {
		if f.Role == protocol.OutputRole && !slices.Contains(systems, f.SystemName()) {
			systems = append(systems, f.SystemName())
		}
	}
	return message.Shorten("Comparison of "+cmp.Or(strings.Join(systems, ", "), "systems"), longest)
}
