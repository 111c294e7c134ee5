package bitext

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A pair is a sentence and its translation.
type pair struct {
	sides  [2]string
	line   int  // on which to write it; 0 means the next
	filler bool // it only keeps the place of a row that is no pair
}

// flat returns the pair with each side on one line.
func (p pair) flat() pair {
	p.sides = [2]string{oneLine(p.sides[0]), oneLine(p.sides[1])}
	return p
}

func (p pair) isBlank() bool { return p.sides == [2]string{} }

// A plan is a layout, and the scanner that reads a file by it.
type plan struct {
	Layout
	refusal error // why the choice cannot be met
	// scan calls emit with each pair. It may end with io.EOF.
	scan func(in *input, emit func(pair) error) error
}

// planFor returns nil if the file is no corpus, and no format was chosen.
func planFor(name string, first text.Block, c Choice) *plan {
	if err := c.Check(); err != nil {
		return &plan{refusal: err}
	}
	switch {
	case c.Format == TMX, c.Format == "" && looksLikeTMX(first):
		return planTMX(name, first, c)
	case c.Format == PO, c.Format == "" && looksLikePO(first):
		return planPO(name, c)
	}
	return planRows(name, first, c)
}

// errEnough stops a scanner when a sample is complete.
var errEnough = errors.New("enough")

// Inspect tells from a file's first block whether it holds both sides of a
// corpus, and how Split will read it. It is true of any file if c has a format.
// If c cannot be met, the layout has a Problem and no preview.
func Inspect(name string, first text.Block, c Choice) (Layout, bool) {
	p := planFor(name, first, c)
	if p == nil {
		return Layout{}, false
	}
	if p.refusal != nil {
		p.Problem = p.refusal.Error()
		return p.Layout, true
	}
	// The block may end in the middle of a unit, so faults are left to Split.
	_ = p.scan(sampleOf(name, first), func(next pair) error {
		if p.count(next.flat()); len(p.Preview) == previewPairs {
			return errEnough
		}
		return nil
	})
	p.Pairs = 0
	return p.Layout, true
}

const previewPairs = 3

func (l *plan) count(p pair) {
	if p.isBlank() {
		return
	}
	if l.Pairs++; len(l.Preview) < previewPairs {
		l.Preview = append(l.Preview, [2]string{message.Shorten(p.sides[0], 200), message.Shorten(p.sides[1], 200)})
	}
}

// Split writes each pair of a file as one line to source and one to target.
// Pairs of |||, TSV and CSV files keep their line numbers: blank lines stand for
// the headings and whatever else is no pair. The notices, which include those of
// r, tell what was left out. Memory does not grow with the file.
func Split(ctx context.Context, r *text.Reader, c Choice, source, target io.Writer) (Layout, []message.Message, error) {
	first, err := r.Next(nil)
	if err != nil && !errors.Is(err, io.EOF) {
		return Layout{}, nil, err
	}
	if err := ctx.Err(); err != nil {
		return Layout{}, nil, err
	}
	in := wholeOf(ctx, first, r)
	if len(first.Data) == 0 {
		return Layout{}, nil, in.fault(0, "the file is empty", "Choose a file with sentence pairs")
	}
	p := planFor(r.Name(), first, c)
	if p == nil {
		return Layout{}, nil, in.fault(0, "this does not look like both sides of a corpus, as “source ||| target”, TSV, CSV, TMX or PO",
			"If it is one side, give the other as a second file; otherwise set the format")
	}
	if p.refusal != nil {
		return p.Layout, nil, p.refusal
	}
	out := sideWriters{to: [2]*bufio.Writer{bufio.NewWriterSize(source, 64<<10), bufio.NewWriterSize(target, 64<<10)}}
	err = p.scan(in, func(next pair) error {
		next = next.flat()
		p.count(next)
		return out.write(next)
	})
	if err == nil || errors.Is(err, io.EOF) {
		err = out.flush()
	}
	if p.Fillers = out.lines - p.Pairs - out.blanks; err == nil && p.Pairs == 0 {
		err = noPairs(in, p.Layout)
	}
	if err != nil {
		return p.Layout, nil, err
	}
	return p.Layout, slices.Concat(r.Notices(), in.notices()), nil
}

func noPairs(in *input, l Layout) error {
	problem := "no sentence pair was found when it was read as " + l.String()
	for _, t := range in.tallies {
		problem += "; " + message.Count(t.count, t.one, t.many) + " " + t.what
	}
	return in.fault(0, problem, "Check the format and the sides")
}

// sideWriters keeps the two sides in step.
type sideWriters struct {
	to     [2]*bufio.Writer
	lines  int
	blanks int // rows that are blank in the file
}

func (w *sideWriters) write(p pair) error {
	blanks := max(0, p.line-1-w.lines)
	if w.lines += blanks + 1; p.isBlank() && !p.filler {
		w.blanks++
	}
	for i, to := range w.to {
		// A bufio.Writer repeats its first error, so the last write tells.
		for range blanks {
			_ = to.WriteByte('\n')
		}
		_, _ = to.WriteString(p.sides[i])
		if err := to.WriteByte('\n'); err != nil {
			return err
		}
	}
	return nil
}

func (w *sideWriters) flush() error {
	if err := w.to[0].Flush(); err != nil {
		return err
	}
	return w.to[1].Flush()
}

// oneLine trims s, and makes a space of each line break with the blanks around it.
func oneLine(s string) string {
	if strings.IndexByte(s, '\n') < 0 && strings.IndexByte(s, '\r') < 0 {
		return trim(s)
	}
	var parts []string
	for part := range strings.FieldsFuncSeq(s, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if part = trim(part); part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, " ")
}

func trim(s string) string { return strings.Trim(s, " \t") }
