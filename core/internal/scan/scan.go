// Package scan reads a phrase table and scores its entries against a corpus. It is
// the fast form of package prune, which has the definition (Johnson et al. 2007).
//
// Read is the one pass that all else here builds on:
//
//  1. It cuts the table into batches of lines (batch.go).
//  2. On several threads, it parses each line, gets C(s), C(t) and C(s,t) from the
//     corpus's index, and scores them (scorer.go, memo.go).
//  3. It checks the batches for signs of a wrong or damaged file (audit.go), and
//     hands them to its caller in the order of the file.
//
// There are two ways to prune with it:
//
//   - A Stream applies one rule on the way, and writes the kept lines, so the table
//     can be of any size (stream.go, extras.go).
//   - A Collector keeps the scores as Columns, so that any rule can be tried without
//     reading the table again (columns.go, collector.go, curve.go).
//
// A rule may look at more than an entry's score (standings.go). Top-n keeps the best
// n translations of each source phrase, and so must find and rank them (sources.go,
// top.go). A reordering table can be pruned to match (reordering.go).
package scan

import (
	"bytes"
	"context"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pool"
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
	// Team, if not nil, takes the place of the threads. Each of its helpers has a Helper (helper.go).
	Team *pool.Team
}

// Needs say what a caller of Read wants to know beside each entry's counts and
// score. What is not asked for is not worked out.
type Needs struct {
	Sources bool // Entry.SourceKey and Batch.Sorted
	Values  bool // Entry.Value
	Column  int  // of the table's own scores, from 0: where Entry.Value is
}

// A BadLineError is a malformed line, which Options.SkipBad would skip.
type BadLineError struct{ message.Message }

// Read reads a table, and calls visit with each batch in order. The batch is
// overwritten afterwards. With a nil index, entries are checked but not scored.
// The batches and the summary are the same for any number of threads.
func Read(
	ctx context.Context, r *text.Reader, ix *cooc.Index, opts Options, needs Needs, visit func(*Batch) error,
) (report.TableSummary, error) {
	blocks := blockReader{reader: r, rules: opts.Rules}
	checks := newAudit(r.Name(), ix, opts.AllowMissing)
	var order sourceOrder // of the batches so far

	pipeline := parallel.Pipeline[Batch]{
		Read: blocks.read,
		NewWorker: func() func(*Batch) {
			return newScorer(r.Name(), ix, opts.SkipBad, needs).scoreBatch
		},
		Finish: func(b *Batch) error {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := checks.add(b); err != nil {
				return err
			}
			order.extend(&b.order)
			b.Sorted = !order.unsorted
			return visit(b)
		},
	}
	if err := batchErrand(ix, needs).Run(opts.Team, opts.Threads, pipeline); err != nil {
		return report.TableSummary{}, err
	}
	return checks.finish(r.Notices())
}

// A blockReader gives each batch its text, and the shape of the table.
type blockReader struct {
	reader *text.Reader
	rules  bool         // as in Options
	shape  *table.Shape // nil until the first block is read
}

// read reads the next block that is not blank into a batch, or returns io.EOF.
func (r *blockReader) read(b *Batch) error {
	b.Data = b.Data[:0]
	for isBlank(b.Data) {
		var err error
		if b.Block, err = r.reader.Next(b.Data); err != nil {
			return err
		}
	}
	if r.shape == nil {
		shape := table.ShapeOf(b.Block)
		shape.Rules = shape.Rules || r.rules
		r.shape = &shape
	}
	b.Shape = *r.shape
	return nil
}

func isBlank(data []byte) bool { return len(bytes.TrimSpace(data)) == 0 }
