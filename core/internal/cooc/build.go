package cooc

import (
	"context"
	"math/bits"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
)

// newSideIndex sorts all word positions by their word, then those of each
// frequent word by the next word, and so on. That is a radix sort from the most
// significant word, which stops where a phrase has become rare.
func newSideIndex(ctx context.Context, side *corpus.Side) (*sideIndex, error) {
	words := side.Vocabulary.Len()
	x := &sideIndex{side: side, first: make([]edge, words)}
	b := builder{sideIndex: x, cursor: make([]uint32, words)}
	b.sortByFirstWord()
	for w := range x.first {
		if e := &x.first[w]; e.isFrequent() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			b.addNode(e, 1)
		}
	}
	return x, nil
}

// A builder holds the scratch space for growing the trie.
type builder struct {
	*sideIndex
	// cursor is for sortByNextWord: by word, first the size of its group, and then
	// where the group's next occurrence goes. It is all 0 between calls.
	cursor    []uint32
	unsorted  []occurrence
	next      []corpus.Word // the word that follows each of unsorted
	distinct  []corpus.Word // those words, each once
	sentences []uint32

	// The nodes' lists come from these.
	edgeLists     flat.Arena[edge]
	sentenceLists flat.Arena[uint32]
	bitsets       flat.Arena[uint64]
}

// sortByFirstWord lists every word position with a counting sort: count each
// word, give it a stretch of that length, and fill the stretches in corpus order.
func (b *builder) sortByFirstWord() {
	for _, w := range b.side.Words {
		b.first[w].count++
	}
	b.first[corpus.End].count = 0

	var total uint32
	for w := range b.first {
		count := b.first[w].count
		b.first[w] = edge{word: corpus.Word(w), ref: total} // its count rises again as it is filled
		total += count
	}

	b.occurrences = flat.Make[occurrence](int(total))
	for sentence := range b.side.Starts {
		b.placeWordsOf(uint32(sentence))
	}
}

// placeWordsOf puts each position of a sentence into the stretch of its word.
func (x *sideIndex) placeWordsOf(sentence uint32) {
	words := x.side.Words
	for at := x.side.Starts[sentence]; words[at] != corpus.End; at++ {
		e := &x.first[words[at]]
		x.occurrences[e.ref+e.count] = occurrence{at: at, sentence: sentence}
		e.count++
	}
}

// addNode adds the node of a frequent phrase of depth words, and all nodes below
// it. Until then, the phrase's edge refers to its occurrences as a rare one does,
// and they are in corpus order.
func (b *builder) addNode(to *edge, depth int) {
	occurrences := b.occurrences[to.ref : to.ref+to.count]
	n := node{start: to.ref, place: occurrences[0].at}
	b.sentences = b.sentences[:0]
	for _, o := range occurrences {
		b.sentences = appendNew(b.sentences, o.sentence)
	}
	n.sentences = newSentenceSet(b.sentenceLists.Clone(b.sentences), len(b.side.Starts), &b.bitsets)
	if depth < maxDepth {
		b.sortByNextWord(&n, occurrences, depth)
	}

	to.ref = uint32(len(b.nodes))
	b.nodes = flat.Append(b.nodes, n)
	for i := range n.edges {
		if e := &n.edges[i]; e.isFrequent() {
			b.addNode(e, depth+1)
		}
	}
}

// sortByNextWord groups a node's occurrences by the word that follows, with a
// stable counting sort, and gives the node an edge to each group. It visits only
// the words that do follow, so the size of the vocabulary adds nothing to its cost.
func (b *builder) sortByNextWord(n *node, occurrences []occurrence, depth int) {
	b.unsorted = append(b.unsorted[:0], occurrences...)
	// These reads jump all over the corpus. In a loop of their own, the processor
	// can wait for many at once.
	next := b.next[:0]
	for _, o := range b.unsorted {
		next = append(next, b.side.Words[int(o.at)+depth])
	}

	distinct := b.distinct[:0]
	for _, w := range next {
		b.cursor[w]++
		if b.cursor[w] == 1 {
			distinct = append(distinct, w)
		}
	}

	n.edges = b.edgeLists.Take(1 << bits.Len(uint(len(distinct)*4/3))) // at most 3/4 full
	start := n.start
	for _, w := range distinct {
		count := b.cursor[w]
		if w != corpus.End { // no phrase goes on past the end of a sentence
			*n.slot(w) = edge{word: w, count: count, ref: start}
		}
		b.cursor[w] = start
		start += count
	}

	for i, w := range next {
		b.occurrences[b.cursor[w]] = b.unsorted[i]
		b.cursor[w]++
	}

	for _, w := range distinct {
		b.cursor[w] = 0
	}
	b.next = next
	b.distinct = distinct
}
