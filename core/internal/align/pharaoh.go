package align

import (
	"bufio"
	"io"
	"strconv"

	"phraselab/core/internal/corpus"
)

// An alignment file in Pharaoh's format has a line of links, such as "0-0 1-2",
// for each line of the corpus's files. That includes lines that are blank on both
// sides, although those are no sentence pairs.

// AppendLinks appends links as Pharaoh writes them: "0-0 1-2".
func AppendLinks(dst []byte, links []Link) []byte {
	for i, l := range links {
		if i > 0 {
			dst = append(dst, ' ')
		}
		dst = strconv.AppendInt(dst, int64(l.Source), 10)
		dst = append(dst, '-')
		dst = strconv.AppendInt(dst, int64(l.Target), 10)
	}
	return dst
}

// standsOn reports whether the corpus has a sentence pair, and has it on a line.
func standsOn(c *corpus.Corpus, sentence, line int) bool {
	return sentence < c.Len() && int(c.Lines[sentence]) == line
}

// Write writes one line for each line of the corpus's files, blank ones too.
func (a *Alignment) Write(w io.Writer, c *corpus.Corpus) error {
	out := bufio.NewWriter(w)
	sentence := 0
	for number := 1; number <= c.Rows; number++ {
		line := out.AvailableBuffer()
		if standsOn(c, sentence, number) {
			line = AppendLinks(line, a.Of(sentence))
			sentence++
		}
		line = append(line, '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}
