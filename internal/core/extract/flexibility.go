package extract

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// flexibility is equation 1 of Sennrich (2013): of the distinct contexts in
// which the phrase on the given side has any translation, the share that
// belongs to entry i.
func (t *Built) flexibility(i, given, kind int) float64 {
	return float64(t.variety[i][given][kind]) / float64(t.varietySum[given][t.entries[i].phrase[given]][kind])
}

func (t *Built) appendFlexibility(dst []byte, i, given int) []byte {
	for kind := range t.settings.FlexibilityScores() {
		if kind == 2 && !t.hasHoles(i) {
			dst = appendNumber(dst, 1)
		} else {
			dst = appendNumber(dst, t.flexibility(i, given, kind))
		}
	}
	return dst
}

func (t *Built) hasHoles(i int) bool {
	nodes := t.phrases[0].nodes
	for id := t.entries[i].phrase[0]; id != 0; id = nodes[id].parent {
		if nodes[id].symbol == corpus.Hole {
			return true
		}
	}
	return false
}

// find returns the entry that has some symbols and links, or -1.
func (t *Built) find(symbols [2][]corpus.Word, links []align.Link) int {
	phrase := [2]uint32{t.phrases[0].find(symbols[0]), t.phrases[1].find(symbols[1])}
	i, found := slices.BinarySearchFunc(t.entries, phrase, func(e entry, phrase [2]uint32) int {
		return cmp.Or(cmp.Compare(t.ranks[0][e.phrase[0]], t.ranks[0][phrase[0]]), cmp.Compare(t.ranks[1][e.phrase[1]], t.ranks[1][phrase[1]]))
	})
	if !found {
		return -1
	}
	if i+1 < t.Len() && t.entries[i+1].phrase == phrase && crossedIn(links, symbols[0]) {
		return i + 1
	}
	return i
}

// An Annotator adds flexibility scores to the lines of a table made elsewhere.
type Annotator struct {
	table          *Built
	file           string
	Lines, Unknown int // entries seen, and those that the extraction does not have

	entry        table.Entry
	symbols      [2][]corpus.Word
	links        []align.Link
	firstUnknown int
	oddLayout    int // the scores of the first entry that has neither 4 nor 5
}

// NewAnnotator returns an annotator of a file. The table must have been built
// with flexibility, and with settings that extract the file's entries.
func (t *Built) NewAnnotator(file string) *Annotator {
	return &Annotator{table: t, file: file, entry: table.Entry{Rules: t.settings.Kind == Rules}}
}

// AppendLine appends a line with the scores put in, and no line feed.
//
// Among Moses' four scores, or five, they follow each lexical weight; in any
// other table they come last. An entry that the extraction lacks gets its own
// probability for each, which neither helps nor hurts it.
func (a *Annotator) AppendLine(dst, line []byte, number int) ([]byte, error) {
	e := &a.entry
	if ok, fault := e.Parse(line); fault != nil {
		fault.File, fault.Line = a.file, number
		return nil, *fault
	} else if !ok {
		return append(dst, line...), nil
	}
	a.Lines++
	i := a.lookUp(number)
	scores, moses := e.Scores(), e.Scores() == 4 || e.Scores() == 5
	if !moses && !e.Untestable() {
		a.oddLayout = cmp.Or(a.oddLayout, scores)
	}
	line, copied := e.Line(), 0
	for side := range 2 {
		after, own := scores-1, 1.0
		if moses {
			after = 2*side + 1
			own, _ = e.Score(2 * side)
		}
		dst = append(append(dst, line[copied:e.ScoreEnd(after)]...), ' ')
		if copied = e.ScoreEnd(after); i >= 0 {
			dst = a.table.appendFlexibility(dst, i, 1-side)
		} else {
			for range a.table.settings.FlexibilityScores() {
				dst = appendNumber(dst, own)
			}
		}
		dst = dst[:len(dst)-1]
	}
	return append(dst, line[copied:]...), nil
}

func (a *Annotator) lookUp(number int) int {
	e, c := &a.entry, a.table.corpus
	a.symbols = [2][]corpus.Word{e.Source().Encode(a.symbols[0][:0], c.Source.Vocabulary), e.Target().Encode(a.symbols[1][:0], c.Target.Vocabulary)}
	a.links = align.AppendEntryLinks(a.links[:0], e)
	i := a.table.find(a.symbols, a.links)
	if i < 0 && !e.Untestable() {
		a.Unknown, a.firstUnknown = a.Unknown+1, cmp.Or(a.firstUnknown, number)
	}
	return i
}

// Finish returns the notices, or an error if most entries were unknown.
func (a *Annotator) Finish() (notices []message.Message, _ error) {
	if a.Unknown > 0 {
		m := message.Message{
			File: a.file, Line: a.firstUnknown,
			Problem: fmt.Sprintf("%s of %s cannot be extracted from this corpus and alignment (this line is the first)", message.Commas(a.Unknown), message.Count(a.Lines, "entry", "entries")),
			Remedy:  "Give the corpus, the alignment and the extraction settings that the table was built with",
		}
		if 2*a.Unknown > a.Lines {
			return nil, m
		}
		m.Problem += ", and got their own probabilities as flexibility scores"
		notices = append(notices, m)
	}
	if a.oddLayout > 0 {
		notices = append(notices, message.Message{File: a.file, Problem: fmt.Sprintf(
			"the table has %s, not Moses' four, so the flexibility scores come last: first those of s given t, then those of t given s", message.Count(a.oddLayout, "score", "scores"))})
	}
	return notices, nil
}

// Annotate copies a table, every line of it, with flexibility scores put in.
func (a *Annotator) Annotate(r *text.Reader, w io.Writer) ([]message.Message, error) {
	var out []byte
	add := func(block text.Block) (err error) {
		if _, err := w.Write(out); err != nil {
			return err
		}
		out = out[:0]
		for number, line := range block.Lines() {
			if out, err = a.AppendLine(out, line, number); err != nil {
				return err
			}
			out = append(out, '\n')
		}
		return nil
	}
	if err := r.Each(add); err != nil {
		return nil, err
	}
	notices, err := a.Finish()
	if err == nil {
		_, err = w.Write(out)
	}
	return append(r.Notices(), notices...), err
}
