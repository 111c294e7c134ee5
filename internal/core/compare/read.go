package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A File is a reference, or the output of one run of a system.
type File struct {
	Name     string
	Kind     Kind
	Segments []Segment
	Notices  []message.Message

	// Only test sets in SGML or XML tell these.
	Role  Role
	Label string      // the sysid or refid, which Name ends with if the test set has several
	IDs   []SegmentID // one for each segment, or none
}

// A Segment is one line of text, one parse, or one score.
type Segment struct {
	Line  int    // where it starts in the file, from 1
	Text  string // of a parse, its words; of a score, the number as written
	Score float64
	Parse []Word
}

func (s Segment) isBlank() bool { return metric.IsBlank(s.Text) }

// ReadAll reads a whole file. It returns one File, or for a test set in SGML or
// XML, one for each of its references and systems.
func ReadAll(ctx context.Context, r *text.Reader, o ReadOptions) ([]*File, error) {
	f := &File{Name: r.Name(), Kind: o.Kind}
	var lines []Segment
	err := r.Each(func(block text.Block) error {
		data := string(block.Data)
		lines = slices.Grow(lines, strings.Count(data, "\n"))
		for line := range strings.Lines(data) {
			lines = append(lines, Segment{Line: len(lines) + 1, Text: line[:len(line)-1]})
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	f.Notices = r.Notices()
	sample := firstNonBlank(lines, 200)
	if cmp.Or(f.Kind, Sentences) == Sentences && looksLikeTestSet(sample) {
		return f.readTestSet(ctx, lines)
	}
	if f.Kind == "" {
		f.Kind = kindOf(sample)
	}
	switch f.Kind {
	case Sentences:
		f.Segments = lines
		f.noteMarkup(sample)
	case Parses:
		err = f.readParses(ctx, lines)
	case Scores:
		err = f.readScores(ctx, lines, sample, o.Column)
	default:
		err = o.Check()
	}
	if err != nil {
		return nil, err
	}
	return []*File{f}, nil
}

func firstNonBlank(lines []Segment, n int) (sample []Segment) {
	for _, line := range lines {
		if len(sample) == n {
			break
		}
		if !line.isBlank() {
			sample = append(sample, line)
		}
	}
	return sample
}

// kindOf goes by most of the lines, so that a faulty line is reported as a fault,
// and does not turn the file into plain text.
func kindOf(sample []Segment) Kind {
	if looksLikeParses(sample) {
		return Parses
	}
	if _, ok := findLayout(sample); ok {
		return Scores
	}
	return Sentences
}

// noteMarkup warns of segments in a file that does not start as a test set does.
func (f *File) noteMarkup(sample []Segment) {
	i := slices.IndexFunc(sample, func(s Segment) bool { return strings.HasPrefix(strings.TrimSpace(s.Text), "<seg id=") })
	if i >= 0 {
		f.note(sample[i].Line, "Remove what stands before <refset> or <tstset>, or save the segments as plain text", "this looks like SGML or XML, and its tags are scored as words")
	}
}

func (f *File) message(line int, remedy, format string, args ...any) message.Message {
	return message.Message{File: f.Name, Line: line, Problem: fmt.Sprintf(format, args...), Remedy: remedy}
}

func (f *File) note(line int, remedy, format string, args ...any) {
	f.Notices = append(f.Notices, f.message(line, remedy, format, args...))
}

func quote(s string) string { return message.Quote([]byte(s)) }
