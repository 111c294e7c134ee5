package corpus

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/text"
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

// A Vocabulary numbers words in the order in which it first sees them. Spellings
// that text.Normalize makes equal get the same number.
//
// It does the work of a map[string]Word. But looking up words is the innermost loop
// of pruning, and nearly all words are short. So the bytes of a short word serve as
// its key, which two comparisons of integers can check. The hash table has each key
// beside its number, so a word takes one read of memory. It uses open addressing: a key
// whose slot is taken goes to the next free one.
type Vocabulary struct {
	spellings []string    // by Word
	slots     []shortWord // with the word End if they are free; their number is a power of two
	taken     int         // slots
	long      map[string]Word
	writings
}

const (
	keySize  = 16
	maxShort = keySize - 1 // bytes of a short word
)

// A shortKey holds a word's bytes, padded with zeros, which no word contains.
type shortKey struct{ low, high uint64 }

type shortWord struct {
	key  shortKey
	word Word
}

func newVocabulary() *Vocabulary {
	return &Vocabulary{
		spellings: []string{End: ""},
		slots:     make([]shortWord, 64),
		long:      map[string]Word{},
		writings:  writings{written: map[Word]string{}, mixed: map[Word]bool{}},
	}
}

// Len returns one more than the highest Word.
func (v *Vocabulary) Len() int { return len(v.spellings) }

func (v *Vocabulary) isEmpty() bool { return v.Len() == 1 }

// Spelling returns the normal form of w, which must be below Len.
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
	return v.slot(keyOf(word)).word
}

// keyMasks[n] keeps the first n bytes of a key.
var keyMasks = func() (masks [maxShort + 1]shortKey) {
	for n := range masks {
		masks[n].low = 1<<(8*min(n, 8)) - 1
		masks[n].high = 1<<(8*max(0, n-8)) - 1
	}
	return masks
}()

// keyOf loads keySize bytes at once, and masks out those past the word's end. It
// needs a copy only for a word that stands at the very end of its buffer.
func keyOf(word []byte) shortKey {
	mask := keyMasks[len(word)]
	if cap(word) < keySize {
		var padded [keySize]byte
		copy(padded[:], word)
		word = padded[:]
	}
	word = word[:keySize]
	return shortKey{
		low:  binary.LittleEndian.Uint64(word) & mask.low,
		high: binary.LittleEndian.Uint64(word[8:]) & mask.high,
	}
}

// slot returns the slot that holds key, or the free one where it belongs.
//
// The search starts by Fibonacci hashing: the key is folded into one number and
// multiplied by 2^64 over the golden ratio, which mixes it into the high bits.
func (v *Vocabulary) slot(key shortKey) *shortWord {
	const golden = 0x9e3779b97f4a7c15
	folded := (key.low ^ key.low>>29) + key.high
	for i := (folded * golden) >> 36; ; i++ {
		s := &v.slots[i&uint64(len(v.slots)-1)]
		if s.key == key || s.word == End {
			return s
		}
	}
}

// add returns the number of a word, and gives it one if it is new. It returns
// End for a word that is nothing once normalized.
func (v *Vocabulary) add(word []byte) Word {
	if w := v.exact(word); w != End {
		if len(v.written) > 0 && string(word) == v.spellings[w] { // the text may have this form only now
			v.note(w, false, word, v.spellings[w])
		}
		return w
	}
	normal := text.Normalize(word)
	if len(normal) == 0 {
		return End
	}
	w := v.exact(normal)
	isNew := w == End
	if isNew {
		w = Word(len(v.spellings))
		v.spellings = append(v.spellings, string(normal))
		v.insert(normal, w)
	}
	if string(word) != v.spellings[w] {
		v.insert(word, w) // so that this spelling need not be normalized again
		v.note(w, isNew, word, v.spellings[w])
	}
	return w
}

func (v *Vocabulary) insert(spelling []byte, w Word) {
	if len(spelling) > maxShort {
		v.long[string(spelling)] = w
		return
	}
	key := keyOf(spelling)
	*v.slot(key) = shortWord{key: key, word: w}
	v.taken++
	// Searches stay short while at most half of the slots are taken.
	if 2*v.taken > len(v.slots) {
		v.doubleSlots()
	}
}

// doubleSlots puts the words back in the order of their numbers. Frequent words are seen early,
// so they get the very slots at which their searches start.
func (v *Vocabulary) doubleSlots() {
	words := slices.DeleteFunc(v.slots, func(s shortWord) bool { return s.word == End })
	slices.SortFunc(words, func(a, b shortWord) int { return cmp.Compare(a.word, b.word) })
	v.slots = flat.Make[shortWord](2 * len(v.slots))
	for _, s := range words {
		*v.slot(s.key) = s
	}
}
