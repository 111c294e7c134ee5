package decode

import (
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// MaxWords is the length of the longest sentence that is translated.
const MaxWords = 20_000

// A Sentence is words in their normal form.
type Sentence []string

// Split returns the words of a line.
func Split(line []byte) Sentence {
	return strings.FieldsFunc(string(text.Normalize(line)), func(r rune) bool { return r <= ' ' })
}

func (s Sentence) String() string { return strings.Join(s, " ") }

// A File is a text with one sentence to a line.
type File struct {
	Name      string
	Sentences []Sentence // blank ones too
	Notices   []message.Message
}

// ReadFile reads a whole file.
func ReadFile(r *text.Reader, prepare text.Preparation) (File, error) {
	f := File{Name: r.Name()}
	err := r.Each(func(block text.Block) error {
		for n, line := range block.Lines() {
			s := Split(text.Prepare(prepare, line))
			if f.Sentences = append(f.Sentences, s); len(s) > MaxWords {
				return message.Message{File: f.Name, Line: n, Problem: "this line has more than " + message.Commas(MaxWords) + " words", Remedy: "Put each sentence on a line of its own"}
			}
		}
		return nil
	})
	f.Notices = r.Notices()
	return f, err
}

// used returns the number of the last line that is not blank.
func (f File) used() int {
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
	set, files := &TestSet{References: make([][]string, len(references))}, append([]File{source}, references...)
	rows := slices.MaxFunc(files, func(a, b File) int { return a.used() - b.used() })
	for _, f := range files {
		switch set.Notices = append(set.Notices, f.Notices...); {
		case f.used() == 0:
			return nil, message.Message{File: f.Name, Problem: "the file has no words", Remedy: "Choose a file with one sentence to a line"}
		case len(f.Sentences) < rows.used():
			return nil, message.Message{
				Problem: fmt.Sprintf("%s has %s but %s has %s", rows.Name, message.Count(rows.used(), "line", "lines"), f.Name, message.Count(len(f.Sentences), "line", "lines")),
				Remedy:  "Give files whose lines translate each other",
			}
		}
	}
	var half []int
	for i := range rows.used() {
		blank := 0
		for _, f := range files {
			blank += 1 - min(1, len(f.Sentences[i]))
		}
		if blank == len(files) {
			continue
		} else if blank > 0 {
			half = append(half, i+1)
		}
		set.Source = append(set.Source, source.Sentences[i])
		for k, f := range references {
			set.References[k] = append(set.References[k], f.Sentences[i].String())
		}
	}
	if half != nil {
		problem := fmt.Sprintf("%s blank in only some of the files, and scored all the same (the first is line %d)", message.Count(len(half), "row is", "rows are"), half[0])
		set.Notices = append(set.Notices, message.Message{File: source.Name, Problem: problem})
	}
	return set, nil
}
