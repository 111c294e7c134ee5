package library

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"phraselab/core/worker/internal/call"
	"phraselab/internal/example"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// partsOf names the content of each of a test set's files.
func partsOf(d *protocol.Dataset, files []protocol.Blob) Parts {
	parts := Parts{}
	for i, blob := range files {
		parts[d.PartOf(i)] = blob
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
	if _, err := l.Add(c, &d, partsOf(&d, files)); err != nil {
		return protocol.Imported{}, err
	}
	return l.Imported(c.Ctx, d.ID)
}

// A Revision is a test set as a request would leave it. Nothing of it is stored yet.
type Revision struct {
	Record protocol.Dataset
	Files  []protocol.Blob

	request protocol.SetRequest
	changed Parts // those that differ from the stored ones
}

func (r *Revision) isNew() bool { return r.request.ID == "" || r.request.ID == protocol.ExampleSetID }

// Revise applies a request to a test set. The user's copy of the example starts with its files.
func (l *Library) Revise(c *call.Call, request protocol.SetRequest) (*Revision, error) {
	r := &Revision{request: request, changed: Parts{}}
	d := &r.Record
	*d = protocol.Dataset{Kind: protocol.TestSet, Name: nameOfSet(nil)}
	if request.ID != "" {
		var err error
		if *d, r.Files, err = l.Files(c.Ctx, request.ID); err != nil {
			return nil, err
		}
	}
	namedByItsFiles := d.Name == nameOfSet(d.Files) // and not by the user
	if request.Files != nil {
		if len(request.Files) != len(d.Files) {
			return nil, errors.New("these files were changed in another tab; reload the page")
		}
		d.Files = request.Files
	}
	r.remove(request.Remove)
	if err := l.addFiles(c, r); err != nil {
		return nil, err
	}
	if namedByItsFiles {
		d.Name = nameOfSet(d.Files)
	}
	d.Origin = ""
	d.Revision++
	return r, nil
}

// remove takes out the file that has a name, if any. The later ones move up.
func (r *Revision) remove(name string) {
	d := &r.Record
	at := slices.IndexFunc(d.Files, func(f protocol.File) bool { return f.Name == name })
	if at < 0 || name == "" {
		return
	}
	r.changed[d.PartOf(len(d.Files)-1)] = nil
	d.Files = slices.Delete(d.Files, at, at+1)
	r.Files = slices.Delete(r.Files, at, at+1)
	for i := at; i < len(d.Files); i++ {
		r.changed[d.PartOf(i)] = r.Files[i]
	}
}

func (l *Library) addFiles(c *call.Call, r *Revision) error {
	added := r.request.Added
	for i, f := range added {
		content, err := l.Content(c, added, i)
		if err != nil {
			return err
		}
		blob, err := c.CopyToCompare(f.Name, content.Blob)
		if err != nil {
			return err
		}
		f.Encoding = content.Encoding
		at := r.Record.AddFile(f)
		if at == len(r.Files) {
			r.Files = append(r.Files, nil)
		}
		r.Files[at] = blob
		r.changed[r.Record.PartOf(at)] = blob
	}
	if len(added) > 0 {
		GroupRuns(r.Record.Files)
	}
	return nil
}

// Save stores a revision. A test set that has lost its last file is deleted.
func (l *Library) Save(c *call.Call, r *Revision) (protocol.Imported, error) {
	d := &r.Record
	var err error
	switch {
	case r.isNew():
		err = l.saveNew(c, r)
	case len(d.Files) == 0:
		err = l.Delete(c.Ctx, d.ID)
	default:
		d.Bytes = 0
		for _, blob := range r.Files {
			d.Bytes += blob.Size()
		}
		err = l.Amend(c.Ctx, d.ID, r.changed, func(stored *protocol.Dataset) { *stored = *d })
	}
	if err != nil {
		return protocol.Imported{}, err
	}
	return l.Imported(c.Ctx, d.ID)
}

func (l *Library) saveNew(c *call.Call, r *Revision) error {
	d := &r.Record
	parts := partsOf(d, r.Files)
	if twin, store := l.Twin(c, d, parts); store != nil {
		*d = twin
	} else if _, err := l.Add(c, d, parts); err != nil {
		return err
	}
	return l.Supersede(c.Ctx, r.request.Replaces, d)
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
