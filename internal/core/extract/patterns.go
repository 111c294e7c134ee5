package extract

import (
	"cmp"
	"math"
	"slices"

	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
)

// patterns numbers the sets of links that instances have. Few are distinct.
type patterns struct {
	list    []pattern
	numbers map[string]uint32
	key     []byte
}

type pattern struct {
	links   []align.Link // by target and then by source
	crossed int          // 1 if a rule's two nonterminals swap places, else 0
}

func (p *patterns) add(in *Instance) uint32 {
	crossed := 0
	if len(in.Holes) == 2 && in.Holes[0][0].Start > in.Holes[1][0].Start {
		crossed = 1
	}
	p.key = append(p.key[:0], byte(crossed))
	for _, l := range in.Links {
		p.key = append(p.key, byte(l.Source), byte(l.Target))
	}
	number, ok := p.numbers[string(p.key)]
	if !ok {
		if p.numbers == nil {
			p.numbers = map[string]uint32{}
		}
		number = uint32(len(p.list))
		p.numbers[string(p.key)], p.list = number, append(p.list, pattern{slices.Clone(in.Links), crossed})
	}
	return number
}

// A vote is how often an entry was seen with one pattern.
type vote struct {
	pattern uint32
	weight  float64
}

// commonest returns the pattern with the most weight. Moses breaks ties by
// comparing, word by word along one side, the sets of words linked to them.
func (p *patterns) commonest(votes []vote, side int) uint32 {
	return slices.MaxFunc(votes, func(a, b vote) int {
		if math.Abs(a.weight-b.weight) > 1e-6 {
			return cmp.Compare(a.weight, b.weight)
		}
		return slices.CompareFunc(p.list[a.pattern].partners(side), p.list[b.pattern].partners(side), slices.Compare)
	}).pattern
}

// partners lists, for each place of a side, the places linked to it.
func (p pattern) partners(side int) (lists [][]int32) {
	for _, l := range p.links {
		ends := [2]int32{l.Source, l.Target}
		for int(ends[side]) >= len(lists) {
			lists = append(lists, nil)
		}
		lists[ends[side]] = append(lists[ends[side]], ends[1-side])
	}
	return lists
}

// crossedIn reports whether links swap the two nonterminals of a rule.
func crossedIn(links []align.Link, source []corpus.Word) bool {
	var holes []align.Link
	for _, l := range links {
		if int(l.Source) < len(source) && source[l.Source] == corpus.Hole {
			holes = append(holes, l)
		}
	}
	return len(holes) == 2 && (holes[0].Source < holes[1].Source) != (holes[0].Target < holes[1].Target)
}
