package extract

import (
	"math/bits"
	"slices"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/internal/recipe"
)

// Moses sorts a table's lines byte by byte, as the C locale does. So a phrase
// need not come before the longer ones that start with it: "a b ||| x" comes
// before "a ||| x", because "b" sorts before the "|||" that follows "a".
//
// Only the vocabulary is sorted as text here. A phrase is then written as the ranks of its symbols
// and of the word after it, and those sort as its line does.

// A key is the ranks of a phrase, packed into as few numbers as hold them. The lowest bit of each
// number says whether another follows. With three ranks to a number, "a b c d" is
//
//	a b c 1    d ||| 0 0
type key []uint64

const goesOn = 1

// keyAt returns the key that some numbers start with.
func keyAt(numbers []uint64) key {
	length := 1
	for numbers[length-1]&goesOn != 0 {
		length++
	}
	return numbers[:length]
}

// An alphabet has the symbols of one side in the order of their spellings. End stands for the word
// after a phrase.
type alphabet struct {
	ranks     []uint32      // by symbolIndex
	symbols   []corpus.Word // by rank
	spellings []string      // by rank, with the space that follows in a line
	rankBits  int
}

// symbolIndex numbers the symbols closely. Gap and Hole are the two highest
// values of a Word, so adding 2 wraps them round to 0 and 1, before End and the words.
func symbolIndex(symbol corpus.Word) uint32 { return uint32(symbol) + 2 }

func newAlphabet(v *corpus.Vocabulary, kind recipe.TableKind) *alphabet {
	// In a line, a space follows each symbol, and takes part in the comparison.
	spellings := make([]string, symbolIndex(corpus.Word(v.Len())))
	symbols := []corpus.Word{corpus.Gap, corpus.Hole}
	for w := range corpus.Word(v.Len()) {
		symbols = append(symbols, w)
	}
	for _, symbol := range symbols {
		spellings[symbolIndex(symbol)] = Spell(v, symbol) + " "
	}
	spellings[symbolIndex(corpus.End)] = separator + " "
	if kind == recipe.Rules {
		spellings[symbolIndex(corpus.End)] = ruleLabel + " "
	}
	slices.SortFunc(symbols, func(a, b corpus.Word) int {
		return strings.Compare(spellings[symbolIndex(a)], spellings[symbolIndex(b)])
	})

	a := &alphabet{symbols: symbols, rankBits: bits.Len(uint(len(symbols) - 1))}
	order := make([]uint32, len(symbols))
	for rank, symbol := range symbols {
		order[rank] = symbolIndex(symbol)
		a.spellings = append(a.spellings, spellings[symbolIndex(symbol)])
	}
	a.ranks = flat.Inverse(order)
	return a
}

// appendKey appends the key of a phrase.
func (a *alphabet) appendKey(dst []uint64, phrase []corpus.Word) []uint64 {
	var number uint64
	free := 64 // bits of it
	for i := 0; i <= len(phrase); i++ {
		if free <= a.rankBits {
			dst = append(dst, number|goesOn)
			number = 0
			free = 64
		}
		symbol := corpus.End
		if i < len(phrase) {
			symbol = phrase[i]
		}
		free -= a.rankBits
		number |= uint64(a.ranks[symbolIndex(symbol)]) << free
	}
	return append(dst, number)
}

// appendRanks appends the ranks of a key's symbols, without that of the word after them.
func (a *alphabet) appendRanks(dst []uint32, k key) []uint32 {
	end := a.ranks[symbolIndex(corpus.End)]
	for _, number := range k {
		for unread := 64; unread > a.rankBits; unread -= a.rankBits {
			rank := uint32(number >> (64 - a.rankBits))
			if rank == end {
				return dst
			}
			dst = append(dst, rank)
			number <<= a.rankBits
		}
	}
	return dst
}

// A spelledOut is a phrase that was read from its key.
type spelledOut struct {
	ranks   []uint32
	symbols []corpus.Word
}

// read overwrites p with the phrase of a key.
func (p *spelledOut) read(a *alphabet, k key) {
	p.ranks = a.appendRanks(p.ranks[:0], k)
	p.symbols = p.symbols[:0]
	for _, rank := range p.ranks {
		p.symbols = append(p.symbols, a.symbols[rank])
	}
}
