package scoring

import (
	"cmp"
	"context"
	"slices"
)

// meteorBeam is the number of partial alignments that the search keeps.
const meteorBeam = 40

// A meteorAligner aligns the words of an output one to one with those of a reference.
//
// It is a beam search that walks the reference. At each word, each path either matches it with a
// free word of the output, or skips it. The best paths have the most exact matches, then the
// fewest chunks, and then the least distance between matched words.
//
// The search is not exact, so Meteor's figures depend on its order, and on two quirks that are
// marked below.
type meteorAligner struct {
	ctx         context.Context // a very long segment takes seconds
	paths, next []meteorPath
}

// A meteorPath aligns the words of the reference up to some place.
type meteorPath struct {
	last *meteorMatch
	// used has a bit for each word of the output that is matched. Paths share it, so it lacks
	// the newest match until the path has survived its round.
	used    []uint64
	pending bool

	exact, chunks, distance int
	chunkEnd                int // the word of the output that would go on the open chunk, or noChunk
}

const noChunk = -1

// A meteorMatch joins two words, by their places. The matches of a path form a list, newest first.
type meteorMatch struct {
	output, reference int
	previous          *meteorMatch
}

func (a *meteorAligner) align(output, reference []meteorWord) meteorPath {
	identical := slices.Equal(output, reference)
	var candidates []int

	// A match that is the only one of both its words is forced.
	wanted := make([]int, len(output)) // by how many words of the reference
	for _, word := range reference {
		candidates = appendCandidates(candidates[:0], output, word, identical)
		for _, i := range candidates {
			wanted[i]++
		}
	}

	a.paths = append(a.paths[:0], meteorPath{used: make([]uint64, len(output)/64+1), chunkEnd: noChunk})
	for j, word := range reference {
		if a.ctx.Err() != nil {
			break
		}
		candidates = appendCandidates(candidates[:0], output, word, identical)
		isForced := len(candidates) == 1 && wanted[candidates[0]] == 1
		a.next = a.next[:0]
		for _, path := range a.paths {
			if isForced {
				i := candidates[0]
				path.distance += max(i-j, j-i)
				a.next = append(a.next, path.with(i, j, output[i].form == word.form))
				continue
			}
			for _, i := range candidates {
				if path.uses(i) {
					continue
				}
				a.next = append(a.next, path.with(i, j, output[i].form == word.form))
				// A quirk: Meteor charges the distance to the parent, so only later choices pay it.
				path.distance += max(i-j, j-i)
			}
			a.next = append(a.next, path.closed())
		}
		a.keepBest()
	}

	a.next = a.next[:0]
	for _, path := range a.paths {
		a.next = append(a.next, path.closed())
	}
	a.keepBest()
	return a.paths[0]
}

// appendCandidates appends the words of the output that a word can match: first the same words,
// and then those with the same stem.
func appendCandidates(candidates []int, output []meteorWord, word meteorWord, exactOnly bool) []int {
	for i, other := range output {
		if other.form == word.form {
			candidates = append(candidates, i)
		}
	}
	if exactOnly {
		return candidates
	}
	for i, other := range output {
		if other.stem == word.stem && other.form != word.form {
			candidates = append(candidates, i)
		}
	}
	return candidates
}

func (p meteorPath) uses(i int) bool { return p.used[i/64]>>(i%64)&1 == 1 }

// with returns the path with word i of the output matched to word j of the reference.
func (p meteorPath) with(i, j int, isExact bool) meteorPath {
	if i != p.chunkEnd {
		p = p.closed()
	}
	// A quirk: Meteor rounds a match's weight down here, so a match of stems counts for nothing.
	if isExact {
		p.exact++
	}
	p.chunkEnd = i + 1
	p.last = &meteorMatch{output: i, reference: j, previous: p.last}
	p.pending = true
	return p
}

// closed returns the path without an open chunk. A chunk counts when it closes.
func (p meteorPath) closed() meteorPath {
	if p.chunkEnd != noChunk {
		p.chunks++
		p.chunkEnd = noChunk
	}
	return p
}

// keepBest makes the best of the next paths the current ones. Equal paths keep their order.
func (a *meteorAligner) keepBest() {
	slices.SortStableFunc(a.next, func(p, q meteorPath) int {
		return cmp.Or(q.exact-p.exact, p.chunks-q.chunks, p.distance-q.distance)
	})
	a.paths = append(a.paths[:0], a.next[:min(len(a.next), meteorBeam)]...)
	for k := range a.paths {
		path := &a.paths[k]
		if path.pending {
			i := path.last.output
			path.used = slices.Clone(path.used)
			path.used[i/64] |= 1 << (i % 64)
			path.pending = false
		}
	}
}
