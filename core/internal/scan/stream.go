package scan

import (
	"context"
	"io"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A Stream is one pass over a table that writes the kept lines.
type Stream struct {
	Options
	Rule   recipe.Rule
	Extras recipe.Extras

	// Top-n needs all translations of a source phrase at once. If the table
	// can be read twice, set Sorted from IsSorted, or else Ranks from ReadRanks.
	// With neither, Stream remembers a hash of each source phrase, and fails
	// if one comes back after others.
	Sorted bool
	Standings
	// NewMeter serves a rule with a cut-off, unless the standings have its measures.
	NewMeter func(table.Shape) (Meter, error)
	Removed  bool // write the removed lines instead

	Pairs *Pairs // if not nil, it gets each kept pair
}

// A Meter takes the measure that a cut-off goes by, of one entry after another.
type Meter interface {
	// Of returns the measure of a well-formed line, which has a number in the file.
	Of(line []byte, number int, score *report.EntryScore) (float64, error)
	// Notices returns what had to be assumed so far.
	Notices() []message.Message
}

// Run writes the lines that the rule keeps, unchanged and in order. With a
// nil index only top-n and a cut-off apply. After an error, w may have part of the result.
func (j Stream) Run(ctx context.Context, r *text.Reader, ix *cooc.Index, w io.Writer) (report.TableSummary, report.Tally, error) {
	s := &stream{job: j, file: r.Name(), judge: report.Judge{Filters: j.Rule.Filters}}
	if ix != nil {
		s.judge = report.NewJudge(j.Rule, ix.Corpus.Len())
	}
	grouped := j.Rule.Top > 0 && j.Ranks == nil
	summary, err := Read(ctx, r, ix, j.Options, Needs{Sources: grouped, Values: grouped, Column: j.Rule.Column}, func(b *Batch) error {
		if len(s.out) >= holdBack {
			if err := s.flush(w); err != nil {
				return err
			}
		}
		if s.read += len(b.Entries); !j.Cover(s.read) {
			return message.Message{File: s.file, Problem: "the table changed while it was being read", Remedy: "Run the command again when the file is complete"}
		}
		if j.Rule.Cutoff.By != "" && j.Measures == nil {
			if err := s.measure(b); err != nil {
				return err
			}
		}
		if grouped {
			return s.addGrouped(b)
		}
		for i := range b.Entries {
			s.decide(b, &b.Entries[i], 0)
		}
		return nil
	})
	if err != nil {
		return report.TableSummary{}, report.Tally{}, err
	}
	if s.endGroup(); s.meter != nil {
		summary.Notices = append(summary.Notices, s.meter.Notices()...)
	}
	return summary, s.tally, s.flush(w)
}

// Output waits until there is this much and the next batch is sound, so that a
// small table that fails writes nothing.
const holdBack = 16 << 10

type stream struct {
	job           Stream
	file          string
	judge         report.Judge
	tally         report.Tally
	out           []byte
	read, decided int // entries so far
	meter         Meter

	// The current source phrase's entries, for top-n.
	group  Batch
	key    uint64
	seen   sourceNumbers
	tested []uint32 // indexes in group.Entries
	values []float64
	ranks  Ranks
}

func (s *stream) flush(w io.Writer) error {
	_, err := w.Write(s.out)
	s.out = s.out[:0]
	return err
}

// decide takes the entries in order, each with its rank in its group if any.
func (s *stream) decide(b *Batch, e *Entry, rank uint32) {
	standing := s.job.Of(s.decided)
	standing.Rank, standing.Measure = standing.Rank+int(rank), standing.Measure+e.measure
	verdict := s.judge.Verdict(&e.EntryScore, standing)
	s.decided++
	s.tally[verdict]++
	if verdict.Keeps() != s.job.Removed {
		s.out = AppendLine(s.out, b.Line(e), s.job.Extras, &e.EntryScore)
		if s.job.Pairs != nil {
			s.job.Pairs.Add(b.Line(e))
		}
	}
}

func (s *stream) measure(b *Batch) (err error) {
	if s.meter == nil {
		s.meter, err = s.job.NewMeter(b.Shape)
	}
	for i := 0; i < len(b.Entries) && err == nil; i++ {
		e := &b.Entries[i]
		e.measure, err = s.meter.Of(b.Line(e), e.Number, &e.EntryScore)
	}
	return err
}

func (s *stream) addGrouped(b *Batch) error {
	for _, e := range b.Entries {
		if !e.Untestable {
			if len(s.tested) == 0 || e.SourceKey != s.key {
				if err := s.startGroup(b, &e); err != nil {
					return err
				}
			}
			s.tested = append(s.tested, uint32(len(s.group.Entries)))
		}
		start := len(s.group.Data)
		s.group.Data = append(s.group.Data, b.Line(&e)...)
		e.Start, e.End = start, len(s.group.Data)
		s.group.Entries = append(s.group.Entries, e)
		s.values, s.ranks = append(s.values, e.Value), append(s.ranks, 0)
	}
	return nil
}

func (s *stream) startGroup(b *Batch, e *Entry) error {
	s.endGroup()
	s.key = e.SourceKey
	if before := len(s.seen.keys); !s.job.Sorted && int(s.seen.of(b, e)) <= before {
		return message.Message{
			File: s.file, Line: e.Number,
			Problem: "this source phrase was seen before, with others in between, and top-n on a stream needs its entries together",
			Remedy:  "Give the table as a file, or sort it first with LC_ALL=C sort",
		}
	}
	return nil
}

func (s *stream) endGroup() {
	if len(s.tested) > s.judge.Top {
		rankGroup(s.tested, s.values, s.ranks)
	}
	for i := range s.group.Entries {
		s.decide(&s.group, &s.group.Entries[i], s.ranks[i])
	}
	s.group.Data, s.group.Entries = s.group.Data[:0], s.group.Entries[:0]
	s.tested, s.values, s.ranks = s.tested[:0], s.values[:0], s.ranks[:0]
}
