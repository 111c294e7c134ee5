package cooc

import (
	"phraselab/core/fisher"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
)

// A Queue counts what a Counter does, but many pairs at once, by way of a Search of each side. It
// is for one goroutine.
type Queue struct {
	sources, targets *Search
	sourceOf         []int // by target phrase
	counter          *Counter

	lists   flat.Fetcher[uint32]
	bitsets flat.Fetcher[uint64]
}

// NewQueue returns an empty queue.
func (ix *Index) NewQueue() *Queue {
	return &Queue{
		sources: ix.NewSearch(corpus.Source),
		targets: ix.NewSearch(corpus.Target),
		counter: ix.NewCounter(),
	}
}

// Len returns the number of pairs that are waiting.
func (q *Queue) Len() int { return len(q.sourceOf) }

// SetSource chooses the source phrase for the calls of Add that follow, until the next Count.
func (q *Queue) SetSource(phrase []corpus.Word) { q.sources.Add(phrase) }

// Add adds the pair of the source phrase and a target phrase.
func (q *Queue) Add(phrase []corpus.Word) {
	q.targets.Add(phrase)
	q.sourceOf = append(q.sourceOf, q.sources.Len()-1)
}

// Places has the Search.Place of a pair's source and of its target phrase. In the zero value both are NoPlace.
type Places [2]uint32

// Counted is what a queue finds out about a pair.
type Counted struct {
	fisher.Table
	Places Places
}

// Count appends the counts of the waiting pairs, and empties the queue.
func (q *Queue) Count(counts []Counted) []Counted {
	q.sources.Run()
	q.targets.Run()
	q.fetch()

	c := q.counter
	for target, source := range q.sourceOf {
		if target == 0 || source != q.sourceOf[target-1] {
			c.dropSource()
			c.source = q.sources.setOf(source)
		}
		sentences := q.targets.setOf(target)
		t := fisher.Table{Source: c.source.len(), Target: sentences.len(), N: c.n}
		if q.targets.phrases[target].plain && looksInPartners(c.source, sentences) {
			t.Both = q.targets.countHolding(c.source.list, q.targets.Words(target))
		} else {
			t.Both = c.countBoth(sentences)
		}
		places := Places{corpus.Source: q.sources.Place(source), corpus.Target: q.targets.Place(target)}
		counts = append(counts, Counted{Table: t, Places: places})
	}

	c.dropSource() // its sentences are about to be overwritten
	q.sources.Clear()
	q.targets.Clear()
	q.sourceOf = q.sourceOf[:0]
	return counts
}

// fewSentences is the most that a source phrase has for its counts to be fetched ahead.
const fewSentences = 8

// looksInPartners reports whether C(s,t) is best counted as it is defined, by looking for the target
// phrase in the partners of the source's sentences. So it is if those are very few, and the target
// has a long list but no bitset.
func looksInPartners(source, target *sentenceSet) bool {
	const searchesPerSentence = 32
	return source.len() <= fewSentences && target.len() > searchesPerSentence*source.len() && target.bits == nil
}

// fetch fetches what counting will look at first, for the pairs that have a frequent target phrase.
func (q *Queue) fetch() {
	side := q.targets.side
	for phrase, sourcePhrase := range q.sourceOf {
		if !q.targets.phrases[phrase].edge.isFrequent() || !q.sources.phrases[sourcePhrase].plain {
			continue
		}
		source, target := q.sources.setOf(sourcePhrase), q.targets.setOf(phrase)
		first := source.list[:min(source.len(), fewSentences)]
		switch {
		case looksInPartners(source, target):
			for _, sentence := range first {
				q.lists.Want((*uint32)(&side.Words[side.Starts[sentence]]))
			}
		case target.bits != nil:
			for _, sentence := range first {
				q.bitsets.Want(&target.bits[sentence/64])
			}
		default:
			q.lists.Want(&target.list[0])
		}
	}
	q.lists.Fetch()
	q.bitsets.Fetch()
}

// countHolding returns how many of some sentences hold a phrase that is only words.
func (x *sideIndex) countHolding(sentences []uint32, phrase []corpus.Word) int {
	words := x.side.Words
	count := 0
	for _, sentence := range sentences {
		for at := x.side.Starts[sentence]; words[at] != corpus.End; at++ {
			if words[at] == phrase[0] && matches(words[at:], phrase) {
				count++
				break
			}
		}
	}
	return count
}
