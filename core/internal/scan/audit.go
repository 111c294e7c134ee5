package scan

import (
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/mismatch"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// A MismatchError says that the table does not come from the corpus.
// Options.AllowMissing turns it into a notice.
type MismatchError struct {
	message.Message
	Swapped bool // the likely cause is that source and target were exchanged
}

const (
	// After so many entries, swapped sides stop the scan. Other causes wait for
	// the end, since they can be confined to the start of a sorted table.
	earlyCheck = 10_000
	// Fewer entries than this prove no mismatch, unless a cause is found.
	fewEntries = 20
	sampleSize = 256
	examples   = 3
)

// An audit watches the batches of a scan for signs of a wrong or damaged file.
type audit struct {
	file    string
	index   *cooc.Index
	opts    Options
	summary report.TableSummary

	apart        int               // entries whose phrases both occur, but never together
	bad          []message.Message // the first few malformed lines
	oddScores    message.Message
	sample       []text.Block // lines with missing phrases, spread over the table
	stride       int          // one in so many is in the sample
	checkedEarly bool
}

func newAudit(file string, ix *cooc.Index, opts Options) *audit {
	return &audit{file: file, index: ix, opts: opts, stride: 1}
}

func (a *audit) add(b *Batch) error {
	if b.err != nil {
		return b.err
	}
	a.summary.Entries += len(b.Entries)
	a.summary.Skipped += len(b.bad)
	a.bad = append(a.bad, b.bad[:min(len(b.bad), examples-len(a.bad))]...)
	if a.oddScores.Line == 0 {
		a.oddScores = b.oddScores
	}
	for i := range b.Entries {
		switch e := &b.Entries[i]; {
		case e.Untestable:
			a.summary.Untestable++
		case e.Both > 0 || a.index == nil:
		case e.Missing():
			a.addMissing(e.Number, b.Line(e))
		default:
			a.apart++
		}
	}
	if !a.checkedEarly && a.summary.Entries >= earlyCheck {
		a.checkedEarly = true
		if a.most(a.summary.Missing) && !a.opts.AllowMissing {
			if found := a.diagnose(); found.Swapped {
				return MismatchError{a.describe(found, "of the first"), true}
			}
		}
	}
	return nil
}

func (a *audit) addMissing(number int, line []byte) {
	if a.summary.Missing%a.stride == 0 {
		a.sample = append(a.sample, text.Block{First: number, Data: slices.Clone(line)})
	}
	a.summary.Missing++
	if len(a.sample) == 2*sampleSize {
		for i := range sampleSize {
			a.sample[i] = a.sample[2*i]
		}
		a.sample, a.stride = a.sample[:sampleSize], 2*a.stride
	}
}

func (a *audit) tested() int { return a.summary.Entries - a.summary.Untestable }

func (a *audit) most(n int) bool { return 2*n > a.tested() }

func (a *audit) diagnose() mismatch.Diagnosis {
	lines := make([][]byte, len(a.sample))
	for i, s := range a.sample {
		lines[i] = s.Data
	}
	return mismatch.Diagnose(a.index, lines, a.summary.Rules)
}

func (a *audit) describe(found mismatch.Diagnosis, of string) message.Message {
	var shown []string
	for k := range min(examples, len(a.sample)) {
		i := k * len(a.sample) / min(examples, len(a.sample))
		shown = append(shown, fmt.Sprintf("%s (line %d)", found.Lacking[i], a.sample[i].First))
	}
	m := message.Message{
		File: a.file,
		Problem: fmt.Sprintf("the corpus lacks a phrase of %s %s %s, such as %s. Such entries score 0",
			message.Commas(a.summary.Missing), of, message.Count(a.tested(), "entry", "entries"), strings.Join(shown, ", ")),
		Remedy: "Check that this is the corpus that the table was built from",
	}
	if len(found.Causes) > 0 {
		m.Remedy = strings.Join(found.Causes, ". ")
	}
	return m
}

// finish returns the report, or the error that makes the whole scan worthless.
func (a *audit) finish(notices []message.Message) (report.TableSummary, error) {
	if a.summary.Entries == 0 {
		return report.TableSummary{}, message.Message{File: a.file, Problem: "the table has no entries", Remedy: "Choose a table with lines like “source ||| target ||| scores”"}
	}
	if a.summary.Skipped > 0 {
		problem := message.Count(a.summary.Skipped, "malformed line was", "malformed lines were") + " left out, neither kept nor removed"
		notices = append(notices, message.Message{File: a.file, Problem: problem})
		notices = append(notices, a.bad...)
	}
	if a.oddScores.Line > 0 {
		notices = append(notices, a.oddScores)
	}
	if a.summary.Missing > 0 {
		found := a.diagnose()
		m := a.describe(found, "of")
		if a.most(a.summary.Missing) && !a.opts.AllowMissing && (len(found.Causes) > 0 || a.tested() >= fewEntries) {
			return report.TableSummary{}, MismatchError{m, found.Swapped}
		}
		notices = append(notices, m)
	}
	if 10*a.apart > a.tested() && a.tested() >= fewEntries {
		notices = append(notices, message.Message{
			File:    a.file,
			Problem: fmt.Sprintf("the two phrases of %s never occur in the same sentence pair", message.Count(a.apart, "entry", "entries")),
			Remedy:  "Check that the corpus files are in step, line by line",
		})
	}
	a.summary.Notices = notices
	return a.summary, nil
}
