package table

import (
	"bytes"
	"iter"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/text"
)

// A Phrase is one side of an Entry. It is valid until the entry's next Parse.
//
// Besides words it can have symbols: gaps, each of which stands for one word, and in
// a rule nonterminals. A side of a rule also ends in its left-hand label:
//
//	ne ◇ pas             two words and a gap
//	ne [X][X] pas [X]    two words, a nonterminal and the label
type Phrase struct {
	entry *Entry
	field
}

// Text returns the phrase as it is written.
func (p Phrase) Text() []byte { return p.entry.words.Span(p.start, p.end) }

// AppendKey appends the form under which two phrases are the same: normalized
// words with single spaces, and then " |||". With that ending, the keys of a table
// that is sorted in the C locale ascend.
func (p Phrase) AppendKey(key []byte) []byte {
	start := len(key)
	key = p.entry.words.AppendSpaced(key, p.start, p.end)
	if normal := text.Normalize(key[start:]); !bytes.Equal(normal, key[start:]) {
		key = append(key[:start], normal...)
	}
	return append(key, " "+separator...)
}

// Len returns the number of words, gaps and nonterminals, and the label if any.
func (p Phrase) Len() int { return p.end - p.start }

// labelled reports whether the phrase ends in what could be a left-hand label.
func (p Phrase) labelled() bool {
	return p.end > p.start && IsBracketed(p.entry.words.At(p.end-1))
}

// bodyEnd returns where the phrase ends without its left-hand label.
func (p Phrase) bodyEnd() int {
	if p.entry.Rules && p.labelled() {
		return p.end - 1
	}
	return p.end
}

// noSymbol is the symbol of an ordinary word.
const noSymbol = corpus.End

// symbol returns corpus.Hole for a nonterminal, corpus.Gap for a gap, and else noSymbol.
// The busiest loops ask maybeSymbol first, which looks at just one byte.
func (p Phrase) symbol(word []byte) corpus.Word {
	switch {
	case p.entry.Rules && IsBracketed(word):
		return corpus.Hole
	case IsGap(word):
		return corpus.Gap
	}
	return noSymbol
}

// Words yields the words, without gaps, nonterminals and label.
func (p Phrase) Words() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for i := p.start; i < p.end; i++ {
			word := p.entry.words.At(i)
			if p.symbol(word) == noSymbol && !yield(word) {
				return
			}
		}
	}
}

func (p Phrase) hasWords() bool {
	for range p.Words() {
		return true
	}
	return false
}

// Encode appends the phrase, without its label, to dst in the numbers of a vocabulary.
func (p Phrase) Encode(dst []corpus.Word, v *corpus.Vocabulary) []corpus.Word {
	end := p.bodyEnd()
	for i := p.start; i < end; i++ {
		word := p.entry.words.At(i)
		if maybeSymbol(word) && p.symbol(word) != noSymbol {
			dst = append(dst, p.symbol(word))
		} else {
			dst = append(dst, v.Lookup(word))
		}
	}
	return dst
}

// Size returns how many words the phrase has, and how many gaps or nonterminals.
func (p Phrase) Size() (words, gaps int) {
	end := p.bodyEnd()
	for i := p.start; i < end; i++ {
		word := p.entry.words.At(i)
		if maybeSymbol(word) && p.symbol(word) != noSymbol {
			gaps++
		} else {
			words++
		}
	}
	return words, gaps
}
