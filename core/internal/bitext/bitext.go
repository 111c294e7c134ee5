// Package bitext reads a parallel corpus that is kept in one file, and splits it
// into two sides of one sentence to a line.
//
// A file goes through four steps:
//
//  1. Unless the user chose a format, one is detected (formats.go).
//  2. The format makes a plan: it finds the columns or languages, and ranks them.
//  3. Two of them become the source and the target (choose.go).
//  4. The plan's scanner yields the pairs, and counts what it skips.
//
// The first three steps see only the file's first block. So what Inspect shows as
// a preview is what Split then does with the whole file. A zip archive is opened
// first (archive.go), and then goes the same way.
package bitext

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A preview has the first few pairs, shortened to so many characters.
const (
	previewPairs  = 3
	previewLength = 200
)

// errPreviewFull stops a scanner when the preview is complete.
var errPreviewFull = errors.New("the preview is full")

// Inspect detects from the start of a file whether it holds both sides of a
// corpus, and how Split will read it. It reports true for any file if the choice
// has a format. If the choice cannot be met, the layout has a Problem and no preview.
func Inspect(ctx context.Context, r *text.Reader, choice recipe.CorpusChoice) (report.CorpusLayout, bool) {
	start, err := readOpening(ctx, r, choice)
	if err != nil {
		return report.CorpusLayout{Problem: err.Error()}, start != nil || choice.Format != ""
	}
	return start.inspect()
}

func (o *opening) inspect() (report.CorpusLayout, bool) {
	p := planFor(o)
	if p == nil {
		return report.CorpusLayout{}, false
	}
	sides, err := p.chooseSides(o.name)
	if err != nil {
		p.layout.Problem = err.Error()
		return p.layout, true
	}
	// The block may end in the middle of a row or an entry, so errors are left to Split.
	_ = p.scan(o.input(), sides, func(next pair) error {
		addToPreview(&p.layout, next.onOneLine())
		if len(p.layout.Preview) == previewPairs {
			return errPreviewFull
		}
		return nil
	})
	return p.layout, true
}

func addToPreview(layout *report.CorpusLayout, p pair) {
	if len(layout.Preview) == previewPairs || p.isBlank() {
		return
	}
	source := message.Shorten(p.sides[corpus.Source], previewLength)
	target := message.Shorten(p.sides[corpus.Target], previewLength)
	layout.Preview = append(layout.Preview, [2]string{source, target})
}

// Split writes each pair of a file as one line to source and one to target.
// Pairs in rows keep their line numbers: blank lines stand for the headings and
// whatever else is no pair. The notices, which include those of r, say what was
// skipped. Memory does not grow with the file, unless it is one piece of JSON.
func Split(
	ctx context.Context, r *text.Reader, choice recipe.CorpusChoice, source, target io.Writer,
) (report.CorpusLayout, []message.Message, error) {
	start, err := readOpening(ctx, r, choice)
	if err != nil {
		return report.CorpusLayout{}, nil, err
	}
	return start.split(ctx, source, target)
}

func (o *opening) split(ctx context.Context, source, target io.Writer) (report.CorpusLayout, []message.Message, error) {
	p := planFor(o)
	if p == nil {
		return report.CorpusLayout{}, nil, noFormatFits(o)
	}
	sides, err := p.chooseSides(o.name)
	if err != nil {
		return p.layout, nil, err
	}
	if o.members != nil {
		source, target := o.members[sides[corpus.Source]], o.members[sides[corpus.Target]]
		if err := cmp.Or(source.checkProse(), target.checkProse()); err != nil {
			return p.layout, nil, err
		}
	}
	in := o.input()
	if o.reader != nil {
		in = wholeInput(ctx, o.block, o.reader)
	}
	if err := p.writePairs(in, sides, newPairWriter(source, target)); err != nil {
		return p.layout, nil, err
	}
	notices := slices.Concat(p.notices, p.doubts(o.name), in.notices())
	if o.reader != nil {
		notices = append(o.reader.Notices(), notices...)
	}
	return p.layout, notices, nil
}

// readOpening reads the first block of a file, which must not be empty. One piece of JSON has no
// parts that could be read by themselves, so all of it counts as its first block. With an error,
// the opening is nil unless the first block could be read.
func readOpening(ctx context.Context, r *text.Reader, choice recipe.CorpusChoice) (*opening, error) {
	first, err := r.Next(nil)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(first.Data) == 0 {
		return nil, message.Message{
			File:    r.Name(),
			Problem: "the file is empty",
			Remedy:  "Choose a file with sentence pairs",
		}
	}
	start := &opening{name: r.Name(), block: first, choice: choice, reader: r}
	if err := Check(choice); err != nil {
		return start, err
	}
	if f, _ := formatOf(start); f.name != jsonFormat.name {
		return start, nil
	}
	return start, r.Each(func(block text.Block) error {
		start.block.Data = append(start.block.Data, block.Data...)
		if int64(len(start.block.Data)) > wholeJSON.Bytes {
			return wholeJSON.TooLarge(r.Name())
		}
		return ctx.Err()
	})
}

// writePairs scans the whole input into out, and completes the plan's layout.
func (p *plan) writePairs(in *input, sides [2]int, out *pairWriter) error {
	err := p.scan(in, sides, func(next pair) error {
		next = next.onOneLine()
		addToPreview(&p.layout, next)
		return out.write(next)
	})
	p.layout.Pairs = out.pairs
	p.layout.Fillers = out.fillers()
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if err := out.flush(); err != nil {
		return err
	}
	if out.pairs == 0 {
		return noPairs(in, p.layout)
	}
	return nil
}

func noPairs(in *input, layout report.CorpusLayout) error {
	problem := "no sentence pair was found when it was read as " + Describe(layout)
	for _, t := range in.tallies {
		problem += "; " + t.String()
	}
	return in.fault(0, problem, "Check the format and the sides")
}
