package lab

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"phraselab/internal/example"
	"phraselab/internal/message"
)

// TestSet is the Kind of a dataset that holds references and system outputs.
// Its files are stored as the user gave them, as the parts file-0, file-1 and
// so on, and can be added to.
const TestSet = "test-set"

// The roles of a test set's files.
const (
	Reference Role = "reference"
	Output    Role = "output"
)

// ExampleSetID names the built-in test set, which is never stored.
const ExampleSetID = "example-outputs"

func filePart(i int) string { return fmt.Sprint("file-", i) }

// A SetRequest makes or changes a test set.
type SetRequest struct {
	ID    string // of the set to change; "" or ExampleSetID makes a new one
	Files []File // its files, with the user's changes; nil for none
	Added []File // with the call's blobs; one with a known name replaces that file
}

var (
	referenceName = regexp.MustCompile(`(?i)(^|[^a-z])(refs?[a-d]?|refset|references?|gold)([^a-z]|$)`)
	tableName     = regexp.MustCompile(`(?i)table|rules|align`)
	runName       = regexp.MustCompile(`(?i)[._-]?(run|opt|seed)[._-]?\d+`)
)

// LookLikeOutputs reports whether files' names show a reference and at least
// one other file, and no sign of a table to prune.
func LookLikeOutputs(files []File) bool {
	named := func(pattern *regexp.Regexp) bool {
		return slices.ContainsFunc(files, func(f File) bool { return pattern.MatchString(f.Name) })
	}
	return len(files) > 1 && named(referenceName) && !named(tableName)
}

func (j *job) saveSet(r SetRequest) (Imported, error) {
	d, store := Dataset{Kind: TestSet}, Store(nil)
	parts := map[string]Blob{}
	switch r.ID {
	case "":
	case ExampleSetID: // the user's copy starts with the example's files
		d, parts = exampleSet()
	default:
		var err error
		if d, store, err = j.find(r.ID); err != nil {
			return Imported{}, err
		}
	}
	named := store == nil && !d.Example || d.Name == setName(d.Files) // by its files, not by the user
	if r.Files != nil {
		if len(r.Files) != len(d.Files) {
			return Imported{}, errors.New("these files were changed in another tab; reload the page")
		}
		d.Files = r.Files
	}
	for i, f := range r.Added {
		parts[filePart(d.addFile(f))] = j.blobs[i]
	}
	d.Origin = ""
	if d.Revision++; len(r.Added) > 0 {
		groupRuns(d.Files)
	}
	if named {
		d.Name = setName(d.Files)
	}
	err := j.keepSet(&d, store, parts)
	if err != nil {
		return Imported{}, err
	}
	listing, err := j.list(false)
	return Imported{ID: d.ID, Listing: listing}, err
}

// keepSet adds a new set, or updates one that a store has.
func (j *job) keepSet(d *Dataset, store Store, parts map[string]Blob) error {
	if store == nil {
		_, err := j.add(d, parts)
		return err
	}
	d.Bytes = 0
	for _, f := range d.Files {
		d.Bytes += f.Size
	}
	return store.Update(j.ctx, d.ID, d.encode(), parts)
}

// addFile gives a file its place, and its role by its name.
func (d *Dataset) addFile(f File) int {
	if i := slices.IndexFunc(d.Files, func(old File) bool { return old.Name == f.Name }); i >= 0 {
		d.Files[i].Size, d.Files[i].URL, d.Files[i].SHA256 = f.Size, "", ""
		return i
	}
	switch {
	case f.Role != Unused: // the user has said
	case referenceName.MatchString(f.Name):
		f.Role = Reference
	case !sourceName.MatchString(f.Name):
		f.Role = Output
	}
	d.Files = append(d.Files, f)
	return len(d.Files) - 1
}

// groupRuns gives outputs whose names differ only in a run's number, such as
// base.run0.en and base.run1.en, the same system.
func groupRuns(files []File) {
	stem := func(f File) string { return runName.ReplaceAllString(f.Name, "") }
	for i, f := range files {
		isRun := func(other File) bool { return other.Role == Output && stem(other) != other.Name }
		if f.System == "" && isRun(f) && slices.ContainsFunc(files, func(o File) bool { return isRun(o) && o.Name != f.Name && stem(o) == stem(f) }) {
			files[i].System = stem(f)
		}
	}
}

func setName(files []File) string {
	var names []string
	for _, f := range files {
		if f.Role == Output && !slices.Contains(names, f.SystemName()) {
			names = append(names, f.SystemName())
		}
	}
	return message.Shorten("Comparison of "+cmp.Or(strings.Join(names, ", "), "systems"), 70)
}

// SystemName returns the system that an output belongs to.
func (f File) SystemName() string { return cmp.Or(strings.TrimSpace(f.System), f.Name) }

// ExampleSet returns the record of the built-in test set.
func ExampleSet() Dataset {
	d, _ := exampleSet()
	return d
}

func exampleSet() (Dataset, map[string]Blob) {
	d, parts := Dataset{ID: ExampleSetID, Kind: TestSet, Name: "Three translations (model-written)", Example: true}, map[string]Blob{}
	names, contents := example.Outputs()
	for i, name := range names {
		parts[filePart(d.addFile(File{Name: name, Size: int64(len(contents[i]))}))] = Bytes(contents[i])
	}
	return d, parts
}
