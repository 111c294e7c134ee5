// Package scan reads a phrase table and scores its entries against a corpus. It is
// the fast form of package prune.
//
//  1. Read gives each entry its counts and its score (scan.go, scorer.go), and
//     watches for signs of a wrong or damaged file (audit.go).
//  2. A Stream applies a rule on the way, and writes the kept lines (stream.go).
//  3. Columns keep the scores instead, so that any rule can be tried without
//     reading the table again (columns.go).
package scan

import (
	"bytes"
	"context"
	"sync"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// Options say how a table is read.
type Options struct {
	Threads      int
	Rules        bool // read it as hierarchical even if that is not detected
	SkipBad      bool // leave out malformed lines and count them, instead of stopping
	AllowMissing bool // go on even if the corpus lacks most phrases
}

// Needs say what a caller of Read wants to know beyond each entry's Result.
type Needs struct {
	Sources bool // Entry.SourceKey
	Values  bool // Entry.Value, from Column
	Column  int
}

// An Entry is a scanned line of the table.
type Entry struct {
	report.EntryScore
	Number     int     // of its line in the file
	Start, End int     // of its line in the batch's data, without the line feed
	SourceKey  uint64  // the same for entries that have the same source phrase
	Value      float64 // the table's own score that top-n ranks by
	measure    float64 // that a stream's cut-off goes by
}

// A Batch is a block of the table with its entries.
type Batch struct {
	text.Block
	Entries []Entry
	// Sorted says that, up to the end of this batch, source phrases ascend. So
	// none has come back after others. It is set under Needs.Sources.
	Sorted bool
	// Shape is that of the start of the table.
	Shape table.Shape

	firstKey, lastKey []byte            // of its source phrases
	bad               []message.Message // malformed lines
	err               error             // what stopped the scan of this block
	oddScores         message.Message   // the first entry with another number of scores than the table's first
}

// Line returns the text of an entry.
func (b *Batch) Line(e *Entry) []byte { return b.Data[e.Start:e.End] }

// A BadLineError is a malformed line, which Options.SkipBad would pass over.
type BadLineError struct{ message.Message }

// Read reads a table, and calls visit with each batch in order. The batch is
// overwritten afterwards. With a nil index, entries are checked but not scored.
// Batches and report are the same for any number of threads.
func Read(ctx context.Context, r *text.Reader, ix *cooc.Index, opts Options, needs Needs, visit func(*Batch) error) (report.TableSummary, error) {
	var shape table.Shape // set by the reading stage before any entry is scored
	var once sync.Once
	sorted, lastKey := true, []byte{}
	audit := newAudit(r.Name(), ix, opts)
	err := parallel.Pipeline[Batch]{
		Read: func(b *Batch) (err error) {
			for b.Data = b.Data[:0]; err == nil && len(bytes.TrimSpace(b.Data)) == 0; {
				b.Block, err = r.Next(b.Data)
			}
			once.Do(func() {
				shape = table.ShapeOf(b.Block)
				shape.Rules = shape.Rules || opts.Rules
				audit.summary.Rules, audit.summary.Scores, audit.summary.Linked = shape.Rules, shape.Scores, shape.Linked
			})
			return err
		},
		NewWorker: func() func(*Batch) {
			s := &scorer{file: r.Name(), shape: &shape, opts: opts, needs: needs}
			if ix != nil {
				s.corpus, s.counter = ix.Corpus, ix.NewCounter()
			}
			return s.score
		},
		Finish: func(b *Batch) error {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := audit.add(b); err != nil {
				return err
			}
			if len(b.firstKey) > 0 {
				sorted = sorted && b.Sorted && bytes.Compare(lastKey, b.firstKey) <= 0
				lastKey = append(lastKey[:0], b.lastKey...)
			}
			b.Sorted, b.Shape = sorted, shape
			return visit(b)
		},
	}.Run(opts.Threads)
	if err != nil {
		return report.TableSummary{}, err
	}
	return audit.finish(r.Notices())
}
