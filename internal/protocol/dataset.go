package protocol

import (
	"slices"
	"strconv"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// The methods for the list of datasets, and for making one of a corpus.
var (
	List         = Method[None, Listing]{"list"}
	Rename       = Method[RenameRequest, Listing]{"rename"}
	Delete       = Method[string, Listing]{"delete"} // by id
	Identify     = Method[[]File, []File]{"identify"}
	Import       = Method[ImportRequest, Imported]{"import"}
	Example      = Method[None, Listing]{"example"} // builds the built-in dataset
	AddTestFiles = Method[TestFilesRequest, Listing]{"add-test-files"}
)

// ExampleID names the built-in dataset. It is built when it is first opened, in the
// same way as a user's, and is never stored.
const ExampleID = "example"

// A Dataset is the stored record of a corpus with a scored table, or of a test set.
// docs/storage.md describes it and its parts.
type Dataset struct {
	Format    int                 `json:"format"`
	ID        string              `json:"id"`
	Kind      string              `json:"kind,omitempty"`     // TestSet, or "" for a corpus with a table
	Revision  int                 `json:"revision,omitempty"` // counts the changes of its files
	Name      string              `json:"name"`
	Created   int64               `json:"created"` // in milliseconds since 1970
	Bytes     int64               `json:"bytes"`   // of all parts
	Files     []File              `json:"files"`
	Sentences int                 `json:"sentences"`
	Sources   int                 `json:"sources"` // distinct source phrases
	Report    report.TableSummary `json:"report"`
	Recipe    recipe.Dataset      `json:"recipe"`
	Lenient   recipe.Lenient      `json:"lenient"`
	Credit    string              `json:"credit,omitempty"`  // to the makers of the data
	Origin    string              `json:"origin,omitempty"`  // the fingerprint of the bundle that it was made from
	Raw       bool                `json:"raw,omitempty"`     // the corpus looks untokenized
	Example   bool                `json:"example,omitempty"` // the corpus is the built-in one, which is model-written

	// Unsaved says why the dataset is only in memory, if it is.
	Unsaved string `json:"unsaved,omitempty"`
	NoRoom  bool   `json:"noRoom,omitempty"` // that is because storage is full
}

// File returns the file that has a role, or the zero File.
func (d *Dataset) File(role Role) File {
	if i := IndexOf(d.Files, role); i >= 0 {
		return d.Files[i]
	}
	return File{}
}

// Layout returns that of the file with both sides of the corpus, or nil if each side has its own.
func (d *Dataset) Layout() *report.CorpusLayout { return d.File(ParallelRole).Layout }

// PartOf returns the name under which file i is stored.
func (d *Dataset) PartOf(i int) string {
	if d.Kind == TestSet {
		return "file-" + strconv.Itoa(i)
	}
	return string(d.Files[i].Role)
}

// HasTestSet reports whether the dataset has files to test translations on.
func (d *Dataset) HasTestSet() bool {
	return HasRole(d.Files, TestSourceRole) && HasRole(d.Files, TestReferenceRole)
}

// A Listing is all datasets, the newest first.
type Listing struct {
	Datasets []Dataset
	Problems []string // why some or all stored ones cannot be shown

	// The core's own lists, for the page's menus: the formats that a file with both
	// sides can be read as, and the metrics that text can be scored with.
	CorpusFormats []report.CorpusFormatOption
	TextMetrics   []report.OfferedMetric
}

// Has reports whether a dataset is listed.
func (l Listing) Has(id string) bool {
	return slices.ContainsFunc(l.Datasets, func(d Dataset) bool { return d.ID == id })
}

// A RenameRequest gives a dataset another name.
type RenameRequest struct{ ID, Name string }

// An ImportRequest makes a dataset of files that have their roles.
type ImportRequest struct {
	Files    []File
	Guessed  bool   // the roles are Identify's, so sides that prove swapped may be put right
	Replaces string // a dataset that this one corrects, and takes its name from
	Recipe   recipe.Dataset
	Example  bool // the files are the built-in example's
	Credit   string
	recipe.Lenient
}

// Imported is the result of an import.
type Imported struct {
	ID       string
	Files    []File // as in the request, with the roles that they ended up with
	Listing  Listing
	Settings string // those that came in a workspace file
}

// A TestFilesRequest gives a dataset a test set, in place of any that it has: two
// files in any order, or one with both sides.
type TestFilesRequest struct {
	Dataset string
	Files   []File
}
