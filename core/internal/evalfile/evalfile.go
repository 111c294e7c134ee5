// Package evalfile reads the files of an evaluation: references, the outputs of
// translation systems, and per-segment scores. It turns them into segments that are
// lined up with each other.
//
//  1. ReadAll detects the format of one file, and reads it. read.go lists the
//     formats, and each has a file of its own. Those with rows and columns all go
//     on to table.go.
//  2. LineUp checks that the files belong together, brings their segments into one
//     order, and decides which segments count.
//
// A fault in a file is returned as a message.Message that names the file. What is
// merely unusual, such as a header that was skipped, becomes a notice.
package evalfile

import (
	"fmt"
	"slices"

	"phraselab/core/internal/scoring/tokenize"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A File is a reference, or the output of one run of a system.
type File struct {
	Name     string
	Kind     recipe.InputKind
	Segments []Segment
	Notices  []message.Message

	// Only some formats, such as test sets and tables, give these.
	InTestSet bool // it comes from SGML or XML
	Role      Role
	Label     string             // the sysid or refid, which Name ends with if the test set has several
	IDs       []SegmentID        // one for each segment, or none
	Table     *report.InputTable // how the columns were read, if the file has any
	Measure   Measure            // of its scores
}

// A Segment is one line of text, one parse, or one score.
type Segment struct {
	Line  int    // where it starts in the file, from 1
	Text  string // without a line feed; of a parse, its words; of a score, the number as written
	Score float64
	Parse []Word
	About *About // or nil
}

// About is what a file says of a segment besides its translation or its score. Any part may be "".
type About struct{ Source, Document, Domain string }

func (s Segment) isBlank() bool { return tokenize.IsBlank(s.Text) }

// A SegmentID names a segment within a test set.
type SegmentID struct{ Document, Segment string }

func (id SegmentID) String() string {
	if id.Document == "" {
		return "the id " + quote(id.Segment)
	}
	return fmt.Sprintf("segment %s of document %s", quote(id.Segment), quote(id.Document))
}

// A Role is what a file says that it is. Most files do not say.
type Role string

// The roles.
const (
	Reference  Role = "reference"
	Output     Role = "output"
	sourceText Role = "source" // it goes into About
)

// WithRole returns the files that are known to have a role, or all of them if
// none is: a test set's output may well serve as a reference.
func WithRole(files []*File, role Role) []*File {
	chosen := filesWhere(files, func(f *File) bool { return f.Role == role })
	if len(chosen) == 0 {
		return files
	}
	return chosen
}

func filesWhere(files []*File, holds func(*File) bool) []*File {
	return slices.DeleteFunc(slices.Clone(files), func(f *File) bool { return !holds(f) })
}

// Names returns the names of some files.
func Names(files []*File) []string {
	var names []string
	for _, f := range files {
		names = append(names, f.Name)
	}
	return names
}

// filledLength returns the number of segments without the blank ones at the end.
func (f *File) filledLength() int {
	n := len(f.Segments)
	for n > 0 && f.Segments[n-1].isBlank() {
		n--
	}
	return n
}

// hasContent reports whether any segment is not blank.
func (f *File) hasContent() bool { return f.filledLength() > 0 }

// note adds a notice, and puts the file's name in it.
func (f *File) note(notice message.Message) {
	notice.File = f.Name
	f.Notices = append(f.Notices, notice)
}

func quote(s string) string { return message.Quote([]byte(s)) }
