// Package table reads the lines of Moses phrase tables and rule tables:
//
//	source ||| target ||| scores ||| links ||| counts ||| sparse features ||| properties
//
// The first three fields are needed. Lines are checked, never rewritten.
//
// Entry.Parse splits a line into words, finds its fields among them, and checks
// these (parse.go). It copies and converts nothing, since most entries are only
// looked up and passed on. The entry's other methods then read what a caller asks
// for: a score, the links, or a side as a Phrase.
package table

import (
	"iter"
	"strconv"

	"phraselab/core/internal/text"
)

// An Entry is one parsed line. It refers to that line's bytes, and one value
// serves any number of lines without allocating.
type Entry struct {
	// Rules says that the table is hierarchical: a word in square brackets is
	// a nonterminal, or at the end of a side its left-hand label.
	Rules bool

	words                         text.Words
	source, target, scores, links field
	dense                         int // scores that are plain numbers; the others are sparse, as in "name=0.5"
}

// A field is the words of a line from start up to end. The word at end is the
// separator, unless the line is over.
type field struct{ start, end int }

func (f field) size() int { return f.end - f.start }

// Source returns the source side.
func (e *Entry) Source() Phrase { return Phrase{entry: e, field: e.source} }

// Target returns the target side.
func (e *Entry) Target() Phrase { return Phrase{entry: e, field: e.target} }

// Line returns the line, with spaces around any separators that lacked them.
func (e *Entry) Line() []byte { return e.words.Line() }

// Text returns the whole line, without blanks at its ends.
func (e *Entry) Text() []byte { return e.words.Span(0, e.words.Len()) }

// Scores returns how many scores the entry has, without sparse features.
func (e *Entry) Scores() int { return e.dense }

// HasSparseScores reports whether any of its scores has a name.
func (e *Entry) HasSparseScores() bool { return e.dense < e.scores.size() }

// scoreWord returns which word holds the score in a column, or -1.
func (e *Entry) scoreWord(column int) int {
	for i := e.scores.start; i < e.scores.end; i++ {
		if e.HasSparseScores() && !isNumber(e.words.At(i)) {
			continue
		}
		if column == 0 {
			return i
		}
		column--
	}
	return -1
}

// Score returns the score in a column, counted from 0, if there is one.
func (e *Entry) Score(column int) (float64, bool) {
	i := e.scoreWord(column)
	if i < 0 {
		return 0, false
	}
	// Parse has checked the syntax. Too large a number gives ±Inf, which still ranks.
	value, _ := strconv.ParseFloat(string(e.words.At(i)), 64)
	return value, true
}

// ScoreEnd returns where in Line the score in a column ends, or if there is no
// such column, where the field of scores does.
func (e *Entry) ScoreEnd(column int) int {
	if i := e.scoreWord(column); i >= 0 {
		return e.words.End(i)
	}
	return e.words.End(e.scores.end - 1)
}

// Links yields the alignment links, as the places of a source and a target word.
func (e *Entry) Links() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := e.links.start; i < e.links.end; i++ {
			source, target, ok := ParseLink(e.words.At(i))
			if ok && !yield(source, target) {
				return
			}
		}
	}
}

func (e *Entry) hasLinks() bool {
	for range e.Links() {
		return true
	}
	return false
}

// JointCount returns c(s,t), if the fifth field has Moses' “c(t) c(s) c(s,t)”. Three
// numbers are taken for those only if the last could be the joint count of the others.
func (e *Entry) JointCount() (float64, bool) {
	const (
		largest  = 1e15
		rounding = 1.001 // counts can be sums of fractions, and are printed with few digits
	)
	var counts [3]float64
	f := e.fieldAfter(e.links)
	if f.size() != len(counts) {
		return 0, false
	}
	for i := range counts {
		count, err := strconv.ParseFloat(string(e.words.At(f.start+i)), 64)
		if err != nil {
			return 0, false
		}
		counts[i] = count
	}
	joint := counts[2]
	most := min(counts[0], counts[1], largest) // a pair is no more frequent than either of its phrases
	return joint, 0 <= joint && joint <= most*rounding
}

// Untestable reports whether the entry is a glue rule, or has a side without
// words. No count speaks for or against such an entry.
func (e *Entry) Untestable() bool {
	// Nearly all entries start with a word on both sides and have no label, which is quick to see.
	if e.source.size() > 0 && !maybeSymbol(e.words.At(0)) &&
		e.target.size() > 0 && !maybeSymbol(e.words.At(e.target.start)) &&
		!e.Source().labelled() {
		return false
	}
	return !e.Source().hasWords() || !e.Target().hasWords() || e.isGlue()
}

// isGlue reports whether the entry is a rule that starts or ends a sentence. It goes
// by the label and not by Rules, so that glue is also found in a table of phrases.
func (e *Entry) isGlue() bool {
	source := e.Source()
	if source.Len() < 2 || !source.labelled() {
		return false
	}
	first := e.words.At(source.start)
	beforeLabel := e.words.At(source.end - 2)
	return string(first) == "<s>" || string(beforeLabel) == "</s>"
}

// HasGaps reports whether either side has a gap.
func (e *Entry) HasGaps() bool {
	for i := range e.target.end {
		if word := e.words.At(i); maybeSymbol(word) && IsGap(word) {
			return true
		}
	}
	return false
}
