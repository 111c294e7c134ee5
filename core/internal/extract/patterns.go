package extract

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/internal/hashing"
)

// A pattern is the links between the symbols of an instance.
type pattern struct {
	links     []align.Link // by target and then by source
	holeOrder holeOrder
	written   string // as a line has them
}

// A holeOrder says how the nonterminals of a rule are linked.
type holeOrder int

const (
	straight holeOrder = iota // in order; also for all that has fewer than two
	crossed                   // the two swap places
)

// holeOrderOf returns the order of holes that are listed in target order.
func holeOrderOf(holes []Box) holeOrder {
	if len(holes) == maxHoles && holes[0][corpus.Source].Start > holes[1][corpus.Source].Start {
		return crossed
	}
	return straight
}

// holeOrderIn returns the order that the links of a table's line give to its
// nonterminals.
func holeOrderIn(links []align.Link, source []corpus.Word) holeOrder {
	var ofHoles []align.Link
	for _, l := range links {
		if int(l.Source) < len(source) && source[l.Source] == corpus.Hole {
			ofHoles = append(ofHoles, l)
		}
	}
	if len(ofHoles) != maxHoles {
		return straight
	}
	a, b := ofHoles[0], ofHoles[1]
	if (a.Source < b.Source) != (a.Target < b.Target) {
		return crossed
	}
	return straight
}

// patterns numbers the patterns. Few are distinct, so a record holds a number in
// place of its links. Threads decide which number that is, but nothing goes by it.
type patterns struct {
	bySource bool // Moses lists the links of a phrase by target, and those of a rule by source

	mu      sync.Mutex   // guards the rest while instances are collected
	list    []pattern    // by number
	numbers flat.Numbers // by hash
}

// numberOf returns the number of an instance's pattern, which has a hash, and gives it one if it is new.
func (p *patterns) numberOf(in *Instance, hash uint64) uint32 {
	p.mu.Lock()
	defer p.mu.Unlock()
	number := p.numbers.Of(hash)
	if isNew := number == len(p.list); isNew {
		listed := in.Links
		if p.bySource {
			listed = align.BySource(listed)
		}
		p.list = append(p.list, pattern{
			links:     slices.Clone(in.Links),
			holeOrder: holeOrderOf(in.Holes),
			written:   string(align.AppendLinks(nil, listed)),
		})
	}
	return uint32(number)
}

// knownPatterns has the numbers of the patterns that one thread has met lately, so that it seldom
// needs the lock. Each hash has one slot, and takes it over from whichever had it before.
type knownPatterns [1 << 15]struct {
	hash   uint64
	number uint32
}

func (k *knownPatterns) numberOf(in *Instance, all *patterns) uint32 {
	hash := hashing.Pair(uint32(holeOrderOf(in.Holes)), 1)
	for _, l := range in.Links {
		hash = hashing.Extend(hash, pack(uint32(l.Source), uint32(l.Target)))
	}
	slot := &k[hash%uint64(len(k))]
	if slot.hash != hash {
		slot.hash = hash
		slot.number = all.numberOf(in, hash)
	}
	return slot.number
}

// A vote is how often an entry was seen with one pattern.
type vote struct {
	pattern uint32
	weight  float64
}

// addVote adds weight to the vote for a pattern. An entry has few patterns, so a
// linear search is quickest.
func addVote(votes []vote, pattern uint32, weight float64) []vote {
	for i := range votes {
		if votes[i].pattern == pattern {
			votes[i].weight += weight
			return votes
		}
	}
	return append(votes, vote{pattern: pattern, weight: weight})
}

// commonest returns the pattern with the most weight. Moses breaks ties by
// comparing, symbol by symbol along one side, the places linked to them.
func (p *patterns) commonest(votes []vote, side int) uint32 {
	if len(votes) == 1 {
		return votes[0].pattern
	}
	const tie = 1e-6 // the weights of rules are sums of rounded fractions
	winner := slices.MaxFunc(votes, func(a, b vote) int {
		if math.Abs(a.weight-b.weight) > tie {
			return cmp.Compare(a.weight, b.weight)
		}
		return slices.CompareFunc(p.list[a.pattern].partners(side), p.list[b.pattern].partners(side), slices.Compare)
	})
	return winner.pattern
}

// partners lists, for each place of a side, the places linked to it.
func (p pattern) partners(side int) [][]int32 {
	var lists [][]int32
	for _, l := range p.links {
		at, partner := l.From(side)
		for int(at) >= len(lists) {
			lists = append(lists, nil)
		}
		lists[at] = append(lists[at], partner)
	}
	return lists
}
