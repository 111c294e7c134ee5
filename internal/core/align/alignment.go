// Package align links the words of a parallel corpus.
//
// Align trains a translation model in each direction (model.go), takes each
// word's likeliest partner, and joins the two sets of links (symmetrize.go).
// Read takes an alignment that was made elsewhere.
package align

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/flat"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A Link joins a source word to a target word, each by its place from 0.
type Link struct{ Source, Target int32 }

func compareLinks(a, b Link) int {
	return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
}

// An Alignment has the links of each sentence pair of a corpus.
type Alignment struct {
	links   []Link
	starts  []int // by sentence pair, and one more
	Notices []message.Message
}

func newAlignment() *Alignment { return &Alignment{starts: []int{0}} }

// Of returns the links of a sentence pair, sorted by source and then by target.
func (a *Alignment) Of(sentence int) []Link { return a.links[a.starts[sentence]:a.starts[sentence+1]] }

// Len returns the number of links.
func (a *Alignment) Len() int { return len(a.links) }

// Without returns the alignment of corpus.Without.
func (a *Alignment) Without(sentences []int) *Alignment {
	rest := newAlignment()
	for i := range len(a.starts) - 1 {
		if _, out := slices.BinarySearch(sentences, i); !out {
			rest.add(a.Of(i))
		}
	}
	return rest
}

// add appends the links of the next sentence pair, and may reorder them.
func (a *Alignment) add(links []Link) {
	slices.SortFunc(links, compareLinks)
	a.links = flat.Append(a.links, slices.Compact(links)...)
	a.starts = append(a.starts, len(a.links))
}

// AppendLinks appends links as Pharaoh writes them: "0-0 1-2".
func AppendLinks(dst []byte, links []Link) []byte {
	for i, l := range links {
		if i > 0 {
			dst = append(dst, ' ')
		}
		dst = strconv.AppendInt(append(strconv.AppendInt(dst, int64(l.Source), 10), '-'), int64(l.Target), 10)
	}
	return dst
}

// Write writes one line for each line of the corpus's files, blank ones too.
func (a *Alignment) Write(w io.Writer, c *corpus.Corpus) error {
	out, sentence := bufio.NewWriter(w), 0
	for row := 1; row <= c.Rows; row++ {
		line := out.AvailableBuffer()
		if sentence < c.Len() && int(c.Lines[sentence]) == row {
			line = AppendLinks(line, a.Of(sentence))
			sentence++
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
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
	var words text.Words
	var links []Link
	var firstBad *message.Message
	lines, lastUsed, bad := 0, 0, 0
	err := r.Each(func(block text.Block) error {
		for n, line := range block.Lines() {
			if words.Split(line); words.Len() > 0 {
				lastUsed = n
			}
			lines = n
			sentence := len(a.starts) - 1
			isPair := sentence < c.Len() && int(c.Lines[sentence]) == n
			var lengths [2]int
			if isPair {
				lengths = [2]int{len(c.Source.Sentence(sentence)), len(c.Target.Sentence(sentence))}
			}
			var fault *message.Message
			if links, fault = parseLinks(links[:0], &words, lengths); fault != nil {
				fault.File, fault.Line = r.Name(), n
				firstBad, bad = cmp.Or(firstBad, fault), bad+1
			}
			if isPair {
				a.add(links)
			}
		}
		return nil
	})
	switch {
	case err != nil:
		return nil, err
	case len(a.starts) <= c.Len() || lastUsed > c.Rows: // this would explain any bad lines
		return nil, message.Message{
			Problem: fmt.Sprintf("%s has %s but %s has %s", r.Name(), message.Count(lines, "line", "lines"), c.Source.Name, message.Count(c.Rows, "line", "lines")),
			Remedy:  "Use the alignment of this very corpus, or leave it out to have one made",
		}
	case bad > 0 && !skipBad:
		return nil, BadLineError{*firstBad}
	case bad > 0:
		a.Notices = []message.Message{{File: r.Name(), Problem: message.Count(bad, "malformed line was", "malformed lines were") + " read as having no links"}, *firstBad}
	}
	a.Notices = append(a.Notices, r.Notices()...)
	return a, nil
}

// parseLinks appends the links of a line, or none if it has a fault.
func parseLinks(links []Link, words *text.Words, lengths [2]int) ([]Link, *message.Message) {
	for k := range words.Len() {
		i, j, ok := table.ParseLink(words.At(k))
		if !ok {
			return links[:0], &message.Message{Problem: message.Quote(words.At(k)) + " is not an alignment link", Remedy: "Write links as in “0-0 1-2”"}
		}
		if i >= lengths[0] || j >= lengths[1] {
			return links[:0], &message.Message{
				Problem: fmt.Sprintf("the link %s points outside the sentence pair, which has %s and %s", message.Quote(words.At(k)),
					message.Count(lengths[0], "source word", "source words"), message.Count(lengths[1], "target word", "target words")),
				Remedy: "Links count words from 0, source first: check that the sides are not swapped, and that the corpus is tokenized as it was for aligning",
			}
		}
		links = append(links, Link{int32(i), int32(j)})
	}
	return links, nil
}

// BySource returns a copy of links, sorted by source and then by target.
func BySource(links []Link) []Link {
	return slices.SortedFunc(slices.Values(links), compareLinks)
}

// AppendEntryLinks appends the links in a table entry's fourth field.
func AppendEntryLinks(dst []Link, e *table.Entry) []Link {
	for i, j := range e.Links() {
		dst = append(dst, Link{int32(i), int32(j)})
	}
	return dst
}
