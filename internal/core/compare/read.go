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

// A Kind is what a file holds.
type Kind string

// The kinds of file.
const (
	Sentences Kind = "text"   // one segment to a line
	Parses    Kind = "conllu" // dependency parses
	Scores    Kind = "scores" // one score to a line
)

// Kinds lists the kinds of file.
func Kinds() []Kind { return []Kind{Sentences, Parses, Scores} }

// Label returns the kind as it stands inside a sentence.
func (k Kind) Label() string {
	switch k {
	case Parses:
		return "CoNLL-U parses"
	case Scores:
		return "per-segment scores"
	}
	return "plain text"
}

// Metrics lists the metrics that such files can be scored with.
func (k Kind) Metrics() []string {
	switch k {
	case Parses:
		return []string{metric.DependencyF}
	case Scores:
		return []string{metric.MeanOfScores}
	}
	return []string{metric.BLEU, metric.ChrF, metric.ChrFPlus, metric.TER, metric.NIST, metric.Length}
}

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

// ReadOptions settle what a file leaves open. The zero value suits most files.
type ReadOptions struct {
	Kind   Kind   `json:"kind"`   // "" tells it from the content
	Column string `json:"column"` // in a table of scores: a column's heading, or its number from 1
}

// Check returns an error for a kind of file that there is not.
func (o ReadOptions) Check() error { return oneOf("kind of input", cmp.Or(o.Kind, Sentences), Kinds()) }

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

// list joins items as a sentence does: "a, b and c".
func list[S ~string](items []S, conjunction string) string {
	var b strings.Builder
	for i, item := range items {
		if i > 0 && i == len(items)-1 {
			b.WriteString(" " + conjunction + " ")
		} else if i > 0 {
			b.WriteString(", ")
		}
		b.WriteString(string(item))
	}
	return b.String()
}

// oneOf returns an error unless value is among the choices.
func oneOf[S ~string](what string, value S, choices []S) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return message.Message{Problem: fmt.Sprintf("there is no %s called %s", what, quote(string(value))), Remedy: "Choose " + list(choices, "or")}
}
