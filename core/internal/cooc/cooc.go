// Package cooc counts the sentence pairs that hold phrases, which is what
// Fisher's test of a phrase pair (s, t) needs (Johnson et al. 2007):
//
//	C(s)    sentence pairs whose source holds s
//	C(t)    sentence pairs whose target holds t
//	C(s,t)  sentence pairs of which both are true
//
// A pair counts once, however often it has the phrase. A sentence holds a phrase
// if it has its words in a row, with any one word for each gap. It holds a rule if
// it holds each run of words between the nonterminals, in any order (Sennrich
// 2013, section 5).
//
// The plain way is to look through all sentences for each entry, and the tests do
// that. A table has millions of entries, so this package gets the same counts with
// these means:
//
//   - Each side has a list of all word positions, ordered so that the occurrences
//     of a phrase lie together, as in a suffix array (side.go). Counting sorts make
//     it, in time and memory in proportion to the corpus (build.go).
//   - A trie of the frequent phrases leads into that list, and has their sentences
//     ready made. A search walks down it until its phrase has become rare, and
//     compares the rest with the few occurrences that are left (finder.go).
//   - A phrase with gaps is sought around its rarest piece (finder.go), and the
//     results of costly searches are cached (cache.go).
//   - C(s) and C(t) are the sizes of two sets of sentences, and C(s,t) is that of
//     their intersection. Large sets are also kept as bitsets (set.go), and each
//     intersection takes the cheapest of several ways (counter.go).
//   - A table's phrases are sought many at a time, so that the waits for memory
//     overlap (search.go, queue.go).
//
// An index never changes once it is built, so any number of goroutines can share it.
package cooc

import (
	"context"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
)

// An Index finds phrases on both sides of a corpus.
type Index struct {
	Corpus         *corpus.Corpus
	source, target *sideIndex
}

// NewIndex indexes a corpus, both sides at once if threads allow.
func NewIndex(ctx context.Context, c *corpus.Corpus, threads int) (*Index, error) {
	ix := &Index{Corpus: c}
	indexSource := func() (err error) {
		ix.source, err = newSideIndex(ctx, c.Source)
		return err
	}
	indexTarget := func() (err error) {
		ix.target, err = newSideIndex(ctx, c.Target)
		return err
	}
	if err := parallel.Do(threads, indexSource, indexTarget); err != nil {
		return nil, err
	}
	return ix, nil
}
