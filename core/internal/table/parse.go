package table

import (
	"bytes"
	"fmt"

	"phraselab/internal/message"
)

const separator = "|||"

// maxFields leaves room for Moses' seven fields, a trailing separator, and
// counts and scores appended twice. More mean that lines have run together.
const maxFields = 12

const mendLine = "Mend or remove the line"

// Parse reads a line in place of the one before, and reports false if it is blank.
// A fault is returned without file and line, which the caller knows.
func (e *Entry) Parse(line []byte) (bool, *message.Message) {
	e.words.Split(line)
	if e.words.Len() == 0 {
		return false, nil
	}
	fault := e.parseWords()
	if fault != nil && bytes.Contains(line, []byte(separator)) {
		// Moses also takes separators that have no spaces around them. That is rare,
		// and takes a copy of the line, so it is tried second.
		spaced := bytes.ReplaceAll(line, []byte(separator), []byte(" "+separator+" "))
		e.words.Split(spaced)
		fault = e.parseWords()
	}
	return true, fault
}

func (e *Entry) parseWords() *message.Message {
	e.source = e.fieldAt(0)
	e.target = e.fieldAfter(e.source)
	e.scores = e.fieldAfter(e.target)
	if e.scores.start > e.words.Len() {
		return &message.Message{
			Problem: fmt.Sprintf("%s is not a table entry", message.Quote(e.Text())),
			Remedy:  "A line needs at least “source ||| target ||| scores”: mend or remove it, or choose another file",
		}
	}
	e.links = e.fieldAfter(e.scores)

	// Early Moses tables have two fields of links in parentheses before the scores,
	// which are then the fifth field. Such links are not read.
	opensParenthesis := e.scores.size() > 0 && e.words.At(e.scores.start)[0] == '('
	if opensParenthesis && e.links.end < e.words.Len() {
		e.scores = e.fieldAfter(e.links)
		e.links = field{start: e.scores.end, end: e.scores.end}
	}

	if fault := e.checkScores(); fault != nil {
		return fault
	}
	if fault := e.checkLinks(); fault != nil {
		return fault
	}
	return e.checkFieldCount()
}

// fieldAt returns the field that starts at a word. Past the end of the line it is empty.
func (e *Entry) fieldAt(start int) field {
	end := e.words.NextStartingWith(separator[0], start)
	for end < e.words.Len() && string(e.words.At(end)) != separator {
		end = e.words.NextStartingWith(separator[0], end+1)
	}
	return field{start: start, end: end}
}

func (e *Entry) fieldAfter(f field) field { return e.fieldAt(f.end + 1) }

// checkScores also counts the dense scores.
func (e *Entry) checkScores() *message.Message {
	if e.scores.size() == 0 {
		return &message.Message{Problem: "the entry has no scores in its third field", Remedy: mendLine}
	}
	e.dense = 0
	for i := e.scores.start; i < e.scores.end; i++ {
		word := e.words.At(i)
		if isNumber(word) {
			e.dense++
		} else if !isSparseScore(word) {
			return e.badScore(word)
		}
	}
	return nil
}

func (e *Entry) badScore(word []byte) *message.Message {
	withPoint := bytes.Replace(word, []byte(","), []byte("."), 1)
	remedy := mendLine
	switch {
	case isNumber(withPoint):
		remedy = "Write scores with a decimal point"
	case e.source.size() == 1 && IsBracketed(e.words.At(0)): // those formats put the label first
		remedy = "This looks like a cdec or Joshua grammar: convert it to Moses' format"
	}
	problem := fmt.Sprintf("the score %s is not a finite number", message.Quote(word))
	return &message.Message{Problem: problem, Remedy: remedy}
}

// checkLinks checks that each link i-j joins two words of the entry. Other
// words pass, because some tables keep counts or features in this field.
func (e *Entry) checkLinks() *message.Message {
	for i := e.links.start; i < e.links.end; i++ {
		word := e.words.At(i)
		source, target, ok := ParseLink(word)
		if ok && (source >= e.source.size() || target >= e.target.size()) {
			return e.badLink(word)
		}
	}
	return nil
}

func (e *Entry) badLink(word []byte) *message.Message {
	return &message.Message{
		Problem: fmt.Sprintf("the alignment link %s points outside the entry, which has %s and %s",
			message.Quote(word),
			message.Count(e.source.size(), "source word", "source words"),
			message.Count(e.target.size(), "target word", "target words")),
		Remedy: "Links count words from 0, source first: mend or remove the line",
	}
}

// checkFieldCount counts the fields, of which the links are the fourth.
func (e *Entry) checkFieldCount() *message.Message {
	fields := 4
	if wordsLeft := e.words.Len() - e.links.end; fields+wordsLeft <= maxFields {
		return nil // even if all of them are separators
	}
	for f := e.links; f.end < e.words.Len(); f = e.fieldAfter(f) {
		fields++
		if fields > maxFields {
			return &message.Message{
				Problem: fmt.Sprintf("the line has more than %d fields", maxFields),
				Remedy:  "Put each entry on a line of its own",
			}
		}
	}
	return nil
}
