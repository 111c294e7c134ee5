package compare

import (
	"context"
	"strconv"
	"strings"

	"phraselab/internal/core/metric"
	"phraselab/internal/message"
)

// A Word is one word of a dependency parse.
type Word struct {
	Form, Lemma string
	Head        int // the number of the word that it depends on, from 1; 0 for the root
	Label       string
}

// The columns of CoNLL-U that are used, and how many there are.
const (
	idColumn    = 0
	formColumn  = 1
	lemmaColumn = 2
	headColumn  = 6
	labelColumn = 7
	allColumns  = 10
)

// looksLikeParses also takes lines whose tabs have become spaces, to be able to say so.
func looksLikeParses(sample []Segment) bool {
	words, others := 0, 0
	for _, line := range sample {
		if strings.HasPrefix(line.Text, "#") {
			continue
		}
		fields := strings.Split(line.Text, "\t")
		if len(fields) == 1 && strings.Contains(line.Text, " _ ") {
			fields = strings.Fields(line.Text)
		}
		// A table of scores can have a running number too, but no label after a head.
		if len(fields) > labelColumn && strings.Trim(fields[idColumn], "0123456789-.") == "" &&
			strings.Trim(fields[headColumn], "0123456789_") == "" && !looksLikeScore(fields[labelColumn]) {
			words++
		} else {
			others++
		}
	}
	return words > others
}

// readParses makes a segment of each block of lines. A block of comments alone
// is a blank segment, unless it only opens a document or paragraph.
func (f *File) readParses(ctx context.Context, lines []Segment) error {
	for start := 0; start < len(lines); start++ {
		end := start
		for end < len(lines) && !lines[end].isBlank() {
			end++
		}
		if len(f.Segments)%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := f.readParse(lines[start:end]); err != nil {
			return err
		}
		start = end
	}
	return nil
}

func (f *File) readParse(block []Segment) error {
	var parse []Word
	var forms []string
	var lineOf []int // by word
	isSentence := false
	for _, line := range block {
		if comment, ok := strings.CutPrefix(line.Text, "#"); ok {
			comment = strings.TrimSpace(comment)
			isSentence = isSentence || strings.HasPrefix(comment, "sent_id") || strings.HasPrefix(comment, "text")
			continue
		}
		fields := strings.Split(strings.TrimSpace(line.Text), "\t")
		if len(fields) != allColumns {
			return f.message(line.Line, "Part the columns with tabs, and write _ for an empty one",
				"the line has %s, but CoNLL-U has %d", message.Count(len(fields), "column", "columns"), allColumns)
		}
		if strings.ContainsAny(fields[idColumn], "-.") {
			continue // a contraction, whose words follow, or an empty node
		}
		word, err := f.readWord(line.Line, fields, len(parse)+1)
		if err != nil {
			return err
		}
		parse, forms, lineOf = append(parse, word), append(forms, word.Form), append(lineOf, line.Line)
	}
	for i, word := range parse {
		if word.Head > len(parse) {
			return f.message(lineOf[i], "Check that no line of the sentence is missing",
				"the head is word %d, but the sentence has %s", word.Head, message.Count(len(parse), "word", "words"))
		}
	}
	if isSentence || len(parse) > 0 {
		f.Segments = append(f.Segments, Segment{Line: block[0].Line, Text: strings.Join(forms, " "), Parse: parse})
	}
	return nil
}

func (f *File) readWord(line int, fields []string, number int) (Word, error) {
	if fields[idColumn] != strconv.Itoa(number) {
		return Word{}, f.message(line, "Number each sentence’s words from 1, and put a blank line between sentences",
			"the word is numbered %s where %d is due", quote(fields[idColumn]), number)
	}
	head, err := strconv.Atoi(fields[headColumn])
	if err != nil || head < 0 {
		return Word{}, f.message(line, "Run a dependency parser, not only a tagger",
			"the head is %s, not the number of a word", quote(fields[headColumn]))
	}
	return Word{Form: fields[formColumn], Lemma: fields[lemmaColumn], Head: head, Label: fields[labelColumn]}, nil
}

// hasLemmas reports whether the parser gave lemmas, if there are words at all.
func (f *File) hasLemmas() bool {
	words := 0
	for _, segment := range f.Segments {
		for _, word := range segment.Parse {
			if words++; word.Lemma != "_" {
				return true
			}
		}
	}
	return words == 0
}

// relations returns a parse in the form that the metric reads.
func relations(parse []Word, byLemma bool) string {
	spell := func(w Word) string {
		if byLemma && w.Lemma != "_" {
			return w.Lemma
		}
		return w.Form
	}
	arcs := make([]metric.Relation, len(parse))
	for i, word := range parse {
		if arcs[i] = (metric.Relation{Label: word.Label, Dependent: spell(word)}); word.Head > 0 {
			arcs[i].Head = spell(parse[word.Head-1])
		}
	}
	return metric.Relations(arcs)
}
