// Package cooc counts the sentences that hold phrases: C(s), C(t) and C(s,t).
//
// Each side of the corpus gets an index in two parts:
//
//  1. A list of all word positions, ordered so that the occurrences of any
//     phrase lie together, as in a suffix array.
//  2. A trie of the frequent phrases. A node holds its phrase's sentences,
//     ready made, and a small hash table from the next word to its occurrences.
//
// A search walks down the trie until its phrase has become rare, and then
// compares the rest of the phrase with the few occurrences that are left.
// Building takes time and memory in proportion to the corpus. An index never
// changes afterwards, so any number of goroutines can share it.
package cooc

import (
	"context"
	"math/bits"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
)

const (
	// rareLimit is the most occurrences that a phrase can have and get no node.
	rareLimit = 8
	// maxDepth ends the trie, so that repeated sentences cannot blow it up.
	maxDepth = 8
)

// An Index finds phrases on both sides of a corpus.
type Index struct {
	Corpus         *corpus.Corpus
	source, target *sideIndex
}

// NewIndex indexes a corpus, both sides at once if threads allow.
func NewIndex(ctx context.Context, c *corpus.Corpus, threads int) (*Index, error) {
	ix := &Index{Corpus: c}
	err := parallel.Do(threads,
		func() (err error) { ix.source, err = newSideIndex(ctx, c.Source); return err },
		func() (err error) { ix.target, err = newSideIndex(ctx, c.Target); return err })
	if err != nil {
		return nil, err
	}
	return ix, nil
}

type sideIndex struct {
	side        *corpus.Side
	occurrences []occurrence
	first       []edge // by a phrase's first word
	nodes       []node
}

type occurrence struct {
	at       uint32 // in side.Words
	sentence uint32
}

// An edge leads from a phrase, by one more word, to a longer phrase.
type edge struct {
	word  corpus.Word
	count uint32 // of the longer phrase's occurrences; 0 in a free slot
	ref   uint32 // if rare, where they start; if frequent, its node
}

type node struct {
	sentences Set
	edges     []edge // open-addressed by word; nil at maxDepth
	start     uint32 // of its occurrences
}

// slot returns the edge for a word, or the free slot where it belongs.
func (n *node) slot(w corpus.Word) *edge {
	for i := uint64(w) * 0x9e3779b97f4a7c15 >> 32; ; i++ {
		if e := &n.edges[i&uint64(len(n.edges)-1)]; e.word == w || e.count == 0 {
			return e
		}
	}
}

// descend follows the trie along words, which must not be empty, as far as it
// goes. It returns the last edge and how many words lead up to and through it.
func (x *sideIndex) descend(words []corpus.Word) (e edge, depth int) {
	if int(words[0]) >= len(x.first) {
		return edge{}, 1
	}
	e = x.first[words[0]]
	for depth = 1; depth < len(words) && depth < maxDepth && e.count > rareLimit; depth++ {
		e = *x.nodes[e.ref].slot(words[depth])
	}
	return e, depth
}

// occurrencesOf returns the occurrences of the phrase that e leads to. They
// are in corpus order if the trie ends there.
func (x *sideIndex) occurrencesOf(e edge) []occurrence {
	start := e.ref
	if e.count > rareLimit {
		start = x.nodes[e.ref].start
	}
	return x.occurrences[start : start+e.count]
}

func newSideIndex(ctx context.Context, side *corpus.Side) (*sideIndex, error) {
	x := &sideIndex{side: side, first: make([]edge, side.Vocabulary.Len())}
	x.sortByFirstWord()
	b := builder{sideIndex: x, cursor: make([]uint32, len(x.first))}
	for w := range x.first {
		if e := &x.first[w]; e.count > rareLimit {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			e.ref = b.addNode(e.ref, e.count, 1)
		}
	}
	return x, nil
}

// sortByFirstWord lists every word position with a counting sort.
func (x *sideIndex) sortByFirstWord() {
	for _, w := range x.side.Words {
		x.first[w].count++
	}
	x.first[corpus.End].count = 0
	total := uint32(0)
	for w := range x.first {
		e := &x.first[w]
		*e, total = edge{word: corpus.Word(w), ref: total}, total+e.count
	}
	x.occurrences = make([]occurrence, total)
	for sentence := range x.side.Starts {
		x.place(uint32(sentence))
	}
}

func (x *sideIndex) place(sentence uint32) {
	words := x.side.Words
	for at := x.side.Starts[sentence]; words[at] != corpus.End; at++ {
		e := &x.first[words[at]]
		x.occurrences[e.ref+e.count] = occurrence{at, sentence}
		e.count++
	}
}

// A builder holds the scratch space for growing the trie.
type builder struct {
	*sideIndex
	cursor   []uint32 // by word; all 0 between calls of sortByNextWord
	distinct []corpus.Word
	next     []corpus.Word
	unsorted []occurrence
	ids      []uint32
}

// addNode adds the node of a frequent phrase of depth words, and all nodes
// below it. The phrase's occurrences must be in corpus order.
func (b *builder) addNode(start, count uint32, depth int) uint32 {
	b.ids = b.ids[:0]
	for _, o := range b.occurrences[start : start+count] {
		b.ids = appendNew(b.ids, o.sentence)
	}
	n := node{start: start, sentences: newSet(append([]uint32(nil), b.ids...), len(b.side.Starts))}
	if depth < maxDepth {
		b.sortByNextWord(&n, count, depth)
	}
	id := uint32(len(b.nodes))
	b.nodes = append(b.nodes, n)
	for i := range n.edges {
		if e := &n.edges[i]; e.count > rareLimit {
			e.ref = b.addNode(e.ref, e.count, depth+1)
		}
	}
	return id
}

// sortByNextWord groups a node's occurrences by the word that follows, with a
// stable counting sort, and gives the node an edge to each group.
func (b *builder) sortByNextWord(n *node, count uint32, depth int) {
	b.unsorted = append(b.unsorted[:0], b.occurrences[n.start:n.start+count]...)
	next, distinct := b.next[:0], b.distinct[:0]
	for _, o := range b.unsorted {
		next = append(next, b.side.Words[int(o.at)+depth])
	}
	for _, w := range next {
		if b.cursor[w]++; b.cursor[w] == 1 {
			distinct = append(distinct, w)
		}
	}
	n.edges = make([]edge, 1<<bits.Len(uint(len(distinct)*4/3))) // at most 3/4 full
	at := n.start
	for _, w := range distinct {
		if w != corpus.End {
			*n.slot(w) = edge{word: w, count: b.cursor[w], ref: at}
		}
		b.cursor[w], at = at, at+b.cursor[w]
	}
	for i, w := range next {
		b.occurrences[b.cursor[w]] = b.unsorted[i]
		b.cursor[w]++
	}
	for _, w := range distinct {
		b.cursor[w] = 0
	}
	b.next, b.distinct = next, distinct
}

// appendNew appends id unless it is the last of ids.
func appendNew(ids []uint32, id uint32) []uint32 {
	if len(ids) > 0 && ids[len(ids)-1] == id {
		return ids
	}
	return append(ids, id)
}
