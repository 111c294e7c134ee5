// Package corpus holds a parallel corpus as numbered words.
//
// ReadSide reads the file of one language into a Side, whose Vocabulary gives each
// distinct word a number. Pair then joins two sides, line by line, into a Corpus.
// From there on the engine compares numbers and not strings.
package corpus

import (
	"fmt"
	"slices"

	"phraselab/internal/message"
)

// A Corpus is two sides whose sentences pair up by number.
type Corpus struct {
	Source, Target *Side
	Lines          []uint32 // each pair's line in the files, from 1
	Rows           int      // lines that both files have, blank ones too
	Notices        []message.Message
}

// Len returns N, the number of sentence pairs.
func (c *Corpus) Len() int { return len(c.Lines) }

// Sides returns the two sides, for indexing by Source and Target.
func (c *Corpus) Sides() [2]*Side { return [2]*Side{c.Source, c.Target} }

// Pair joins two sides line by line. It changes them, and they then belong to the
// corpus. Rows that are blank on both sides are skipped, as are extra blank lines
// at the end of one side. A row that is blank on one side only counts as a pair.
func Pair(source, target *Side) (*Corpus, error) {
	for _, side := range []*Side{source, target} {
		if side.Vocabulary.isEmpty() {
			return nil, message.Message{
				File:    side.Name,
				Problem: "the file has no words",
				Remedy:  "Choose a corpus file with one sentence to a line",
			}
		}
	}
	rows := min(len(source.Starts), len(target.Starts))
	if source.lastLine() > rows || target.lastLine() > rows {
		return nil, unequalLines(source, target)
	}

	c := &Corpus{Source: source, Target: target, Rows: rows, Notices: slices.Concat(source.notices, target.notices)}
	var blankLines, halfBlankLines []int
	for row := range rows {
		line := row + 1
		if source.isBlank(row) && target.isBlank(row) {
			blankLines = append(blankLines, line)
			continue
		}
		if source.isBlank(row) || target.isBlank(row) {
			halfBlankLines = append(halfBlankLines, line)
		}
		// Move the row up over those that were skipped.
		source.Starts[c.Len()] = source.Starts[row]
		target.Starts[c.Len()] = target.Starts[row]
		c.Lines = append(c.Lines, uint32(line))
	}
	source.Starts = source.Starts[:c.Len()]
	target.Starts = target.Starts[:c.Len()]
	// report.CorpusLayout.WithoutFillerNotice knows the first of these notices by its words.
	c.noteRows(blankLines, "blank on both sides and left out of N")
	c.noteRows(halfBlankLines, "blank on one side only and counted in N")
	return c, nil
}

func (c *Corpus) noteRows(lines []int, what string) {
	if len(lines) == 0 {
		return
	}
	count := message.Count(len(lines), "row is", "rows are")
	c.Notices = append(c.Notices, message.Message{
		File:    c.Source.Name + " and " + c.Target.Name,
		Problem: fmt.Sprintf("%s %s (the first is line %d)", count, what, lines[0]),
	})
}
