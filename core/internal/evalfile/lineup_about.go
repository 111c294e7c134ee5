package evalfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/message"
)

// gatherAbout fills l.About from whichever files know something. A file that is given for the
// purpose goes before the others.
func (l *Lineup) gatherAbout(length int, documents *File) error {
	files := l.Files()
	if l.source != nil {
		if fault, ok := errors.AsType[message.Message](l.checkLength(l.source, length)); ok {
			fault.Problem = "the source is not used, since " + fault.Problem // no score depends on it
			l.Notices = append(l.Notices, fault)
			l.source = nil
		} else {
			files = append(files, l.source)
		}
	}
	l.About = make([]About, len(l.Counted))
	for k, i := range l.Counted {
		known := &l.About[k]
		if l.source != nil {
			known.Source = l.source.Segments[i].Text
		}
		for _, f := range files {
			if about := f.Segments[i].About; about != nil {
				known.Source = cmp.Or(known.Source, about.Source)
				known.Document = cmp.Or(known.Document, about.Document)
				known.Domain = cmp.Or(known.Domain, about.Domain)
			}
		}
	}
	if documents != nil {
		if err := l.readDocuments(documents, length); err != nil {
			return err
		}
	}
	return l.checkSources()
}

// checkLength refuses a file that does not have a line for each segment.
func (l *Lineup) checkLength(f *File, length int) error {
	if f.filledLength() <= length && length <= len(f.Segments) {
		return nil
	}
	return message.Message{
		File: f.Name,
		Problem: fmt.Sprintf("this file has %s, but %s has %s", message.Count(f.filledLength(), "line", "lines"),
			l.Files()[0].Name, message.Count(length, "segment", "segments")),
		Remedy: "Give it one line for each segment, in the same order, and no headings",
	}
}

// readDocuments takes a line for each segment: its document, or as WMT has it, its domain and its document.
func (l *Lineup) readDocuments(f *File, length int) error {
	if err := l.checkLength(f, length); err != nil {
		return err
	}
	l.Notices = append(l.Notices, f.Notices...)
	lines := make([]Segment, len(l.Counted))
	for k, i := range l.Counted {
		lines[k] = f.Segments[i]
	}
	// Without tabs, a space is taken for one only if every line has just one.
	hasTwoWords := !slices.ContainsFunc(lines, func(line Segment) bool { return len(strings.Fields(line.Text)) != 2 })
	for k, line := range lines {
		fields := strings.Split(strings.TrimSpace(line.Text), "\t")
		if hasTwoWords {
			fields = strings.Fields(line.Text)
		}
		if fields[0] == "" || len(fields) > 2 {
			return message.Message{
				File:    f.Name,
				Line:    line.Line,
				Problem: quote(line.Text) + " does not name one document",
				Remedy:  "Write the segment’s document on each line, or its domain, a tab and its document",
			}
		}
		l.About[k].Document = strings.TrimSpace(fields[len(fields)-1])
		if len(fields) == 2 {
			l.About[k].Domain = strings.TrimSpace(fields[0])
		}
	}
	return nil
}

// checkSources refuses a file whose own sources show that its rows are in another order. Sources
// that are merely spelled otherwise prove nothing.
func (l *Lineup) checkSources() error {
	isKnown := map[string]bool{}
	for _, about := range l.About {
		if about.Source != "" {
			isKnown[about.Source] = true
		}
	}
	for _, f := range l.Files() {
		for k, i := range l.Counted {
			own := f.Segments[i].About
			if own == nil || own.Source == l.About[k].Source || !isKnown[own.Source] {
				continue
			}
			return message.Message{
				File: f.Name,
				Line: f.Segments[i].Line,
				Problem: fmt.Sprintf("this row has the source %s, but it is paired with a row that has %s",
					quote(own.Source), quote(l.About[k].Source)),
				Remedy: "Put the rows of all files in the same order, or give each segment one id in all of them",
			}
		}
	}
	return nil
}

// checkCopies refuses files of outputs that hold different references.
func (l *Lineup) checkCopies() error {
	for _, copied := range l.copies {
		for _, i := range l.Counted {
			if i >= len(copied.Segments) || copied.Segments[i].isBlank() {
				continue
			}
			segment := copied.Segments[i]
			isSame := func(f *File) bool { return f.Segments[i].Text == segment.Text }
			if len(l.References) > 0 && !slices.ContainsFunc(l.References, isSame) {
				return message.Message{
					File:    copied.Name,
					Line:    segment.Line,
					Problem: "this reference differs from that of " + l.References[0].Name,
					Remedy:  "Check that the files have the same segments in the same order, or give the reference by itself",
				}
			}
		}
	}
	return nil
}
