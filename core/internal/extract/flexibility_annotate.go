package extract

import (
	"cmp"
	"fmt"
	"io"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/hashing"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// An Annotator adds flexibility scores to the lines of a table made elsewhere.
// It takes them from a table that was built here from the same corpus.
type Annotator struct {
	Lines   int // entries seen
	Unknown int // those of them that the built table lacks

	// What the built table has.
	corpus  *corpus.Corpus
	kinds   int          // of context
	numbers flat.Numbers // of its entries, by their hashes
	scores  []float64    // by entry, then by given side, and then by kind

	file         string
	firstUnknown int // its line
	oddScores    int // how many scores the first entry has that is not laid out as Moses'; else 0

	// The current line.
	entry   table.Entry
	symbols [2][]corpus.Word
	links   []align.Link
}

// NewAnnotator returns an annotator of a file. The table must have been built
// with flexibility, and with settings that extract the file's entries. It can be closed afterwards.
func (t *Built) NewAnnotator(file string, progress parallel.Progress) (*Annotator, error) {
	if err := t.budget.checkHeld(t.Len()); err != nil {
		return nil, err
	}
	a := &Annotator{
		corpus: t.corpus,
		kinds:  t.layout.contextKinds,
		file:   file,
		entry:  table.Entry{Rules: t.settings.Kind == recipe.Rules},
	}
	a.scores = flat.WithRoom(a.scores, 2*a.kinds*t.Len())
	err := t.eachEntry(progress, func(e *entry, symbols [2][]corpus.Word) {
		number := a.numbers.Len()
		if hash := hashOfPair(symbols); a.numbers.Of(hash) < number {
			a.numbers.Of(hashOfSecond(hash))
		}
		for given := range symbols {
			for kind := range a.kinds {
				a.scores = append(a.scores, e.flexibility(given, kind, symbols[given]))
			}
		}
	})
	return a, err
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
		for kind := range a.kinds {
			score := probability
			if known {
				score = a.scoresOf(i, corpus.OtherSide(side))[kind]
			}
			dst = appendNumber(dst, score)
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

// lookUp returns the number of the built table's entry for the current line, if it has one.
func (a *Annotator) lookUp() (i int, known bool) {
	e := &a.entry
	a.symbols[corpus.Source] = e.Source().Encode(a.symbols[corpus.Source][:0], a.corpus.Source.Vocabulary)
	a.symbols[corpus.Target] = e.Target().Encode(a.symbols[corpus.Target][:0], a.corpus.Target.Vocabulary)
	hash := hashOfPair(a.symbols)
	i, known = a.numbers.Find(hash)
	if !known || !e.Rules {
		return i, known
	}
	if second, ok := a.numbers.Find(hashOfSecond(hash)); ok {
		a.links = align.AppendEntryLinks(a.links[:0], e)
		if holeOrderIn(a.links, a.symbols[corpus.Source]) == crossed {
			return second, true
		}
	}
	return i, true
}

func hashOfPair(symbols [2][]corpus.Word) uint64 {
	return hashing.Extend(hashing.Numbers(symbols[corpus.Source]), hashing.Numbers(symbols[corpus.Target]))
}

// hashOfSecond stands for the second entry that a rule can have, in which its nonterminals are crossed.
func hashOfSecond(ofPair uint64) uint64 { return hashing.Extend(ofPair, uint64(crossed)) }

// scoresOf returns the flexibility scores of entry i for one given side.
func (a *Annotator) scoresOf(i, given int) []float64 { return a.scores[(2*i+given)*a.kinds:][:a.kinds] }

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
