package evalfile

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// conlluFormat is dependency parses in CoNLL-U. A parse is a block of lines, one for
// each word, with blank lines between blocks. A line that starts with # is a comment.
var conlluFormat = format{
	kinds:  []recipe.InputKind{recipe.ParseInput},
	detect: looksLikeParses,
	read:   readParses,
}

// A Word is one word of a dependency parse.
type Word struct {
	Form, Lemma string
	Head        int // the number of the word that it depends on, from 1; 0 for the root
	Label       string
}

// HasLemma reports whether the parser gave the word a lemma.
func (w Word) HasLemma() bool { return w.Lemma != "_" }

// HasLemmas reports whether the parser gave any lemmas. It is also true of a file without words.
func (f *File) HasLemmas() bool {
	hasWords := false
	for _, segment := range f.Segments {
		for _, word := range segment.Parse {
			if word.HasLemma() {
				return true
			}
			hasWords = true
		}
	}
	return !hasWords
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

func looksLikeParses(in input) bool {
	words, others := 0, 0
	for _, line := range in.sample {
		switch {
		case strings.HasPrefix(line.Text, "#"):
		case looksLikeWord(line.Text):
			words++
		default:
			others++
		}
	}
	return words > others
}

// looksLikeWord also takes a line whose tabs have become spaces, so that reading it can say so.
func looksLikeWord(line string) bool {
	fields := strings.Split(line, "\t")
	if len(fields) == 1 && strings.Contains(line, " _ ") {
		fields = strings.Fields(line)
	}
	if len(fields) <= labelColumn {
		return false
	}
	hasID := strings.Trim(fields[idColumn], "0123456789-.") == ""
	hasHead := strings.Trim(fields[headColumn], "0123456789_") == ""
	// Rows of scores can have a running number too, but no label after a head.
	return hasID && hasHead && !looksLikeScore(fields[labelColumn])
}

// readParses makes a segment of each block of lines.
func readParses(ctx context.Context, in input) ([]*File, error) {
	const checkEvery = 256 // parses
	f := in.newFile(recipe.ParseInput)
	for start := 0; start < len(in.lines); {
		if len(f.Segments)%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		end := start
		for end < len(in.lines) && !in.lines[end].isBlank() {
			end++
		}
		if err := f.addParse(in.lines[start:end]); err != nil {
			return nil, err
		}
		start = end + 1
	}
	return []*File{f}, nil
}

// addParse adds the segment of one block. A block of comments alone is a blank
// segment, unless it only opens a document or a paragraph.
func (f *File) addParse(block []Segment) error {
	var parse []Word
	var lineOf []int // by word
	namesSentence := false
	for _, line := range block {
		if comment, ok := strings.CutPrefix(line.Text, "#"); ok {
			comment = strings.TrimSpace(comment)
			if strings.HasPrefix(comment, "sent_id") || strings.HasPrefix(comment, "text") {
				namesSentence = true
			}
			continue
		}
		fields, err := f.splitWordLine(line)
		if err != nil {
			return err
		}
		if strings.ContainsAny(fields[idColumn], "-.") {
			continue // a contraction, whose words follow, or an empty node
		}
		word, err := f.readWord(line.Line, fields, len(parse)+1)
		if err != nil {
			return err
		}
		parse = append(parse, word)
		lineOf = append(lineOf, line.Line)
	}
	if len(parse) == 0 && !namesSentence {
		return nil
	}

	forms := make([]string, len(parse))
	for i, word := range parse {
		if word.Head > len(parse) {
			return message.Message{
				File: f.Name,
				Line: lineOf[i],
				Problem: fmt.Sprintf("the head is word %d, but the sentence has %s",
					word.Head, message.Count(len(parse), "word", "words")),
				Remedy: "Check that no line of the sentence is missing",
			}
		}
		forms[i] = word.Form
	}
	f.Segments = append(f.Segments, Segment{Line: block[0].Line, Text: strings.Join(forms, " "), Parse: parse})
	return nil
}

func (f *File) splitWordLine(line Segment) ([]string, error) {
	fields := strings.Split(strings.TrimSpace(line.Text), "\t")
	if len(fields) != allColumns {
		return nil, message.Message{
			File: f.Name,
			Line: line.Line,
			Problem: fmt.Sprintf("the line has %s, but CoNLL-U has %d",
				message.Count(len(fields), "column", "columns"), allColumns),
			Remedy: "Separate the columns with tabs, and write _ for an empty one",
		}
	}
	return fields, nil
}

// readWord reads the fields of the word that should have the given number.
func (f *File) readWord(line int, fields []string, number int) (Word, error) {
	if fields[idColumn] != strconv.Itoa(number) {
		return Word{}, message.Message{
			File:    f.Name,
			Line:    line,
			Problem: fmt.Sprintf("the word is numbered %s where %d is due", quote(fields[idColumn]), number),
			Remedy:  "Number each sentence’s words from 1, and put a blank line between sentences",
		}
	}
	head, err := strconv.Atoi(fields[headColumn])
	if err != nil || head < 0 {
		return Word{}, message.Message{
			File:    f.Name,
			Line:    line,
			Problem: fmt.Sprintf("the head is %s, not the number of a word", quote(fields[headColumn])),
			Remedy:  "Run a dependency parser, not only a tagger",
		}
	}
	return Word{Form: fields[formColumn], Lemma: fields[lemmaColumn], Head: head, Label: fields[labelColumn]}, nil
}
