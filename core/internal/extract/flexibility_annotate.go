package extract

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// An Annotator adds flexibility scores to the lines of a table made elsewhere.
// It takes them from a table that was built here from the same corpus.
type Annotator struct {
	Lines   int // entries seen
	Unknown int // those of them that the built table lacks

	built        *Built
	file         string
	firstUnknown int // its line
	oddScores    int // how many scores the first entry has that is not laid out as Moses'; else 0

	// The current line.
	entry   table.Entry
	symbols [2][]corpus.Word
	links   []align.Link
}

// NewAnnotator returns an annotator of a file. The table must have been built
// with flexibility, and with settings that extract the file's entries.
func (t *Built) NewAnnotator(file string) *Annotator {
	return &Annotator{built: t, file: file, entry: table.Entry{Rules: t.settings.Kind == recipe.Rules}}
}

// Annotate copies a table, every line of it, with flexibility scores put in.
func (a *Annotator) Annotate(r *text.Reader, w io.Writer) ([]message.Message, error) {
	// Each block is held back until the next has been read, and the last until
	// Finish has passed it. So a small table that is refused leaves no output.
	var held []byte
	err := r.Each(func(block text.Block) error {
		if _, err := w.Write(held); err != nil {
			return err
		}
		held = held[:0]
		for number, line := range block.Lines() {
			var err error
			held, err = a.AppendLine(held, line, number)
			if err != nil {
				return err
			}
			held = append(held, '\n')
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	notices, err := a.Finish()
	if err != nil {
		return r.Notices(), err
	}
	_, err = w.Write(held)
	return append(r.Notices(), notices...), err
}

// AppendLine appends a line with the scores put in, and no line feed.
//
// Among Moses' four scores, or five, they follow each lexical weight; in any
// other table they come last. An entry that the built table lacks gets its own
// probability for each, which neither helps nor hurts it.
func (a *Annotator) AppendLine(dst, line []byte, number int) ([]byte, error) {
	e := &a.entry
	isEntry, fault := e.Parse(line)
	if fault != nil {
		fault.File = a.file
		fault.Line = number
		return nil, *fault
	}
	if !isEntry {
		return append(dst, line...), nil
	}
	i, known := a.lookUp()
	a.note(number, known)

	line = e.Line()
	copied := 0
	for _, side := range [...]int{corpus.Source, corpus.Target} {
		at, probability := placeOfFlexibility(e, side)
		dst = append(dst, line[copied:at]...)
		copied = at
		if known {
			dst = a.built.appendFlexibility(dst, i, corpus.OtherSide(side))
			continue
		}
		for range a.built.settings.FlexibilityScores() {
			dst = appendNumber(dst, probability)
		}
	}
	return append(dst, line[copied:]...), nil
}

// hasMosesScores reports whether an entry's scores are taken to be p(s|t),
// lex(s|t), p(t|s) and lex(t|s), which older tables follow with a phrase penalty.
func hasMosesScores(e *table.Entry) bool { return e.Scores() == 4 || e.Scores() == 5 }

// placeOfFlexibility returns where in an entry's line the scores of one side
// given the other go, and the entry's own probability of that side, or 1 if there
// is no telling which score that is.
func placeOfFlexibility(e *table.Entry, side int) (at int, probability float64) {
	if !hasMosesScores(e) {
		return e.ScoreEnd(e.Scores() - 1), 1
	}
	probabilityColumn := 2 * side
	lexicalColumn := probabilityColumn + 1
	probability, _ = e.Score(probabilityColumn)
	return e.ScoreEnd(lexicalColumn), probability
}

// lookUp returns the built table's entry for the current line, if it has one.
func (a *Annotator) lookUp() (i int, known bool) {
	e, t := &a.entry, a.built
	a.symbols[corpus.Source] = e.Source().Encode(a.symbols[corpus.Source][:0], t.corpus.Source.Vocabulary)
	a.symbols[corpus.Target] = e.Target().Encode(a.symbols[corpus.Target][:0], t.corpus.Target.Vocabulary)
	var phrases phrasePair
	for side, symbols := range a.symbols {
		phrases[side] = t.phrases[side].find(symbols)
	}
	i, known = t.firstEntryOf(phrases)
	if !known {
		return 0, false
	}
	// A rule can have a second entry, in which its nonterminals are crossed.
	if i+1 < t.Len() && t.entries[i+1].phrases == phrases {
		a.links = align.AppendEntryLinks(a.links[:0], e)
		if holeOrderIn(a.links, a.symbols[corpus.Source]) == crossed {
			return i + 1, true
		}
	}
	return i, true
}

// firstEntryOf returns the first entry that has two phrases, if any has.
func (t *Built) firstEntryOf(phrases phrasePair) (i int, found bool) {
	sources, targets := t.ranks[corpus.Source], t.ranks[corpus.Target]
	return slices.BinarySearchFunc(t.entries, phrases, func(e entry, wanted phrasePair) int {
		return cmp.Or(
			cmp.Compare(sources[e.phrases[corpus.Source]], sources[wanted[corpus.Source]]),
			cmp.Compare(targets[e.phrases[corpus.Target]], targets[wanted[corpus.Target]]))
	})
}

// note counts the current line for Finish. A glue rule, or an entry without
// words, is never extracted, and gives no cause for a notice.
func (a *Annotator) note(number int, known bool) {
	e := &a.entry
	a.Lines++
	if !known && !e.Untestable() {
		a.Unknown++
		a.firstUnknown = cmp.Or(a.firstUnknown, number)
	}
	if !hasMosesScores(e) && !e.Untestable() {
		a.oddScores = cmp.Or(a.oddScores, e.Scores())
	}
}

// Finish returns the notices, or an error if most entries were unknown.
func (a *Annotator) Finish() ([]message.Message, error) {
	var notices []message.Message
	if a.Unknown > 0 {
		unknown := message.Message{
			File: a.file,
			Line: a.firstUnknown,
			Problem: fmt.Sprintf("%s of %s cannot be extracted from this corpus and alignment (this line is the first)",
				message.Commas(a.Unknown), message.Count(a.Lines, "entry", "entries")),
			Remedy: "Give the corpus, the alignment and the extraction settings that the table was built with",
		}
		if 2*a.Unknown > a.Lines {
			return nil, unknown
		}
		unknown.Problem += ", and got their own probabilities as flexibility scores"
		notices = append(notices, unknown)
	}
	if a.oddScores > 0 {
		notices = append(notices, message.Message{
			File: a.file,
			Problem: "the table has " + message.Count(a.oddScores, "score", "scores") + ", not Moses' four, " +
				"so the flexibility scores come last: first those of s given t, then those of t given s",
		})
	}
	return notices, nil
}
