package bitext

import (
	"bufio"
	"io"
	"strings"

	"phraselab/core/internal/corpus"
)

// A pair is a sentence and its translation.
type pair struct {
	sides  [2]string
	line   int  // on which to write it; 0 means the next
	filler bool // it is blank, and only keeps the place of a row that is no pair
}

// onOneLine returns the pair without line breaks in its sides.
func (p pair) onOneLine() pair {
	p.sides = [2]string{oneLine(p.sides[corpus.Source]), oneLine(p.sides[corpus.Target])}
	return p
}

func (p pair) isBlank() bool { return p.sides == [2]string{} }

// oneLine trims s, and makes one space of each line break with the blanks around it.
func oneLine(s string) string {
	if strings.IndexByte(s, '\n') < 0 && strings.IndexByte(s, '\r') < 0 {
		return trim(s)
	}
	isBreak := func(r rune) bool { return r == '\n' || r == '\r' }
	var lines []string
	for line := range strings.FieldsFuncSeq(s, isBreak) {
		if trimmed := trim(line); trimmed != "" {
			lines = append(lines, trimmed)
		}
	}
	return strings.Join(lines, " ")
}

// trim leaves no-break spaces in place, since they belong to words.
func trim(s string) string { return strings.Trim(s, " \t") }

// A pairWriter writes the two sides of a corpus, and keeps them in step.
type pairWriter struct {
	sides [2]*bufio.Writer

	lines     int // written to each side
	pairs     int // those of the lines that have text
	blankRows int // those of the lines that are blank in the file too
}

func newPairWriter(source, target io.Writer) *pairWriter {
	const bufferSize = 64 << 10
	return &pairWriter{sides: [2]*bufio.Writer{
		corpus.Source: bufio.NewWriterSize(source, bufferSize),
		corpus.Target: bufio.NewWriterSize(target, bufferSize),
	}}
}

// fillers returns the number of lines that were written only to keep line numbers.
func (w *pairWriter) fillers() int { return w.lines - w.pairs - w.blankRows }

// write writes a pair, after enough blank lines to bring it to its own line.
func (w *pairWriter) write(p pair) error {
	padding := max(0, p.line-1-w.lines)
	w.lines += padding + 1
	if !p.isBlank() {
		w.pairs++
	} else if !p.filler {
		w.blankRows++
	}
	for side, out := range w.sides {
		// A bufio.Writer repeats its first error, so only the last write needs a check.
		for range padding {
			_ = out.WriteByte('\n')
		}
		_, _ = out.WriteString(p.sides[side])
		if err := out.WriteByte('\n'); err != nil {
			return err
		}
	}
	return nil
}

func (w *pairWriter) flush() error {
	if err := w.sides[corpus.Source].Flush(); err != nil {
		return err
	}
	return w.sides[corpus.Target].Flush()
}
