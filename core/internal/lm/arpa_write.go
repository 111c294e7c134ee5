package lm

import (
	"fmt"
	"io"
	"strconv"

	"phraselab/core/internal/parallel"
)

// Write writes the model in the ARPA format, with all digits that it has.
func (l *Listing) Write(w io.Writer) error {
	head := dataHeading + "\n"
	for i, count := range l.Counts() {
		head += fmt.Sprintf("ngram %d=%d\n", i+1, count)
	}
	if _, err := io.WriteString(w, head); err != nil {
		return err
	}
	for i, count := range l.Counts() {
		if err := l.writeSection(w, i+1, count); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintf(w, "\n%s\n", endHeading)
	return err
}

// A page is the lines of the n-grams with some numbers.
type page struct {
	from, to int
	lines    []byte
}

// writeSection writes the n-grams of one length, of which there are so many.
func (l *Listing) writeSection(w io.Writer, length, count int) error {
	const linesPerPage = 4096
	if _, err := fmt.Fprintf(w, "\n%s\n", sectionHeading(length)); err != nil {
		return err
	}
	next := 0
	format := func(p *page) {
		p.lines = p.lines[:0]
		for n := p.from; n < p.to; n++ {
			p.lines = l.appendLine(p.lines, length, n)
		}
	}
	return parallel.Pipeline[page]{
		Read: func(p *page) error {
			if next == count {
				return io.EOF
			}
			p.from = next
			p.to = min(count, next+linesPerPage)
			next = p.to
			return nil
		},
		NewWorker: func() func(*page) { return format },
		Finish: func(p *page) error {
			_, err := w.Write(p.lines)
			return err
		},
	}.Run(l.may.Threads)
}

// appendLine appends the line of the n-gram with some length and number.
func (l *Listing) appendLine(line []byte, length, n int) []byte {
	level := &l.levels[length-1]
	words := []Word{Word(n)}
	if length > 1 {
		end := int(level.firstEnds[n]) + 1
		words = l.text[end-length : end]
	}

	line = appendLog(line, level.probs[n])
	separator := byte('\t')
	for _, w := range words {
		line = append(line, separator)
		line = append(line, l.words.written[w]...)
		separator = ' '
	}
	if level.backoffs != nil {
		line = append(line, '\t')
		line = appendLog(line, level.backoffs[n])
	}
	return append(line, '\n')
}

func appendLog(line []byte, log float32) []byte {
	return strconv.AppendFloat(line, float64(log), 'g', -1, 32)
}
