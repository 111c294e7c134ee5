// Package entropy scores table entries by what removing them would cost (Zens,
// Stanton and Xu 2012).
//
// Without an entry, a decoder may still compose its pair from shorter entries,
// with a probability p′(t|s). The entry's share of the relative entropy between
// the whole table and the pruned one is
//
//	p(s,t) · [ln p(t|s) − ln p′(t|s)].
//
// So an entry is worth keeping if it is frequent, and says something that its
// parts do not. The score is negative where the parts are surer than the whole.
package entropy

import (
	"math"
	"math/bits"

	"phraselab/internal/core/flat"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/portable"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
)

const (
	// MaxWords is the longest side that is composed. The work doubles with each word.
	MaxWords = 12
)

// A Scorer gathers entries. The zero value is empty. Words, phrases and pairs are
// known by their hashes, so an entry takes about 100 bytes.
type Scorer struct {
	TooLong int // entries with a side of more than MaxWords

	entries []entry
	total   float64 // of their counts
	words   []uint32
	lexicon flat.Numbers

	pairs  flat.Numbers
	logs   []float64 // by pair: ln p(t|s)
	filter filter    // of the pairs
}

type entry struct {
	start      int // of its words: the source's, and then the target's
	lengths    [2]int32
	count, log float64
}

// Add adds the next entry, with its joint count and p(t|s).
func (t *Scorer) Add(e *table.Entry, count, p float64) {
	added := entry{start: len(t.words), count: count, log: portable.Log(max(p, 1e-300))}
	var hashes [2]uint64
	for side, phrase := range [...]table.Phrase{e.Source(), e.Target()} {
		for word := range phrase.Words() {
			w := t.lexicon.Of(text.Hash(text.Normalize(word)))
			t.words, hashes[side] = flat.Append(t.words, uint32(w)), extend(hashes[side], uint32(w))
			added.lengths[side]++
		}
	}
	if t.entries, t.total = flat.Append(t.entries, added), t.total+count; max(added.lengths[0], added.lengths[1]) > MaxWords {
		t.TooLong++
	}
	if pair := t.pairs.Of(text.HashOn(hashes[0], hashes[1])); pair == len(t.logs) {
		t.logs = flat.Append(t.logs, added.log)
	} else {
		t.logs[pair] = max(t.logs[pair], added.log)
	}
}

func extend(phrase uint64, word uint32) uint64 { return text.HashOn(phrase, uint64(word)+1) }

// Scores returns each entry's score. Where no entries compose a pair, ln p′ is floor.
func (t *Scorer) Scores(floor float64, threads int, progress parallel.Progress) ([]float64, error) {
	const batch = 4096
	t.filter = make(filter, 1<<bits.Len(uint(t.pairs.Len()/8)))
	for _, key := range t.pairs.Keys() {
		t.filter.add(key)
	}
	scores := make([]float64, len(t.entries))
	err := parallel.Each(threads, (len(scores)+batch-1)/batch, func() func(int) error {
		c := newComposer(t)
		return func(b int) error {
			for i := b * batch; i < min(len(scores), (b+1)*batch); i++ {
				e := &t.entries[i]
				words := t.words[e.start:]
				composed := c.best(words[:e.lengths[0]], words[e.lengths[0]:][:e.lengths[1]])
				if math.IsInf(composed, -1) {
					composed = floor
				}
				if e.count > 0 { // the rounding makes equal what differs only by the order of a sum
					scores[i] = e.count / t.total * math.Round((e.log-composed)*1e9) / 1e9
				}
			}
			return progress("Composing entries from shorter ones", b*batch, len(scores))
		}
	})
	return scores, err
}
