package extract

import (
	"cmp"
	"math"
	"slices"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
)

// A pattern is the links between the symbols of an instance.
type pattern struct {
	links     []align.Link // by target and then by source
	holeOrder holeOrder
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
// place of its links. The zero value is ready to use.
type patterns struct {
	list    []pattern         // by number
	numbers map[string]uint32 // by key: a byte for the hole order, and two for each link
	key     []byte
}

// add returns the number of an instance's pattern, and gives it one if it is new.
func (p *patterns) add(in *Instance) uint32 {
	order := holeOrderOf(in.Holes)
	p.key = append(p.key[:0], byte(order))
	for _, l := range in.Links {
		p.key = append(p.key, byte(l.Source), byte(l.Target))
	}
	if number, ok := p.numbers[string(p.key)]; ok {
		return number
	}
	if p.numbers == nil {
		p.numbers = map[string]uint32{}
	}
	number := uint32(len(p.list))
	p.numbers[string(p.key)] = number
	p.list = append(p.list, pattern{links: slices.Clone(in.Links), holeOrder: order})
	return number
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
