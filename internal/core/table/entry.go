// Package table reads the lines of Moses phrase tables and rule tables:
//
//	source ||| target ||| scores ||| links ||| counts ||| sparse features ||| properties
//
// The first three fields are needed. Lines are checked, never rewritten.
package table

import (
	"bytes"
	"fmt"
	"iter"
	"strconv"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// maxFields leaves room for Moses' seven fields, a trailing separator, and
// counts and scores appended twice. More mean that lines have run together.
const maxFields = 12

const mendLine = "Mend or remove the line"

// An Entry is one parsed line. It refers to that line's bytes, and one value
// serves any number of lines without allocating.
type Entry struct {
	// Rules says that the table is hierarchical: a word in square brackets is
	// a nonterminal, or at the end of a side its left-hand label.
	Rules bool

	words                         text.Words
	source, target, scores, links field
	dense                         int // scores that are plain numbers
}

// A field is the words from start up to end.
type field struct{ start, end int }

// Parse reads a line, and reports false if it is blank. A fault is returned
// without file and line, which the caller knows.
func (e *Entry) Parse(line []byte) (bool, *message.Message) {
	e.words.Split(line)
	if e.words.Len() == 0 {
		return false, nil
	}
	fault := e.parseWords()
	if fault != nil && bytes.Contains(line, []byte("|||")) {
		// Moses also takes separators that have no spaces around them.
		e.words.Split(bytes.ReplaceAll(line, []byte("|||"), []byte(" ||| ")))
		fault = e.parseWords()
	}
	return true, fault
}

func (e *Entry) parseWords() *message.Message {
	e.source = e.fieldAt(0)
	e.target = e.fieldAt(e.source.end + 1)
	e.scores = e.fieldAt(e.target.end + 1)
	if e.scores.start > e.words.Len() {
		return &message.Message{
			Problem: fmt.Sprintf("%s is not a table entry", message.Quote(e.Text())),
			Remedy:  "A line needs at least “source ||| target ||| scores”: mend or remove it, or choose another file",
		}
	}
	links := e.fieldAt(e.scores.end + 1)
	if e.scores.start < e.scores.end && e.words.At(e.scores.start)[0] == '(' && links.end < e.words.Len() {
		// Early Moses tables have two fields of links in parentheses before the scores.
		e.scores = e.fieldAt(links.end + 1)
		links = field{e.scores.end, e.scores.end}
	}
	e.links = links
	if fault := e.checkScores(); fault != nil {
		return fault
	}
	if fault := e.checkLinks(links); fault != nil {
		return fault
	}
	return e.checkRest(links.end)
}

// fieldAt returns the field that starts at a word; past the end it is empty.
func (e *Entry) fieldAt(start int) field {
	end := start
	for end < e.words.Len() && string(e.words.At(end)) != "|||" {
		end++
	}
	return field{start, end}
}

func (e *Entry) checkScores() *message.Message {
	if e.scores.start == e.scores.end {
		return &message.Message{Problem: "the entry has no scores in its third field", Remedy: mendLine}
	}
	e.dense = 0
	for i := e.scores.start; i < e.scores.end; i++ {
		word := e.words.At(i)
		if isNumber(word) {
			e.dense++
		} else if at := bytes.LastIndexByte(word, '='); at < 1 || !isNumber(word[at+1:]) {
			return e.badScore(word)
		}
	}
	return nil
}

func (e *Entry) badScore(word []byte) *message.Message {
	m := &message.Message{Problem: fmt.Sprintf("the score %s is not a finite number", message.Quote(word)), Remedy: mendLine}
	switch {
	case isNumber(bytes.Replace(word, []byte(","), []byte("."), 1)):
		m.Remedy = "Write scores with a decimal point"
	case e.source.end == 1 && IsBracketed(e.words.At(0)):
		m.Remedy = "This looks like a cdec or Joshua grammar: convert it to Moses' format"
	}
	return m
}

// checkLinks checks that each link i-j joins two words of the entry. Other
// words pass, because some tables keep counts or features in this field.
func (e *Entry) checkLinks(links field) *message.Message {
	sources, targets := e.source.end-e.source.start, e.target.end-e.target.start
	for k := links.start; k < links.end; k++ {
		word := e.words.At(k)
		if i, j, ok := ParseLink(word); ok && (i >= sources || j >= targets) {
			return &message.Message{
				Problem: fmt.Sprintf("the alignment link %s points outside the entry, which has %s and %s",
					message.Quote(word), message.Count(sources, "source word", "source words"), message.Count(targets, "target word", "target words")),
				Remedy: "Links count words from 0, source first: mend or remove the line",
			}
		}
	}
	return nil
}

// checkRest counts the fields from the separator after the fourth.
func (e *Entry) checkRest(at int) *message.Message {
	if e.words.Len()-at <= maxFields-4 {
		return nil // too few words for too many fields
	}
	for fields := 4; at < e.words.Len(); at = e.fieldAt(at + 1).end {
		if fields++; fields > maxFields {
			return &message.Message{Problem: fmt.Sprintf("the line has more than %d fields", maxFields), Remedy: "Put each entry on a line of its own"}
		}
	}
	return nil
}

// Scores returns how many scores the entry has, without sparse features.
func (e *Entry) Scores() int { return e.dense }

// HasSparseScores reports whether any of its scores has a name.
func (e *Entry) HasSparseScores() bool { return e.dense < e.scores.end-e.scores.start }

// scoreWord returns which word holds the score in a column, or -1.
func (e *Entry) scoreWord(column int) int {
	for i := e.scores.start; i < e.scores.end; i++ {
		if e.dense == e.scores.end-e.scores.start || isNumber(e.words.At(i)) {
			if column == 0 {
				return i
			}
			column--
		}
	}
	return -1
}

// Score returns the score in a column, counted from 0, if there is one.
func (e *Entry) Score(column int) (float64, bool) {
	i := e.scoreWord(column)
	if i < 0 {
		return 0, false
	}
	value, _ := strconv.ParseFloat(string(e.words.At(i)), 64) // too large a number gives ±Inf, which still ranks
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

// Line returns the line, with spaces around any separators that lacked them.
func (e *Entry) Line() []byte { return e.words.Line() }

// Links yields the alignment links, as the places of a source and a target word.
func (e *Entry) Links() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for k := e.links.start; k < e.links.end; k++ {
			if i, j, ok := ParseLink(e.words.At(k)); ok && !yield(i, j) {
				return
			}
		}
	}
}

// JointCount returns c(s,t), if the fifth field has Moses' “c(t) c(s) c(s,t)”.
func (e *Entry) JointCount() (float64, bool) {
	field := e.fieldAt(e.links.end + 1)
	if field.end-field.start != 3 {
		return 0, false
	}
	var counts [3]float64
	for i := range counts {
		var err error
		if counts[i], err = strconv.ParseFloat(string(e.words.At(field.start+i)), 64); err != nil {
			return 0, false
		}
	}
	return counts[2], 0 <= counts[2] && counts[2] <= min(counts[0], counts[1], 1e15)*1.001 // sums of fractions are rounded
}

// Source returns the source side.
func (e *Entry) Source() Phrase { return Phrase{e, e.source} }

// Target returns the target side.
func (e *Entry) Target() Phrase { return Phrase{e, e.target} }

// Text returns the whole line, without blanks at its ends.
func (e *Entry) Text() []byte { return e.words.Span(0, e.words.Len()) }
