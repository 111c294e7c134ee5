package browse

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"phraselab/core/internal/job"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/protocol"
)

// Fold gives text the form in which it is compared loosely: composed, and in lower
// case. Text that is so already, as most is, comes back without a copy.
func Fold(s []byte) []byte {
	for _, c := range s {
		if c >= utf8.RuneSelf || 'A' <= c && c <= 'Z' {
			return bytes.ToLower(text.Normalize(s))
		}
	}
	return s
}

// phraseText holds both phrases of every entry, folded. It is about half the size of
// the table, and is made for the first search or alphabetical sort. It grows by
// chunks, so that nothing is ever copied.
type phraseText struct {
	chunks [][]byte
	spans  []phraseSpan // by entry
}

// A phraseSpan has the source from start to middle, and the target from there to end.
type phraseSpan struct{ chunk, start, middle, end uint32 }

func (t *phraseText) of(entry int) (source, target []byte) {
	span := t.spans[entry]
	chunk := t.chunks[span.chunk]
	return chunk[span.start:span.middle], chunk[span.middle:span.end]
}

func readPhrases(env *job.Env, lines *job.Lines) (*phraseText, error) {
	const chunkSize, roomForOneEntry = 1 << 20, 4096
	t := &phraseText{chunks: [][]byte{nil}, spans: make([]phraseSpan, len(lines.Offsets))}
	var key []byte
	appendPhrase := func(chunk []byte, phrase table.Phrase) []byte {
		key = phrase.AppendKey(key[:0]) // its words with single spaces, and the separator
		return append(chunk, Fold(key[:len(key)-len(" |||")])...)
	}

	var parsed table.Entry
	err := lines.Each(env, "Reading the phrases", job.EveryEntry, func(entry int, line []byte) error {
		if len(t.chunks[len(t.chunks)-1]) >= chunkSize {
			t.chunks = append(t.chunks, make([]byte, 0, chunkSize+roomForOneEntry))
		}
		_, _ = parsed.Parse(line) // only lines that parse are entries

		last := len(t.chunks) - 1
		chunk := t.chunks[last]
		span := phraseSpan{chunk: uint32(last), start: uint32(len(chunk))}
		chunk = appendPhrase(chunk, parsed.Source())
		span.middle = uint32(len(chunk))
		chunk = appendPhrase(chunk, parsed.Target())
		span.end = uint32(len(chunk))

		t.chunks[last] = chunk
		t.spans[entry] = span
		return nil
	})
	return t, err
}

func (l *List) phraseText(env *job.Env, lines *job.Lines) (*phraseText, error) {
	return l.phrases.Get(func() (*phraseText, error) { return readPhrases(env, lines) })
}

// progressEvery is how many quick steps pass between two reports of progress.
const progressEvery = 1 << 16

// search tells for each entry whether it is found. Nil means that all are.
func (l *List) search(env *job.Env, lines *job.Lines, query protocol.Search) ([]bool, error) {
	if strings.TrimSpace(query.Text) == "" {
		return nil, nil
	}
	phrases, err := l.phraseText(env, lines)
	if err != nil {
		return nil, err
	}
	return l.matches.Get(query, func() ([]bool, error) {
		matches := entryMatcher(query)
		found := make([]bool, len(phrases.spans))
		for entry := range found {
			if entry%progressEvery == 0 {
				if err := env.Progress("Searching", entry, len(found)); err != nil {
					return nil, err
				}
			}
			found[entry] = matches(phrases.of(entry))
		}
		return found, nil
	})
}

func entryMatcher(query protocol.Search) func(source, target []byte) bool {
	first, rest, hasBothSides := strings.Cut(query.Text, "|||")
	matchesFirst := phraseMatcher(first, query.Whole)
	if !hasBothSides {
		return func(source, target []byte) bool { return matchesFirst(source) || matchesFirst(target) }
	}
	second, _, _ := strings.Cut(rest, "|||") // a whole line may have been pasted
	matchesSecond := phraseMatcher(second, query.Whole)
	return func(source, target []byte) bool { return matchesFirst(source) && matchesSecond(target) }
}

func phraseMatcher(typed string, whole bool) func(phrase []byte) bool {
	words := strings.FieldsFunc(typed, func(r rune) bool { return r <= ' ' })
	wanted := Fold([]byte(strings.Join(words, " ")))
	if whole && len(wanted) > 0 {
		return func(phrase []byte) bool { return bytes.Equal(phrase, wanted) }
	}
	return func(phrase []byte) bool { return bytes.Contains(phrase, wanted) }
}
