package corpus

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"

	"phraselab/internal/core/text"
)

// A Word is the number of a word in one side's vocabulary, from 1.
type Word uint32

// These stand where no word of the vocabulary does.
const (
	End     Word = 0                  // after each sentence
	Unknown Word = math.MaxUint32 - 2 // in a phrase: a word that the corpus lacks
	Gap     Word = math.MaxUint32 - 1 // in a phrase: any one word
	Hole    Word = math.MaxUint32     // in a rule: a nonterminal
)

// A Vocabulary numbers words. Spellings that text.Normalize makes equal get
// the same number.
//
// Looking up words is the innermost loop of pruning. Nearly all words are
// short, so their bytes serve as the key of a hash table that is small enough
// for the processor's cache.
type Vocabulary struct {
	spellings []string    // by Word
	short     []shortWord // in the order first seen, so frequent words lie together; short[0] is empty
	slots     []uint32    // open-addressed places in short
	long      map[string]Word
}

const maxShort = 15

// A shortKey holds a word's bytes, padded with zeros, which no word contains.
type shortKey struct{ low, high uint64 }

type shortWord struct {
	key  shortKey
	word Word
}

// keyMasks[n] keeps the first n bytes of a key.
var keyMasks = func() (masks [maxShort + 1]shortKey) {
	for n := range masks {
		masks[n] = shortKey{1<<(8*n) - 1, 1<<(8*max(0, n-8)) - 1}
	}
	return masks
}()

func newVocabulary() *Vocabulary {
	return &Vocabulary{spellings: []string{""}, short: []shortWord{{}}, slots: make([]uint32, 64), long: map[string]Word{}}
}

// Len returns one more than the highest Word.
func (v *Vocabulary) Len() int { return len(v.spellings) }

// Spelling returns the normal form of w.
func (v *Vocabulary) Spelling(w Word) string { return v.spellings[w] }

// Join returns words with a space between each two.
func (v *Vocabulary) Join(words []Word) string {
	spelled := make([]string, len(words))
	for i, w := range words {
		spelled[i] = v.spellings[w]
	}
	return strings.Join(spelled, " ")
}

// Lookup returns the number of a word, or Unknown.
func (v *Vocabulary) Lookup(word []byte) Word {
	if w := v.exact(word); w != End {
		return w
	}
	if w := v.exact(text.Normalize(word)); w != End {
		return w
	}
	return Unknown
}

// exact returns the number of this very spelling, or End.
func (v *Vocabulary) exact(word []byte) Word {
	if len(word) > maxShort {
		return v.long[string(word)]
	}
	return v.short[*v.slot(keyOf(word))].word
}

func keyOf(word []byte) shortKey {
	mask := keyMasks[len(word)]
	if cap(word) < 16 {
		var padded [16]byte
		copy(padded[:], word)
		word = padded[:]
	}
	word = word[:16]
	return shortKey{binary.LittleEndian.Uint64(word) & mask.low, binary.LittleEndian.Uint64(word[8:]) & mask.high}
}

// slot returns the slot that holds key, or the free one where it belongs.
func (v *Vocabulary) slot(key shortKey) *uint32 {
	for i := (key.low ^ key.low>>29 + key.high) * 0x9e3779b97f4a7c15 >> 36; ; i++ {
		if s := &v.slots[i&uint64(len(v.slots)-1)]; v.short[*s].key == key || *s == 0 {
			return s
		}
	}
}

// add returns the number of a word, and gives it one if it is new. It returns
// End for a word that is nothing once normalized.
func (v *Vocabulary) add(word []byte) Word {
	if w := v.exact(word); w != End {
		return w
	}
	var w Word
	switch normal := text.Normalize(word); {
	case len(normal) == 0:
		return End
	case bytes.Equal(normal, word):
		w = Word(len(v.spellings))
		v.spellings = append(v.spellings, string(word))
	default:
		w = v.add(normal)
	}
	v.insert(word, w)
	return w
}

func (v *Vocabulary) insert(spelling []byte, w Word) {
	if len(spelling) > maxShort {
		v.long[string(spelling)] = w
		return
	}
	v.short = append(v.short, shortWord{keyOf(spelling), w})
	from := len(v.short) - 1
	if 3*len(v.short) > len(v.slots) {
		v.slots, from = make([]uint32, 2*len(v.slots)), 1
	}
	for i := from; i < len(v.short); i++ {
		*v.slot(v.short[i].key) = uint32(i)
	}
}
