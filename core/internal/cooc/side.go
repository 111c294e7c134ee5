package cooc

import "phraselab/core/internal/corpus"

const (
	// rareLimit is the most occurrences that a rare phrase has. Any other is
	// frequent, and gets a node in the trie.
	rareLimit = 16
	// maxDepth ends the trie, so that repeated sentences cannot blow it up.
	maxDepth = 8
)

// A sideIndex finds the occurrences of phrases on one side of a corpus.
type sideIndex struct {
	side *corpus.Side
	// occurrences has each word position once. They are grouped by their word,
	// each frequent group by the word that follows, and so on. So each phrase in
	// the trie has one stretch of this list.
	occurrences []occurrence
	first       []edge // the root of the trie: by a phrase's first word
	nodes       []node
}

// An occurrence is where a phrase starts.
type occurrence struct {
	at       uint32 // in side.Words
	sentence uint32
}

// An edge leads from a phrase, by one more word, to a longer phrase. The zero
// value leads to a phrase that never occurs, and marks a free slot.
type edge struct {
	word  corpus.Word
	count uint32 // of the longer phrase's occurrences
	// ref is the longer phrase's node if it is frequent. If it is rare, ref is
	// where its occurrences start. One field for both keeps the edges small.
	ref uint32
}

func (e edge) isFrequent() bool { return e.count > rareLimit }

// A node belongs to a frequent phrase.
type node struct {
	// edges is a hash table by word, with open addressing: an edge whose slot is
	// taken goes into the next free one. Its length is a power of two. It is nil
	// at maxDepth.
	edges []edge
	start uint32 // of the phrase's occurrences
	place uint32 // of the first of them, in side.Words

	sentences sentenceSet
}

// hash is Fibonacci hashing, which spreads neighbouring numbers far apart.
func hash(w corpus.Word) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	return uint64(w) * golden >> 32
}

// firstSlot returns where the search for a word's edge starts.
func (n *node) firstSlot(w corpus.Word) *edge { return &n.edges[hash(w)&uint64(len(n.edges)-1)] }

// slot returns the edge for a word, or the free slot where it belongs.
func (n *node) slot(w corpus.Word) *edge {
	for i := hash(w); ; i++ {
		if e := &n.edges[i&uint64(len(n.edges)-1)]; e.word == w || e.count == 0 {
			return e
		}
	}
}

// firstEdge returns the edge from the root to a word.
func (x *sideIndex) firstEdge(w corpus.Word) edge {
	if int(w) >= len(x.first) { // a word that the corpus lacks
		return edge{}
	}
	return x.first[w]
}

// descend follows the trie along words, which must not be empty, as far as it
// goes. It returns the edge that leads to the first depth of them.
func (x *sideIndex) descend(words []corpus.Word) (e edge, depth int) {
	e = x.firstEdge(words[0])
	for depth = 1; depth < len(words) && depth < maxDepth && e.isFrequent(); depth++ {
		e = *x.nodes[e.ref].slot(words[depth])
	}
	return e, depth
}

// occurrencesOf returns the occurrences of the phrase that e leads to. They
// are in corpus order if the trie ends there.
func (x *sideIndex) occurrencesOf(e edge) []occurrence {
	start := e.ref
	if e.isFrequent() {
		start = x.nodes[e.ref].start
	}
	return x.occurrences[start : start+e.count]
}
