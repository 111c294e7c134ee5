package lm

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

// Write writes the model in the ARPA format, with all digits that it has.
func (m *Model) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 64<<10) // it keeps the first error for Flush
	counts := m.Counts()
	fmt.Fprintln(out, dataHeading)
	for i, count := range counts {
		fmt.Fprintf(out, "ngram %d=%d\n", i+1, count)
	}
	unwritten := m.tree.byLength()
	for i, count := range counts {
		fmt.Fprintf(out, "\n%s\n", sectionHeading(i+1))
		for _, n := range unwritten[:count] {
			line := m.tree.appendLine(out.AvailableBuffer(), &m.tree.grams[n])
			if _, err := out.Write(line); err != nil {
				return err
			}
		}
		unwritten = unwritten[count:]
	}
	fmt.Fprintf(out, "\n%s\n", endHeading)
	return out.Flush()
}

// appendLine appends an n-gram's line. The longest n-grams are no contexts, so
// they have no back-off weight.
func (t *tree) appendLine(line []byte, g *gram) []byte {
	line = appendLog(line, g.prob)
	line = append(line, '\t')
	line = t.appendWords(line, g)
	if int(g.length) < t.order {
		line = append(line, '\t')
		line = appendLog(line, g.backoff)
	}
	return append(line, '\n')
}

func (t *tree) appendWords(line []byte, g *gram) []byte {
	if g.length > 1 {
		line = t.appendWords(line, &t.grams[g.context])
		line = append(line, ' ')
	}
	return append(line, t.words[g.word]...)
}

func appendLog(line []byte, log float32) []byte {
	return strconv.AppendFloat(line, float64(log), 'g', -1, 32)
}
