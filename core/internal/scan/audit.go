package scan

import (
	"fmt"
	"strings"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/mismatch"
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
	// After so many entries, swapped sides stop the reading. Other causes wait for
	// the end, since they can be confined to the start of a sorted table.
	earlyCheck = 10_000
	// Fewer entries than this prove no mismatch, unless a cause is found.
	fewEntries = 20
	// mostExamples is how many lines are shown for one kind of fault.
	mostExamples = 3
)

// An audit sums up a table, and watches for signs of a wrong or damaged file.
//
// Each entry of a table was extracted from some sentence pair, so in the right corpus
// its C(s,t) is at least 1. In a wrong one, entries would silently score 0 and be
// removed. The audit tells two cases apart:
//
//   - An entry is missing if the corpus lacks one of its phrases. If most are, the
//     files do not belong together, and package mismatch looks for the cause.
//   - It is apart if both phrases occur, but never together. If many are, the two
//     sides of the corpus have probably slipped against each other.
type audit struct {
	file         string
	index        *cooc.Index // nil if entries are not scored
	allowMissing bool
	summary      report.TableSummary

	skipped      []message.Message // the first few malformed lines
	oddScores    message.Message   // the first such notice of any batch
	missing      lineSample
	apart        int
	checkedEarly bool
}

func newAudit(file string, ix *cooc.Index, allowMissing bool) *audit {
	return &audit{file: file, index: ix, allowMissing: allowMissing, missing: newLineSample()}
}

// add takes the next batch, and returns an error if reading should stop.
func (a *audit) add(b *Batch) error {
	if b.err != nil {
		return b.err
	}
	a.summary.Rules = b.Shape.Rules
	a.summary.Scores = b.Shape.Scores
	a.summary.Linked = b.Shape.Linked
	a.summary.Entries += len(b.Entries)
	a.summary.Skipped += len(b.skipped)

	shown := min(len(b.skipped), mostExamples-len(a.skipped))
	a.skipped = append(a.skipped, b.skipped[:shown]...)
	if a.oddScores.Line == 0 {
		a.oddScores = b.oddScores
	}

	for i := range b.Entries {
		e := &b.Entries[i]
		switch {
		case e.Untestable:
			a.summary.Untestable++
		case e.Both > 0 || a.index == nil:
			// Nothing speaks against it.
		case e.Missing():
			a.summary.Missing++
			a.missing.add(e.Number, b.Line(e))
		default:
			a.apart++
		}
	}

	if a.checkedEarly || a.summary.Entries < earlyCheck {
		return nil
	}
	a.checkedEarly = true
	return a.checkSides()
}

// checkSides returns an error if the entries so far show that the sides are swapped.
func (a *audit) checkSides() error {
	if !a.tooManyMissing() {
		return nil
	}
	found := a.diagnose()
	if !found.Swapped {
		return nil
	}
	return MismatchError{Message: a.describeMissing(found, "of the first"), Swapped: true}
}

// finish returns the summary, with the audit's notices after the given ones. Or it
// returns the error that makes all the scores worthless.
func (a *audit) finish(notices []message.Message) (report.TableSummary, error) {
	if a.summary.Entries == 0 {
		return report.TableSummary{}, message.Message{
			File:    a.file,
			Problem: "the table has no entries",
			Remedy:  "Choose a table with lines like “source ||| target ||| scores”",
		}
	}
	if a.summary.Skipped > 0 {
		lines := message.Count(a.summary.Skipped, "malformed line was", "malformed lines were")
		notices = append(notices, message.Message{File: a.file, Problem: lines + " left out, neither kept nor removed"})
		notices = append(notices, a.skipped...)
	}
	if a.oddScores.Line > 0 {
		notices = append(notices, a.oddScores)
	}

	enoughEntries := a.tested() >= fewEntries
	if a.summary.Missing > 0 {
		found := a.diagnose()
		missing := a.describeMissing(found, "of")
		if a.tooManyMissing() && (enoughEntries || len(found.Causes) > 0) {
			return report.TableSummary{}, MismatchError{Message: missing, Swapped: found.Swapped}
		}
		notices = append(notices, missing)
	}
	if overATenth := 10*a.apart > a.tested(); overATenth && enoughEntries {
		notices = append(notices, a.describeApart())
	}
	a.summary.Notices = notices
	return a.summary, nil
}

func (a *audit) tested() int { return a.summary.Entries - a.summary.Untestable }

// tooManyMissing reports whether most entries are missing, and that is not allowed.
func (a *audit) tooManyMissing() bool { return 2*a.summary.Missing > a.tested() && !a.allowMissing }

func (a *audit) diagnose() mismatch.Diagnosis {
	return mismatch.Diagnose(a.index, a.missing.lines, a.summary.Rules)
}

// describeMissing says how many entries are missing, with examples from all over the
// sample. The words in of stand between that number and the number of all entries.
func (a *audit) describeMissing(found mismatch.Diagnosis, of string) message.Message {
	sampled := len(a.missing.lines)
	examples := make([]string, min(mostExamples, sampled))
	for i := range examples {
		chosen := i * sampled / len(examples)
		examples[i] = fmt.Sprintf("%s (line %d)", found.Lacking[chosen], a.missing.numbers[chosen])
	}
	entries := message.Count(a.tested(), "entry", "entries")
	problem := fmt.Sprintf("the corpus lacks a phrase of %s %s %s, such as %s. Such entries score 0",
		message.Commas(a.summary.Missing), of, entries, strings.Join(examples, ", "))

	remedy := "Check that this is the corpus that the table was built from"
	if len(found.Causes) > 0 {
		remedy = strings.Join(found.Causes, ". ")
	}
	return message.Message{File: a.file, Problem: problem, Remedy: remedy}
}

func (a *audit) describeApart() message.Message {
	entries := message.Count(a.apart, "entry", "entries")
	return message.Message{
		File:    a.file,
		Problem: "the two phrases of " + entries + " never occur in the same sentence pair",
		Remedy:  "Check that the corpus files are in step, line by line",
	}
}
