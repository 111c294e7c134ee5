package lab

import (
	"bytes"
	"strings"

	"phraselab/internal/core/table"
)

// A Search finds entries by their phrases, whatever the letter case. The text
// is looked for on both sides, unless it has the form "source ||| target".
type Search struct {
	Text  string `json:"text"`
	Whole bool   `json:"whole"` // the phrase must equal the text, not just contain it
}

// phraseText holds both phrases of every entry in lower case. It is about half
// the size of the table, and is made for the first search or alphabetical sort.
type phraseText struct {
	chunks [][]byte
	spans  []phraseSpan // by entry
}

type phraseSpan struct{ chunk, start, middle, end uint32 }

func (t *phraseText) of(entry int) (source, target []byte) {
	s := t.spans[entry]
	return t.chunks[s.chunk][s.start:s.middle], t.chunks[s.chunk][s.middle:s.end]
}

func (j *job) phrasesOf(s *session) (*phraseText, error) {
	const chunkSize = 1 << 20
	return s.phrases.get(false, func() (*phraseText, error) {
		t := &phraseText{chunks: [][]byte{nil}, spans: make([]phraseSpan, len(s.offsets))}
		var e table.Entry
		var key []byte
		add := func(chunk []byte, p table.Phrase) []byte {
			key = p.AppendKey(key[:0])
			return append(chunk, fold(key[:len(key)-len(" |||")])...)
		}
		return t, j.eachLine(s, "Reading the phrases", everyEntry, func(entry int, line []byte) error {
			if len(t.chunks[len(t.chunks)-1]) >= chunkSize {
				t.chunks = append(t.chunks, make([]byte, 0, chunkSize+4096))
			}
			last := len(t.chunks) - 1
			_, _ = e.Parse(line) // only lines that parse are entries
			start := len(t.chunks[last])
			withSource := add(t.chunks[last], e.Source())
			t.chunks[last] = add(withSource, e.Target())
			t.spans[entry] = phraseSpan{uint32(last), uint32(start), uint32(len(withSource)), uint32(len(t.chunks[last]))}
			return nil
		})
	})
}

// search tells for each entry whether it is found. Nil means that all are.
func (j *job) search(s *session, query Search) ([]bool, error) {
	if strings.TrimSpace(query.Text) == "" {
		return nil, nil
	}
	phrases, err := j.phrasesOf(s)
	if err != nil {
		return nil, err
	}
	return s.matches.get(query, func() ([]bool, error) {
		matches, found := query.matcher(), make([]bool, len(s.offsets))
		for entry := range found {
			if entry%(1<<16) == 0 {
				if err := j.step("Searching", int64(entry), int64(len(found))); err != nil {
					return nil, err
				}
			}
			found[entry] = matches(phrases.of(entry))
		}
		return found, nil
	})
}

func (q Search) matcher() func(source, target []byte) bool {
	sides := strings.Split(q.Text, "|||")
	side := func(i int) func([]byte) bool {
		want := fold([]byte(strings.Join(strings.FieldsFunc(sides[i], func(r rune) bool { return r <= ' ' }), " ")))
		if q.Whole && len(want) > 0 {
			return func(phrase []byte) bool { return bytes.Equal(phrase, want) }
		}
		return func(phrase []byte) bool { return bytes.Contains(phrase, want) }
	}
	first := side(0)
	if len(sides) == 1 {
		return func(source, target []byte) bool { return first(source) || first(target) }
	}
	second := side(1)
	return func(source, target []byte) bool { return first(source) && second(target) }
}
