package align

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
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

// A BadLineError is a line of links that does not fit its sentence pair.
type BadLineError struct{ message.Message }

// Read reads the links of a corpus, in lines that pair up with its files' lines.
// With skipBad, a sentence pair whose line is malformed is left without links.
func Read(r *text.Reader, c *corpus.Corpus, skipBad bool) (*Alignment, error) {
	a := newAlignment()
	lines := &lineReader{file: r.Name(), corpus: c, alignment: a}
	err := r.Each(func(block text.Block) error {
		for number, line := range block.Lines() {
			lines.read(number, line)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	// A file of the wrong length is reported first, since it explains any bad lines.
	if a.sentences() < c.Len() || lines.lastWithWords > c.Rows {
		return nil, message.Message{
			Problem: fmt.Sprintf("%s has %s but %s has %s",
				r.Name(), message.Count(lines.count, "line", "lines"),
				c.Source.Name, message.Count(c.Rows, "line", "lines")),
			Remedy: "Use the alignment of this very corpus, or leave it out to have one made",
		}
	}
	if lines.bad > 0 {
		if !skipBad {
			return nil, BadLineError{Message: lines.firstFault}
		}
		problem := message.Count(lines.bad, "malformed line was", "malformed lines were") + " read as having no links"
		a.Notices = []message.Message{{File: r.Name(), Problem: problem}, lines.firstFault}
	}
	a.Notices = append(a.Notices, r.Notices()...)
	return a, nil
}

// A lineReader adds the lines of a file to an alignment, and notes their faults.
type lineReader struct {
	file      string
	corpus    *corpus.Corpus
	alignment *Alignment

	count         int // of lines so far
	lastWithWords int // the number of the last that is not blank
	bad           int // how many have a fault
	firstFault    message.Message

	// The current line.
	words text.Words
	links []Link
}

func (r *lineReader) read(number int, line []byte) {
	r.count = number
	r.words.Split(line)
	if r.words.Len() > 0 {
		r.lastWithWords = number
	}

	sentence := r.alignment.sentences()
	isPair := standsOn(r.corpus, sentence, number)
	var sourceWords, targetWords int // none on a line that is no sentence pair
	if isPair {
		sourceWords = len(r.corpus.Source.Sentence(sentence))
		targetWords = len(r.corpus.Target.Sentence(sentence))
	}
	if fault := r.parseLinks(sourceWords, targetWords); fault != nil {
		r.links = r.links[:0]
		r.noteFault(*fault, number)
	}
	if isPair {
		r.alignment.add(r.links)
	}
}

func (r *lineReader) noteFault(fault message.Message, number int) {
	if r.bad == 0 {
		fault.File = r.file
		fault.Line = number
		r.firstFault = fault
	}
	r.bad++
}

// parseLinks turns the current line's words into links, up to its first fault.
func (r *lineReader) parseLinks(sourceWords, targetWords int) *message.Message {
	r.links = r.links[:0]
	for k := range r.words.Len() {
		word := r.words.At(k)
		source, target, ok := table.ParseLink(word)
		if !ok {
			return &message.Message{
				Problem: message.Quote(word) + " is not an alignment link",
				Remedy:  "Write links as in “0-0 1-2”",
			}
		}
		if source >= sourceWords || target >= targetWords {
			return &message.Message{
				Problem: fmt.Sprintf("the link %s points outside the sentence pair, which has %s and %s",
					message.Quote(word),
					message.Count(sourceWords, "source word", "source words"),
					message.Count(targetWords, "target word", "target words")),
				Remedy: "Links count words from 0, source first: check that the sides are not swapped, " +
					"and that the corpus is tokenized as it was for aligning",
			}
		}
		r.links = append(r.links, Link{Source: int32(source), Target: int32(target)})
	}
	return nil
}
