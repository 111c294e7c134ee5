package protocol

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A Role is what a file is used as. For a corpus, it also names the file's stored part.
type Role string

// The roles.
const (
	Unused Role = ""

	// Of a corpus with a table.
	SourceRole        Role = "source"
	TargetRole        Role = "target"
	ParallelRole      Role = "parallel" // both sides of the corpus in one file
	AlignmentRole     Role = "alignment"
	TableRole         Role = "table"
	TestSourceRole    Role = "test-source"
	TestReferenceRole Role = "test-reference"

	// Of a test set to compare, which may also have a source.
	DocumentsRole Role = "documents"
	ReferenceRole Role = "reference"
	OutputRole    Role = "output"
)

// A File is one of the user's files. In a call, its content is the blob with the
// same index, or if that is nil, a part of a stored dataset.
type File struct {
	Name     string               `json:"name"`
	Role     Role                 `json:"role"`
	Size     int64                `json:"size"`               // as the user gave it
	Encoding string               `json:"encoding,omitempty"` // the user's setting
	Preview  []string             `json:"preview,omitempty"`  // its first lines
	Made     bool                 `json:"made,omitempty"`     // by PhraseLab, not given by the user
	System   string               `json:"system,omitempty"`   // of an output, if not its own name
	URL      string               `json:"url,omitempty"`      // where it was fetched from
	SHA256   string               `json:"sha256,omitempty"`   // of what is there
	Unpacked *Digest              `json:"unpacked,omitempty"` // of a gzip file that is there, once it is unpacked
	Choice   recipe.CorpusChoice  `json:"choice,omitzero"`    // the user's, for a file with both sides
	Layout   *report.CorpusLayout `json:"layout,omitempty"`   // if it holds both sides

	Note       string `json:"-"` // why it cannot be used, or is not
	Decoded    bool   `json:"-"` // its content is UTF-8 by now
	StoredIn   string `json:"-"` // a dataset's id
	StoredPart string `json:"-"`
}

// A Digest tells some bytes from any others.
type Digest struct {
	Size   int64  `json:"size"`
	SHA256 string `json:"sha256"`
}

// SystemName returns the system that an output belongs to.
func (f File) SystemName() string { return cmp.Or(strings.TrimSpace(f.System), f.Name) }

// IndexOf returns the index of the first file that has a role, or -1.
func IndexOf(files []File, role Role) int {
	return slices.IndexFunc(files, func(f File) bool { return f.Role == role })
}

// HasRole reports whether any file has a role.
func HasRole(files []File, role Role) bool { return IndexOf(files, role) >= 0 }

// Lacking says what must still be given or chosen before files can be imported. It
// is empty when they are ready.
func Lacking(files []File) string {
	if HasRole(files, ParallelRole) {
		return ""
	}
	var needs []string
	if !HasRole(files, SourceRole) {
		needs = append(needs, "the corpus's source side")
	}
	if !HasRole(files, TargetRole) {
		needs = append(needs, "the corpus's target side")
	}
	return strings.Join(needs, " and ")
}

// What the names of files suggest. Each word must stand between non-letters.
var (
	referenceName = regexp.MustCompile(`(?i)(^|[^a-z])(refs?[a-d]?|refset|references?|gold)([^a-z]|$)`)
	sourceName    = regexp.MustCompile(`(?i)(^|[^a-z])(src|source)([^a-z]|$)`)
	targetName    = regexp.MustCompile(`(?i)(^|[^a-z])(tgt|trg|target)([^a-z]|$)`)
	documentsName = regexp.MustCompile(`(?i)(^|[^a-z])(docids?|doc-?ids?)([^a-z]|$)|\.docs$|^(docs|documents)(\.\w+)?$`)
	tableName     = regexp.MustCompile(`(?i)table|rules|align`)
)

// IsNamedSource reports whether the file's name says that it is a source side.
func (f File) IsNamedSource() bool { return sourceName.MatchString(f.Name) }

// IsNamedTarget reports whether the file's name says that it is a target side.
func (f File) IsNamedTarget() bool { return targetName.MatchString(f.Name) }

// LookLikeOutputs reports whether files' names show a reference and at least one
// other file, and no sign of a table to prune.
func LookLikeOutputs(files []File) bool {
	anyNamed := func(pattern *regexp.Regexp) bool {
		return slices.ContainsFunc(files, func(f File) bool { return pattern.MatchString(f.Name) })
	}
	return len(files) > 1 && anyNamed(referenceName) && !anyNamed(tableName)
}

// BaseName returns a file's name without the ending of its compression.
func BaseName(name string) string {
	for _, ending := range []string{".gz", ".bz2", ".xz", ".zst"} {
		name = strings.TrimSuffix(name, ending)
	}
	return name
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN._-]+`)

// SafeName returns a name that any file system takes, and that has no folders.
func SafeName(name string) string {
	const longest = 80
	safe := unsafeInName.ReplaceAllString(message.Shorten(name, longest), "-")
	return cmp.Or(strings.Trim(safe, ".-"), "file")
}
