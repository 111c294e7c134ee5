package protocol

import (
	"slices"

	"phraselab/internal/example"
)

// TestSet is the Kind of a dataset that holds references and system outputs. Its
// files are stored as the user gave them, and can be added to.
const TestSet = "test-set"

// ExampleSetID names the built-in test set, which is never stored.
const ExampleSetID = "example-outputs"

// A SetRequest makes or changes a test set.
type SetRequest struct {
	ID     string // of the set to change; "" or ExampleSetID makes a new one
	Files  []File // its files, with the user's changes; nil for none
	Added  []File // with the call's blobs; one with a known name replaces that file
	Remove string // the name of a file to take out

	Replaces string // a corpus whose files are added, and which goes once they are stored
	// Shown is the comparison on screen. If that works, a request that leaves one that does not
	// fails as Unfit, and changes nothing.
	Shown ReadRequest
}

// AddFile adds a file to a test set, and returns its index. A new file without a
// role gets one by its name. A file with a known name takes that file's place.
func (d *Dataset) AddFile(f File) int {
	if i := slices.IndexFunc(d.Files, func(old File) bool { return old.Name == f.Name }); i >= 0 {
		d.Files[i].Size = f.Size
		d.Files[i].URL = ""
		d.Files[i].SHA256 = ""
		d.Files[i].Unpacked = nil
		return i
	}
	switch {
	case f.Role != Unused: // the user has said
	case referenceName.MatchString(f.Name):
		f.Role = ReferenceRole
	case documentsName.MatchString(BaseName(f.Name)) && !HasRole(d.Files, DocumentsRole):
		f.Role = DocumentsRole
	case f.IsNamedSource() && !HasRole(d.Files, SourceRole):
		f.Role = SourceRole
	case !f.IsNamedSource():
		f.Role = OutputRole
	}
	d.Files = append(d.Files, f)
	return len(d.Files) - 1
}

// ExampleSet returns the record of the built-in test set. Its files are those of
// example.Outputs, in that order.
func ExampleSet() Dataset {
	d := Dataset{ID: ExampleSetID, Kind: TestSet, Name: "Three translations (model-written)", Example: true}
	names, contents := example.Outputs()
	for i, name := range names {
		d.AddFile(File{Name: name, Size: int64(len(contents[i]))})
	}
	return d
}
