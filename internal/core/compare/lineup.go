package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// filledLength returns the number of segments without the blank ones at the end.
func (f *File) filledLength() int {
	n := len(f.Segments)
	for n > 0 && f.Segments[n-1].isBlank() {
		n--
	}
	return n
}

// lineUp chooses the rows that count: all but those that are blank in every file.
func (s *Set) lineUp(ctx context.Context) error {
	files := s.files()
	shortest := slices.MinFunc(files, func(a, b *File) int { return len(a.Segments) - len(b.Segments) })
	filled := 0
	for _, f := range files {
		if filled = max(filled, f.filledLength()); filled > len(shortest.Segments) {
			return s.unequalLengths(ctx, f, shortest)
		}
	}
	var blank []int
	for row := range filled {
		if slices.ContainsFunc(files, func(f *File) bool { return !f.Segments[row].isBlank() }) {
			s.rows = append(s.rows, row)
		} else {
			blank = append(blank, row)
		}
	}
	s.noteRows(files[0], blank, "blank in every file, and left out")
	s.noteMissingReferences()
	for _, f := range s.outputs() {
		blank = s.rowsWhere(func(row int) bool { return f.Segments[row].isBlank() })
		if len(blank) > 0 && s.kind == Scores {
			return f.message(f.Segments[blank[0]].Line, "Give the segment a score, or take it out of every file", "there is no score, though another file has one")
		}
		s.noteRows(f, blank, "blank, and scored as empty output")
	}
	return nil
}

func (s *Set) rowsWhere(holds func(row int) bool) (rows []int) {
	for _, row := range s.rows {
		if holds(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (s *Set) noteRows(f *File, rows []int, what string) {
	if len(rows) > 0 {
		first := fmt.Sprintf("line %d", f.Segments[rows[0]].Line)
		if len(f.IDs) > 0 {
			first = f.IDs[rows[0]].String()
		}
		s.notices = append(s.notices, f.message(0, "", "%s %s (the first is %s)", message.Count(len(rows), "segment is", "segments are"), what, first))
	}
}

func (s *Set) noteMissingReferences() {
	hasReference := func(row int) bool {
		return slices.ContainsFunc(s.references, func(f *File) bool { return !f.Segments[row].isBlank() })
	}
	for i, f := range s.references {
		if i == 0 {
			s.noteRows(f, s.rowsWhere(func(row int) bool { return !hasReference(row) }), "without any reference, so all output there counts as wrong")
		}
		s.noteRows(f, s.rowsWhere(func(row int) bool { return f.Segments[row].isBlank() && hasReference(row) }),
			"blank, and scored against the other references only")
	}
}

// unequalLengths names every file with its length, and says where two of them part.
func (s *Set) unequalLengths(ctx context.Context, long, short *File) error {
	m := message.Message{Remedy: "Mend the files so that each has one line for each segment, in the same order"}
	one, many, rest := "line", "lines", s.files()
	switch s.kind {
	case Parses:
		one, many = "sentence", "sentences"
		m.Remedy = "Parse each segment as one sentence, with the parser’s sentence splitting turned off"
	case Scores:
		if i := slices.IndexFunc(long.Segments[:long.filledLength()], Segment.isBlank); i >= 0 {
			return long.message(long.Segments[i].Line, "Delete the row if it stands for no segment, or else give it a score and mend the other file",
				"this row has no score, and with it the file has %s where %s has %s",
				message.Count(long.filledLength(), "row", "rows"), short.Name, message.Commas(len(short.Segments)))
		}
		one, many = "score", "scores"
	default:
		if m.Problem = describeSlip(ctx, long, short); m.Problem != "" {
			rest = slices.DeleteFunc(rest, func(f *File) bool { return f == long || f == short })
		}
	}
	var lengths []string
	for _, f := range rest {
		lengths = append(lengths, fmt.Sprintf("%s has %s", f.Name, message.Count(len(f.Segments), one, many)))
	}
	if m.Problem == "" {
		m.Problem = "the files differ in length: " + recipe.JoinWords(lengths, "and")
	} else if len(lengths) > 0 {
		m.Problem += ". Of the other files, " + recipe.JoinWords(lengths, "and")
	}
	return m
}

// describeSlip words the difference in length as for the two sides of a corpus,
// with the line from which they are out of step. A blank file gives no clue.
func describeSlip(ctx context.Context, long, short *File) string {
	if short.filledLength() == 0 {
		return ""
	}
	var sides []*corpus.Side
	for _, f := range []*File{long, short} {
		var lines strings.Builder
		for _, segment := range f.Segments {
			lines.WriteString(segment.Text + "\n")
		}
		r, err := text.Open(f.Name, strings.NewReader(lines.String()), "")
		if err != nil {
			return ""
		}
		side, err := corpus.ReadSide(ctx, r, text.Preparation{})
		if err != nil {
			return ""
		}
		sides = append(sides, side)
	}
	var m message.Message
	if _, err := corpus.Pair(sides[0], sides[1]); errors.As(err, &m) && m.File == "" {
		return m.Problem
	}
	return ""
}
