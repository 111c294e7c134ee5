package lm

import "phraselab/core/internal/corpus"

// A vocabulary numbers the words of a model.
type vocabulary struct {
	numbers corpus.Lexicon // by normal form
	written []string       // by Word: as an ARPA file is to have it
}

// newVocabulary returns the words that every model has.
func newVocabulary() vocabulary {
	v := vocabulary{numbers: corpus.NewLexicon()}
	for _, word := range []string{Unknown: "<unk>", start: "<s>", End: "</s>"} {
		v.add(word)
	}
	return v
}

// add returns the number of a word in normal form, and gives it one if it is new.
func (v *vocabulary) add(word string) Word {
	w, known := v.find([]byte(word))
	if !known {
		w = Word(len(v.written))
		v.numbers.Add(word)
		v.written = append(v.written, word)
	}
	return w
}

// find returns the number of a word in normal form, if it has one.
func (v *vocabulary) find(word []byte) (Word, bool) {
	w, known := v.numbers.Find(word)
	return Word(w), known
}
