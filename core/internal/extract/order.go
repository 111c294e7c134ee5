package extract

import (
	"slices"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/internal/recipe"
)

// Moses sorts a table's lines byte by byte, as the C locale does. So a phrase
// need not come before the longer ones that start with it: "a b ||| x" comes
// before "a ||| x", because "b" sorts before the "|||" that follows "a".

// wordAfterPhrase returns the word that follows each phrase in a line.
func wordAfterPhrase(kind recipe.TableKind) string {
	if kind == recipe.Rules {
		return ruleLabel
	}
	return separator
}

// rankPhrases returns each phrase's place in the order of lines, where the word
// after follows it.
//
// Only the vocabulary is sorted as text. A depth-first walk of the trie, which
// takes each node's children in that order, then meets the phrases in theirs.
func rankPhrases(t *trie, v *corpus.Vocabulary, after string) []uint32 {
	symbols := rankSymbols(v, after)
	parentOf := func(id uint32) uint32 { return t.nodes[id].parent }
	lastSymbolRank := func(id uint32) uint32 { return symbols.of(t.nodes[id].symbol) }
	byParent, ends := flat.SortByKeys(t.len(), parentOf, t.len(), lastSymbolRank, len(symbols))
	childrenOf := func(id uint32) []uint32 {
		if id == root {
			return byParent[:ends[root]]
		}
		return byParent[ends[id-1]:ends[id]]
	}

	ranks := make([]uint32, t.len())
	var next uint32
	var visit func(id uint32)
	visit = func(id uint32) {
		// The phrase itself stands among its children, where the word after it sorts.
		children := childrenOf(id)
		for len(children) > 0 && lastSymbolRank(children[0]) < symbols.of(corpus.End) {
			visit(children[0])
			children = children[1:]
		}
		ranks[id] = next
		next++
		for _, child := range children {
			if child != root { // which is listed as its own child
				visit(child)
			}
		}
	}
	visit(root)
	return ranks
}

// symbolRanks has each symbol's place in the order of their spellings, by
// symbolIndex. End stands for the word after a phrase.
type symbolRanks []uint32

func (r symbolRanks) of(symbol corpus.Word) uint32 { return r[symbolIndex(symbol)] }

// symbolIndex numbers the symbols closely. Gap and Hole are the two highest
// values of a Word, so adding 2 wraps them round to 0 and 1, before End and the words.
func symbolIndex(symbol corpus.Word) uint32 { return uint32(symbol) + 2 }

func rankSymbols(v *corpus.Vocabulary, after string) symbolRanks {
	// In a line, a space follows each symbol, and takes part in the comparison.
	spellings := make([]string, symbolIndex(corpus.Word(v.Len())))
	spellings[symbolIndex(corpus.Gap)] = Spell(v, corpus.Gap) + " "
	spellings[symbolIndex(corpus.Hole)] = Spell(v, corpus.Hole) + " "
	spellings[symbolIndex(corpus.End)] = after + " "
	for w := corpus.End + 1; int(w) < v.Len(); w++ {
		spellings[symbolIndex(w)] = v.Written(w) + " "
	}
	order := make([]uint32, len(spellings))
	for i := range order {
		order[i] = uint32(i)
	}
	slices.SortFunc(order, func(a, b uint32) int { return strings.Compare(spellings[a], spellings[b]) })
	return flat.Inverse(order)
}
