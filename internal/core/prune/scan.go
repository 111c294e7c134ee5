package prune

import (
	"bytes"
	"context"
	"fmt"
	"sync"

	"phraselab/internal/core/cooc"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/fisher"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
)

// Options say how a table is read.
type Options struct {
	Threads      int
	Rules        bool // read it as hierarchical even if that is not detected
	SkipBad      bool // leave out malformed lines and count them, instead of stopping
	AllowMissing bool // go on even if the corpus lacks most phrases
}

// Needs say what a caller of Scan wants to know beyond each entry's Result.
type Needs struct {
	Sources bool // Entry.SourceKey
	Values  bool // Entry.Value, from Column
	Column  int
}

// An Entry is a scanned line of the table.
type Entry struct {
	Result
	Number     int     // of its line in the file
	Start, End int     // of its line in the batch's data, without the line feed
	SourceKey  uint64  // the same for entries that have the same source phrase
	Value      float64 // the table's own score that top-n ranks by
}

// A Batch is a block of the table with its entries.
type Batch struct {
	text.Block
	Entries []Entry
	// Sorted says that, up to the end of this batch, source phrases ascend. So
	// none has come back after others. It is set under Needs.Sources.
	Sorted bool

	firstKey, lastKey []byte         // of its source phrases
	bad               []text.Message // malformed lines
	err               error          // what stopped the scan of this block
	oddScores         text.Message   // the first entry with another number of scores than the table's first
}

// Line returns the text of an entry.
func (b *Batch) Line(e *Entry) []byte { return b.Data[e.Start:e.End] }

// A BadLineError is a malformed line, which Options.SkipBad would pass over.
type BadLineError struct{ text.Message }

// Scan reads a table, and calls visit with each batch in order. The batch is
// overwritten afterwards. With a nil index, entries are checked but not scored.
// Batches and report are the same for any number of threads.
func Scan(ctx context.Context, r *text.Reader, ix *cooc.Index, opts Options, needs Needs, visit func(*Batch) error) (Report, error) {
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
				audit.report.Rules, audit.report.Scores = shape.Rules, shape.Scores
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
			b.Sorted = sorted
			return visit(b)
		},
	}.Run(opts.Threads)
	if err != nil {
		return Report{}, err
	}
	return audit.finish(r.Notices())
}

// A scorer is one thread's state for turning lines into entries.
type scorer struct {
	file    string
	shape   *table.Shape
	opts    Options
	needs   Needs
	corpus  *corpus.Corpus
	counter *cooc.Counter
	memo    fisher.Memo

	parsed    table.Entry
	source    []byte // as last written; neighbours mostly share it
	sourceKey uint64
	words     []corpus.Word
	key       []byte
}

func (s *scorer) score(b *Batch) {
	b.Entries, b.bad, b.err, b.oddScores = b.Entries[:0], b.bad[:0], nil, text.Message{}
	b.Sorted, b.firstKey, b.lastKey = true, b.firstKey[:0], b.lastKey[:0]
	s.parsed.Rules, s.source = s.shape.Rules, nil
	next := 0
	for number, line := range b.Lines() {
		start := next
		next += len(line) + 1
		ok, fault := s.parsed.Parse(line)
		if fault != nil {
			fault.File, fault.Line = s.file, number
			if !s.opts.SkipBad {
				b.err = BadLineError{*fault}
				return
			}
			b.bad = append(b.bad, *fault)
		} else if ok {
			b.Entries = append(b.Entries, Entry{Number: number, Start: start, End: next - 1})
			if b.err = s.fill(b, &b.Entries[len(b.Entries)-1]); b.err != nil {
				return
			}
		}
	}
}

// fill completes e from the line just parsed.
func (s *scorer) fill(b *Batch, e *Entry) error {
	if s.parsed.Untestable() {
		e.Untestable = true
		return nil
	}
	if source := s.parsed.Source(); !bytes.Equal(source.Text(), s.source) {
		s.setSource(b, source)
	}
	e.SourceKey = s.sourceKey
	if s.counter != nil {
		s.words = s.parsed.Target().Encode(s.words[:0], s.corpus.Target.Vocabulary)
		e.Table = s.counter.Count(s.words)
		e.Score = s.memo.Score(e.Table)
	}
	if s.parsed.Scores() != s.shape.Scores && b.oddScores.Line == 0 {
		b.oddScores = text.Message{
			File: s.file, Line: e.Number, Remedy: "Check that the line is whole",
			Problem: fmt.Sprintf("this entry has %s, but the first has %d", text.Count(s.parsed.Scores(), "score", "scores"), s.shape.Scores),
		}
	}
	if s.needs.Values {
		var ok bool
		if e.Value, ok = s.parsed.Score(s.needs.Column); !ok {
			return text.Message{
				File: s.file, Line: e.Number, Remedy: "Choose another column to rank by; columns count from 0",
				Problem: fmt.Sprintf("top-n ranks by score column %d, but this entry has only %s", s.needs.Column, text.Count(s.parsed.Scores(), "score", "scores")),
			}
		}
	}
	return nil
}

func (s *scorer) setSource(b *Batch, source table.Phrase) {
	s.source = source.Text()
	if s.counter != nil {
		s.words = source.Encode(s.words[:0], s.corpus.Source.Vocabulary)
		s.counter.SetSource(s.words)
	}
	if s.needs.Sources {
		s.key = source.AppendKey(s.key[:0])
		s.sourceKey = text.Hash(s.key)
		if len(b.firstKey) == 0 {
			b.firstKey = append(b.firstKey, s.key...)
		}
		b.Sorted = b.Sorted && bytes.Compare(b.lastKey, s.key) <= 0
		b.lastKey, s.key = s.key, b.lastKey
	}
}
