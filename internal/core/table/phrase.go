package table

import (
	"bytes"
	"iter"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/text"
)

// A Phrase is one side of an Entry. It is valid until the entry's next Parse.
type Phrase struct {
	e *Entry
	field
}

// Text returns the phrase as it is written.
func (p Phrase) Text() []byte { return p.e.words.Span(p.start, p.end) }

// AppendKey appends the form under which two phrases are the same: normalized
// words with single spaces, and then " |||". The keys of a table that is sorted
// in the C locale ascend.
func (p Phrase) AppendKey(key []byte) []byte {
	start := len(key)
	key = p.e.words.AppendSpaced(key, p.start, p.end)
	if normal := text.Normalize(key[start:]); !bytes.Equal(normal, key[start:]) {
		key = append(key[:start], normal...)
	}
	return append(key, " |||"...)
}

// Len returns the number of words, gaps and nonterminals, and the label if any.
func (p Phrase) Len() int { return p.end - p.start }

// labelled reports whether the phrase ends in what could be a left-hand label.
func (p Phrase) labelled() bool {
	return p.end > p.start && IsBracketed(p.e.words.At(p.end-1))
}

// bodyEnd returns where the phrase ends without its left-hand label.
func (p Phrase) bodyEnd() int {
	if p.e.Rules && p.labelled() {
		return p.end - 1
	}
	return p.end
}

// symbol returns Gap or Hole if word is one, and else End.
func (p Phrase) symbol(word []byte) corpus.Word {
	switch {
	case p.e.Rules && IsBracketed(word):
		return corpus.Hole
	case IsGap(word):
		return corpus.Gap
	}
	return corpus.End
}

// Words yields the words, without gaps, nonterminals and label.
func (p Phrase) Words() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for i := p.start; i < p.end; i++ {
			if word := p.e.words.At(i); p.symbol(word) == corpus.End && !yield(word) {
				return
			}
		}
	}
}

// Encode appends the phrase to dst in the numbers of a vocabulary.
func (p Phrase) Encode(dst []corpus.Word, v *corpus.Vocabulary) []corpus.Word {
	for i, end := p.start, p.bodyEnd(); i < end; i++ {
		word := p.e.words.At(i)
		if maySpecial(word) && p.symbol(word) != corpus.End {
			dst = append(dst, p.symbol(word))
		} else {
			dst = append(dst, v.Lookup(word))
		}
	}
	return dst
}

// Size returns how many words the phrase has, and how many gaps or nonterminals.
func (p Phrase) Size() (words, gaps int) {
	for i, end := p.start, p.bodyEnd(); i < end; i++ {
		if word := p.e.words.At(i); maySpecial(word) && p.symbol(word) != corpus.End {
			gaps++
		} else {
			words++
		}
	}
	return words, gaps
}

func (p Phrase) hasWords() bool {
	for range p.Words() {
		return true
	}
	return false
}

// Untestable reports whether the entry is a glue rule, or has a side without
// words. No count speaks for or against such an entry.
func (e *Entry) Untestable() bool {
	if e.source.end > 0 && e.target.end > e.target.start && !maySpecial(e.words.At(0)) && !maySpecial(e.words.At(e.target.start)) && !e.Source().labelled() {
		return false // the usual case, told quickly
	}
	return !e.Source().hasWords() || !e.Target().hasWords() || e.isGlue()
}

// HasGaps reports whether either side has a gap.
func (e *Entry) HasGaps() bool {
	for i := range e.target.end {
		if word := e.words.At(i); maySpecial(word) && IsGap(word) {
			return true
		}
	}
	return false
}

// isGlue reports whether the entry is a rule that starts or ends a sentence.
// Glue is told by its label, so that it is also found in a table of phrases.
func (e *Entry) isGlue() bool {
	s := e.Source()
	return s.end > 1 && s.labelled() && (string(e.words.At(0)) == "<s>" || string(e.words.At(s.end-2)) == "</s>")
}
