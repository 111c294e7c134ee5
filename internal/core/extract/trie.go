package extract

import (
	"slices"
	"strings"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/flat"
)

// A trie numbers sequences of symbols. Each is its parent, the sequence without
// its last symbol, and that symbol. Number 0 is the empty sequence.
type trie struct {
	nodes []trieNode
	slots []uint32 // open-addressed places in nodes
	path  []uint32 // the nodes of the sequence added last, which the next often starts with
}

type trieNode struct {
	parent uint32
	symbol corpus.Word
}

func newTrie() *trie { return &trie{nodes: make([]trieNode, 1), slots: make([]uint32, 1024)} }

func (t *trie) slot(n trieNode) *uint32 {
	for i := (uint64(n.parent)<<32 | uint64(n.symbol)) * 0x9e3779b97f4a7c15 >> 32; ; i++ {
		if s := &t.slots[i&uint64(len(t.slots)-1)]; *s == 0 || t.nodes[*s] == n {
			return s
		}
	}
}

// add returns the number of a sequence, and gives it one if it is new.
func (t *trie) add(symbols []corpus.Word) (id uint32) {
	for i, symbol := range symbols {
		if i == len(t.path) || t.nodes[t.path[i]].symbol != symbol {
			t.path = append(t.path[:i], t.child(trieNode{id, symbol}))
		}
		id = t.path[i]
	}
	return id
}

func (t *trie) child(n trieNode) uint32 {
	if 2*len(t.nodes) > len(t.slots) {
		t.slots = make([]uint32, 2*len(t.slots))
		for id := 1; id < len(t.nodes); id++ {
			*t.slot(t.nodes[id]) = uint32(id)
		}
	}
	s := t.slot(n)
	if *s == 0 {
		*s, t.nodes = uint32(len(t.nodes)), flat.Append(t.nodes, n)
	}
	return *s
}

// find returns the number of a sequence, or 0 if it has none.
func (t *trie) find(symbols []corpus.Word) (id uint32) {
	for _, symbol := range symbols {
		if id = *t.slot(trieNode{id, symbol}); id == 0 {
			break
		}
	}
	return id
}

// symbols returns sequence id, in buf.
func (t *trie) symbols(buf []corpus.Word, id uint32) []corpus.Word {
	for buf = buf[:0]; id != 0; id = t.nodes[id].parent {
		buf = append(buf, t.nodes[id].symbol)
	}
	slices.Reverse(buf)
	return buf
}

// ranks returns each sequence's place in the C locale's order of table lines.
// There, a sequence is followed by the word end, which sorts among the others.
func (t *trie) ranks(v *corpus.Vocabulary, end string) []uint32 {
	// Gap and Hole are the two highest numbers, so adding 2 puts them first.
	keys := []string{Spell(v, corpus.Gap) + " ", Spell(v, corpus.Hole) + " ", end + " "}
	for w := 1; w < v.Len(); w++ {
		keys = append(keys, v.Spelling(corpus.Word(w))+" ")
	}
	byKey := make([]uint32, len(keys))
	for i := range byKey {
		byKey[i] = uint32(i)
	}
	slices.SortFunc(byKey, func(a, b uint32) int { return strings.Compare(keys[a], keys[b]) })
	wordRank := flat.Inverse(byKey)
	rankOf := func(id uint32) uint32 { return wordRank[t.nodes[id].symbol+2] }

	children, ends := flat.SortByKeys(len(t.nodes), func(id uint32) uint32 { return t.nodes[id].parent }, len(t.nodes), rankOf, len(keys))
	ranks, next := make([]uint32, len(t.nodes)), uint32(0)
	var visit func(id uint32)
	visit = func(id uint32) {
		start, ranked := uint32(0), false
		if id > 0 {
			start = ends[id-1]
		}
		for _, child := range children[start:ends[id]] {
			if !ranked && rankOf(child) >= wordRank[corpus.End+2] {
				ranks[id], next, ranked = next, next+1, true
			}
			if child != 0 { // the root is listed as its own child
				visit(child)
			}
		}
		if !ranked {
			ranks[id], next = next, next+1
		}
	}
	visit(0)
	return ranks
}

// Spell returns a symbol as tables write it.
func Spell(v *corpus.Vocabulary, symbol corpus.Word) string {
	switch symbol {
	case corpus.Gap:
		return "◇"
	case corpus.Hole:
		return "[X][X]"
	}
	return v.Spelling(symbol)
}
