package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// A Role is what a test set in SGML or XML says that a file is.
type Role string

// The roles. Other files have none.
const (
	Reference Role = "reference"
	Output    Role = "output"
	source    Role = "source"
)

// A SegmentID names a segment of a test set in SGML or XML.
type SegmentID struct{ Document, Segment string }

func (id SegmentID) String() string {
	return fmt.Sprintf("segment %s of document %s", quote(id.Segment), quote(id.Document))
}

// sets are the elements that hold a translation, in mteval's files and in WMT's.
var sets = map[string]Role{"refset": Reference, "tstset": Output, "srcset": source, "ref": Reference, "hyp": Output, "src": source}

// maxParts bounds the references and systems of one test set.
const maxParts = 200

// A testSetReader sorts the segments of a test set into files.
type testSetReader struct {
	tagScanner
	whole *File
	parts []*File
	byKey map[partKey]*part

	set, doc    tag // the open ones
	document    string
	role        Role
	label       string
	language    string // of the first translation that states one
	stray, loss int    // pieces of text outside any segment, and the line of the first
}

type partKey struct {
	role  Role
	label string
}

type part struct {
	*File
	lines map[SegmentID]int
}

// readTestSet returns a file for each reference and system, in order of appearance.
func (f *File) readTestSet(ctx context.Context, lines []Segment) ([]*File, error) {
	var all strings.Builder
	for _, line := range lines {
		all.WriteString(line.Text)
		all.WriteByte('\n')
	}
	r := &testSetReader{tagScanner: tagScanner{all.String(), 1}, whole: f, byKey: map[partKey]*part{}}
	for {
		before, t := r.next(ctx)
		if before = strings.TrimSpace(before); before != "" && r.doc.name != "" && r.set.name != "supplemental" {
			r.stray, r.loss = r.stray+1, cmp.Or(r.loss, t.line)
		}
		if t.name == "" {
			break
		}
		if err := r.element(ctx, t); err != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return r.finish()
}

func (r *testSetReader) element(ctx context.Context, t tag) error {
	if r.pass(t); t.name == "!--" {
		r.take(through(r.rest, "-->"))
		return nil
	}
	switch role, isSet := sets[t.name]; {
	case t.name == "seg":
		return r.segment(ctx, t)
	case t.isEmpty():
		return nil
	case isSet, t.name == "supplemental":
		r.set, r.role = t, cmp.Or(role, source)
		if language := t.get("lang"); r.role != source && language != "" {
			if r.language = cmp.Or(r.language, language); !strings.EqualFold(r.language, language) {
				return r.whole.message(t.line, "Save those of one language as a file of their own",
					"the file has translations into both %s and %s", quote(r.language), quote(language))
			}
		}
	case t.name == "/"+r.set.name:
		r.set, r.role = tag{}, ""
	case t.name == "doc":
		r.doc, r.document = t, cmp.Or(t.get("docid"), t.get("id"))
	case t.name == "/doc":
		r.doc, r.document = tag{}, ""
	default:
		return nil
	}
	r.label = cmp.Or(r.set.get("refid"), r.doc.get("sysid"), r.set.get("sysid"), r.set.get("system"), r.set.get("translator"))
	return nil
}

// segment reads up to </seg>. Other tags on the way are text.
func (r *testSetReader) segment(ctx context.Context, open tag) error {
	var content strings.Builder
	for closed := open.isEmpty(); !closed; {
		before, t := r.next(ctx)
		content.WriteString(before)
		if t.name == "" || t.name == "seg" {
			return r.whole.message(open.line, "Add </seg>, or copy the file again if it is cut off", "this <seg> is not closed")
		}
		written := r.pass(t)
		if closed = t.name == "/seg"; !closed {
			content.WriteString(written)
		}
	}
	if r.role == source {
		return nil
	}
	p := r.byKey[partKey{r.role, r.label}]
	if p == nil && len(r.parts) == maxParts {
		return r.whole.message(open.line, "Give all documents of a system the same sysid", "the file has more than %d references and systems", maxParts)
	}
	if p == nil {
		p = &part{&File{Name: r.whole.Name, Kind: Sentences, Role: r.role, Label: r.label}, map[SegmentID]int{}}
		r.byKey[partKey{r.role, r.label}], r.parts = p, append(r.parts, p.File)
	}
	if id := (SegmentID{r.document, open.get("id")}); id.Document != "" && id.Segment != "" {
		if first := p.lines[id]; first > 0 {
			return r.whole.message(open.line, "Give each segment its own id, and each reference or system its own refid or sysid",
				"%v was on line %d already", id, first)
		}
		p.lines[id], p.IDs = open.line, append(p.IDs, id)
	}
	sentence := strings.TrimSpace(strings.ReplaceAll(unescape(content.String()), "\n", " "))
	p.Segments = append(p.Segments, Segment{Line: open.line, Text: sentence})
	return nil
}

func (r *testSetReader) finish() ([]*File, error) {
	f := r.whole
	if open := cmp.Or(r.doc, r.set); open.name != "" {
		return nil, f.message(open.line, "Copy the file again if it is cut off", "this <%s> is not closed", open.name)
	}
	if len(r.parts) == 0 {
		return nil, f.message(0, "Choose a file with a refset or a tstset; the source is not needed", "this test set has no <seg> of a reference or a system")
	}
	if r.stray > 0 {
		f.note(r.loss, "Put it between <seg> and </seg> if it is to be scored", "text outside any <seg> was left out in %s, of which the first ends here",
			message.Count(r.stray, "place", "places"))
	}
	told := map[Role]bool{}
	for i, p := range r.parts {
		if !told[p.Role] {
			p.Notices, told[p.Role] = slices.Clone(f.Notices), true // once for each role, since a caller may take just one
		}
		if len(r.parts) > 1 {
			p.Label = cmp.Or(p.Label, string(p.Role), strconv.Itoa(i+1))
			p.Name += " (" + p.Label + ")"
		}
		if len(p.IDs) < len(p.Segments) {
			p.IDs = nil
			p.note(0, "", "not every segment has an id and a document, so they are matched by their order")
		}
	}
	return r.parts, nil
}

// WithRole returns the files that are known to have a role, or all of them if
// none is: a test set's output may well serve as a reference.
func WithRole(files []*File, role Role) []*File {
	if !slices.ContainsFunc(files, func(f *File) bool { return f.Role == role }) {
		return files
	}
	return slices.DeleteFunc(slices.Clone(files), func(f *File) bool { return f.Role != role })
}
