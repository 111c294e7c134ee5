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

// A Stream is one pass over a table that writes the lines that a rule keeps.
type Stream struct {
	Options
	Rule    recipe.Rule
	Extras  recipe.Extras
	Removed bool   // write the removed lines instead
	Pairs   *Pairs // if not nil, it gets the pair of each line that is written

	// Scores, if not nil, are those that an earlier pass has found. They take the place of an index.
	Scores *Columns
	// Standings are those that an earlier pass has found. Ranks and measures that
	// the rule needs and that are not here are worked out on the way.
	Standings
	// Ranking on the way needs the translations of each source phrase to stand
	// together. Sorted promises that, if IsSorted has said so. Without it, Run
	// remembers a hash of each source phrase, and fails if one comes back.
	Sorted bool
	// NewMeter is called once, if measures are to be taken on the way.
	NewMeter func(table.Shape) (Meter, error)
	// OnVerdict, if not nil, is told of each entry in turn.
	OnVerdict func(line []byte, keeps bool)
}

// A Meter takes the measure that a cut-off goes by, of one entry after another.
type Meter interface {
	// Of returns the measure of a well-formed line, which has a number in the file.
	Of(line []byte, number int, score *report.EntryScore) (float64, error)
	// Notices returns what had to be assumed so far.
	Notices() []message.Message
}

// Run writes the lines that the rule keeps, unchanged and in order. With neither an
// index nor scores, only top-n and a cut-off apply. After an error, w may have some of the result.
func (s Stream) Run(
	ctx context.Context, r *text.Reader, ix *cooc.Index, w io.Writer,
) (report.TableSummary, report.Tally, error) {
	f := &filter{
		Stream:        s,
		file:          r.Name(),
		judge:         report.Judge{Filters: s.Rule.Filters},
		findsRanks:    s.Rule.Top > 0 && s.Ranks == nil,
		findsMeasures: s.Rule.Cutoff.By != "" && s.Measures == nil,
		writer:        w,
	}
	if ix != nil {
		f.judge = report.NewJudge(s.Rule, ix.Corpus.Len())
	}
	if s.Scores != nil {
		f.judge = report.NewJudge(s.Rule, s.Scores.N)
	}

	needs := Needs{Sources: f.findsRanks, Values: f.findsRanks, Column: s.Rule.Column}
	summary, err := Read(ctx, r, ix, s.Options, needs, f.add)
	if err == nil && s.Scores != nil && f.read < s.Scores.Len() {
		err = f.changed()
	}
	if err != nil {
		return report.TableSummary{}, report.Tally{}, err
	}
	f.decideWaiting()
	if f.meter != nil {
		summary.Notices = append(summary.Notices, f.meter.Notices()...)
	}
	err = f.flush()
	return summary, f.tally, err
}

// A filter is a Stream while it runs.
type filter struct {
	Stream
	file  string
	judge report.Judge
	tally report.Tally

	read    int // entries so far
	decided int // those of them that have a verdict

	findsRanks bool
	waiting    translations  // of the current source phrase
	seen       sourceNumbers // the source phrases so far, unless the table is Sorted

	findsMeasures bool
	meter         Meter

	writer io.Writer
	output []byte // that is not yet written
}

// Output waits until there are so many bytes of it and the next batch is sound, so
// that a small table that fails writes nothing.
const leastOutput = 16 << 10

// add takes the next batch.
func (f *filter) add(b *Batch) error {
	if len(f.output) >= leastOutput {
		if err := f.flush(); err != nil {
			return err
		}
	}
	first := f.read
	f.read += len(b.Entries)
	if !f.cover(f.read) || f.Scores != nil && f.read > f.Scores.Len() {
		return f.changed()
	}
	if f.Scores != nil {
		for i := range b.Entries {
			b.Entries[i].EntryScore = *f.Scores.Of(first + i)
		}
	}
	if f.findsMeasures {
		if err := f.measure(b); err != nil {
			return err
		}
	}
	if f.findsRanks {
		return f.addBySource(b)
	}
	for i := range b.Entries {
		f.decide(b, &b.Entries[i], 0)
	}
	return nil
}

func (f *filter) changed() error {
	return message.Message{
		File:    f.file,
		Problem: "the table changed while it was being read",
		Remedy:  "Run the command again when the file is complete",
	}
}

// decide gives the next entry its verdict, and its line to the output if it belongs
// there. The rank counts only if ranks are found on the way.
func (f *filter) decide(b *Batch, e *Entry, rank uint32) {
	standing := f.Of(f.decided)
	if f.findsRanks {
		standing.Rank = int(rank)
	}
	if f.findsMeasures {
		standing.Measure = e.measure
	}
	verdict := f.judge.Verdict(&e.EntryScore, standing)
	f.tally[verdict]++
	f.decided++
	if f.OnVerdict != nil {
		f.OnVerdict(b.Line(e), verdict.Keeps())
	}

	removed := !verdict.Keeps()
	if removed != f.Removed {
		return
	}
	f.output = AppendLine(f.output, b.Line(e), f.Extras, &e.EntryScore)
	if f.Pairs != nil {
		f.Pairs.Add(b.Line(e))
	}
}

func (f *filter) flush() error {
	_, err := f.writer.Write(f.output)
	f.output = f.output[:0]
	return err
}

// measure sets the measure of each entry of a batch.
func (f *filter) measure(b *Batch) error {
	var err error
	if f.meter == nil {
		if f.meter, err = f.NewMeter(b.Shape); err != nil {
			return err
		}
	}
	for i := range b.Entries {
		e := &b.Entries[i]
		if e.measure, err = f.meter.Of(b.Line(e), e.Number, &e.EntryScore); err != nil {
			return err
		}
	}
	return nil
}

// addBySource lets the entries of a batch wait, until their source phrase has no more.
func (f *filter) addBySource(b *Batch) error {
	for i := range b.Entries {
		e := &b.Entries[i]
		if f.waiting.endBefore(e) {
			f.decideWaiting()
			if !f.Sorted && f.comesBack(b, e) {
				return f.notTogether(e)
			}
		}
		f.waiting.add(b, e)
	}
	return nil
}

// decideWaiting ranks the entries that are waiting, and decides on them.
func (f *filter) decideWaiting() {
	waiting := &f.waiting
	waiting.rank(f.Rule.Top)
	for i := range waiting.Entries {
		f.decide(&waiting.Batch, &waiting.Entries[i], waiting.ranks[i])
	}
	waiting.clear()
}

// comesBack remembers an entry's source phrase, and reports whether it was known.
func (f *filter) comesBack(b *Batch, e *Entry) bool {
	known := f.seen.len()
	number := f.seen.of(b, e)
	return int(number) <= known
}

func (f *filter) notTogether(e *Entry) error {
	return message.Message{
		File: f.file,
		Line: e.Number,
		Problem: "this source phrase was seen before, with others in between, " +
			"and top-n on a stream needs its entries together",
		Remedy: "Give the table as a file, or sort it first with LC_ALL=C sort",
	}
}
