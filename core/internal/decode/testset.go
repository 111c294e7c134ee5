package decode

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// MaxWords is the length of the longest sentence that is translated.
const MaxWords = 20_000

// A Sentence is words in their normal form.
type Sentence []string

// Split returns the words of a line, which spaces or control characters separate.
func Split(line []byte) Sentence { return wordsOf(text.Normalize(line)) }

func wordsOf(line []byte) []string {
	return strings.FieldsFunc(string(line), func(r rune) bool { return r <= ' ' })
}

func (s Sentence) String() string { return strings.Join(s, " ") }

// A File is a text with one sentence to a line.
type File struct {
	Name      string
	Sentences []Sentence // blank ones too
	Notices   []message.Message
	Recoding  []message.Message // as from text.Reader

	written    map[int][]string // the sentences that the file does not have in normal form, by index
	respelling text.Respelling
}

// Written returns sentence i as the file spells it, once it is prepared.
func (f File) Written(i int) []string {
	if words, ok := f.written[i]; ok {
		return words
	}
	return f.Sentences[i]
}

// Respelled returns a notice if some lines are not in normal form. By is what changes them.
func (f File) Respelled(by string) []message.Message { return f.respelling.Notices(f.Name, by) }

// ReadFile reads a whole file.
func ReadFile(r *text.Reader, prepare recipe.Preparation) (File, error) {
	f := File{Name: r.Name(), written: map[int][]string{}}
	err := r.Each(func(block text.Block) error {
		for number, line := range block.Lines() {
			f.respelling.Note(line, number)
			prepared := text.WithoutMarks(text.Prepare(prepare, line))
			sentence := Split(prepared)
			if !bytes.Equal(text.Normalize(prepared), prepared) {
				f.written[len(f.Sentences)] = wordsOf(prepared)
			}
			if len(sentence) > MaxWords {
				return message.Message{
					File:    f.Name,
					Line:    number,
					Problem: "this line has more than " + message.Commas(MaxWords) + " words",
					Remedy:  "Put each sentence on a line of its own",
				}
			}
			f.Sentences = append(f.Sentences, sentence)
		}
		return nil
	})
	f.Notices = r.Notices()
	f.Recoding = r.Recoding()
	return f, err
}

// usedLines returns the number of the last line that is not blank.
func (f File) usedLines() int {
	n := len(f.Sentences)
	for n > 0 && len(f.Sentences[n-1]) == 0 {
		n--
	}
	return n
}

// A TestSet is sentences to translate, with one or more translations by people.
type TestSet struct {
	Source     []Sentence
	References [][]string // by reference, and then by sentence
	Notices    []message.Message
}

// NewTestSet lines files up. Rows that are blank in all of them, and extra blank
// lines at the end of one, are left out.
func NewTestSet(source File, references ...File) (*TestSet, error) {
	files := append([]File{source}, references...)
	rows, err := countRows(files)
	if err != nil {
		return nil, err
	}
	set := &TestSet{References: make([][]string, len(references))}
	for _, f := range files {
		set.Notices = slices.Concat(set.Notices, f.Notices, f.Respelled("scoring"))
	}

	var partlyBlank []int // line numbers
	for row := range rows {
		blanks := countBlanks(files, row)
		if blanks == len(files) {
			continue
		}
		if blanks > 0 {
			partlyBlank = append(partlyBlank, row+1)
		}
		set.Source = append(set.Source, source.Sentences[row])
		for i, reference := range references {
			set.References[i] = append(set.References[i], reference.Sentences[row].String())
		}
	}
	if len(partlyBlank) > 0 {
		problem := fmt.Sprintf("%s blank in only some of the files, and scored all the same (the first is line %d)",
			message.Count(len(partlyBlank), "row is", "rows are"), partlyBlank[0])
		set.Notices = append(set.Notices, message.Message{File: source.Name, Problem: problem})
	}
	return set, nil
}

// countRows returns the number of the last line that has words in any of the
// files, or an error unless they all have that many lines.
func countRows(files []File) (int, error) {
	longest := slices.MaxFunc(files, func(a, b File) int { return a.usedLines() - b.usedLines() })
	rows := longest.usedLines()
	for _, f := range files {
		if f.usedLines() == 0 {
			return 0, message.Message{
				File:    f.Name,
				Problem: "the file has no words",
				Remedy:  "Choose a file with one sentence to a line",
			}
		}
		if len(f.Sentences) < rows {
			return 0, message.Message{
				Problem: fmt.Sprintf("%s has %s but %s has %s",
					longest.Name, message.Count(rows, "line", "lines"),
					f.Name, message.Count(len(f.Sentences), "line", "lines")),
				Remedy: "Give files whose lines translate each other",
			}
		}
	}
	return rows, nil
}

// countBlanks returns how many of the files have no words in a row.
func countBlanks(files []File, row int) int {
	blanks := 0
	for _, f := range files {
		if len(f.Sentences[row]) == 0 {
			blanks++
		}
	}
	return blanks
}
