package decode

import (
	"cmp"
	"container/heap"
	"slices"

	"phraselab/internal/hashing"
)

// A lattice is what a search leaves: a graph in which each path from the first
// hypothesis to the last is a translation.
type lattice struct {
	kept   []hypothesis // of one finished stack after another
	losers []arc        // that lost in recombination; they are kept only for n-best lists
}

// emptyHypothesis is the index in lattice.kept at which every path starts.
const emptyHypothesis = 0

// reset starts a lattice with the empty hypothesis, in the memory of the last one.
func (l *lattice) reset(empty hypothesis) {
	l.kept = append(l.kept[:0], empty)
	l.losers = l.losers[:0]
}

// addLoser puts an arc at the front of a hypothesis's list of losers.
func (l *lattice) addLoser(winner *hypothesis, loser arc) {
	loser.nextLoser = winner.nextLoser
	l.losers = append(l.losers, loser)
	winner.nextLoser = int32(len(l.losers))
}

// A listing says how many translations are read off a lattice.
type listing struct {
	translations int
	distinct     bool // no two with the same words
	paths        int  // that are read, at most, to find them
}

func newListing(r Request) listing {
	const pathsPerDistinct = 20 // many paths have the same words, cut into other phrases

	wanted := max(1, r.Best)
	l := listing{translations: wanted, distinct: r.Distinct, paths: wanted}
	if r.Distinct && wanted > 1 {
		l.paths *= pathsPerDistinct
	}
	return l
}

// bestTranslations reads the current sentence's translations off its lattice.
func (s *search) bestTranslations() []Translation {
	var found []Translation
	paths := newPathReader(&s.lattice)
	seen := map[uint64]bool{}
	for range s.listing.paths {
		path, ok := paths.next()
		if !ok {
			break
		}
		if s.listing.distinct {
			words := s.hashWords(path)
			if seen[words] {
				continue
			}
			seen[words] = true
		}
		found = append(found, s.decoder.describe(s.chart.sentence, path))
		if len(found) == s.listing.translations {
			break
		}
	}
	return found
}

// hashWords returns a hash of a path's target words, which is cheaper than its text.
func (s *search) hashWords(path []*arc) uint64 {
	table := s.decoder.Entries
	var hash uint64
	for _, a := range path {
		if a.option.entry == copied {
			hash = hashing.Extend(hash, s.chart.hashes[a.start])
			continue
		}
		for _, w := range table.targetOf(a.option.entry) {
			hash = hashing.Extend(hash, table.vocabulary.hashes[w])
		}
	}
	return hash
}

// A detour stands for a path, read backwards from the last hypothesis. The best
// path takes the best arc to each hypothesis that it meets. Any other follows its
// parent's path as far as one hypothesis, leaves it there by an arc that is not
// the best, and takes the best arcs from there on.
type detour struct {
	parent *detour // nil for the best path
	at     int32   // the hypothesis
	rank   int     // of the arc among those that lead to it; 0 is the best
	score  float64 // of the whole path
}

// A pathReader lists the paths of a lattice by falling score, lazily.
//
// When a path is listed, its successors are queued: the same detour by the next
// arc, and a further detour, by the second-best arc, at each hypothesis that is
// further back. Each path is the successor of exactly one that is no worse. So
// each is queued once, and before its turn.
type pathReader struct {
	lattice *lattice
	arcs    [][]arc // by hypothesis, the best first; made when needed
	queue   detourHeap
	path    []*arc
}

func newPathReader(l *lattice) *pathReader {
	last := len(l.kept) - 1
	best := &detour{at: int32(last), score: l.kept[last].score}
	return &pathReader{lattice: l, arcs: make([][]arc, len(l.kept)), queue: detourHeap{best}}
}

// next returns the best path that is left, from its first arc to its last. The
// next call overwrites it.
func (r *pathReader) next() (path []*arc, ok bool) {
	if len(r.queue) == 0 {
		return nil, false
	}
	d := heap.Pop(&r.queue).(*detour)
	r.path = r.appendBackwards(r.path[:0], d, emptyHypothesis)
	slices.Reverse(r.path)
	r.queueSuccessors(d)
	return r.path, true
}

// appendBackwards appends a path's arcs, from the last hypothesis back to one
// that the path meets at or after its own detour.
func (r *pathReader) appendBackwards(path []*arc, d *detour, until int32) []*arc {
	if d.parent != nil {
		path = r.appendBackwards(path, d.parent, d.at)
	}
	rank := d.rank
	for at := d.at; at != until; {
		taken := &r.arcsTo(at)[rank]
		path = append(path, taken)
		at = taken.from
		rank = 0
	}
	return path
}

func (r *pathReader) queueSuccessors(d *detour) {
	furtherBack := d.at
	if d.parent != nil {
		r.queueDetour(d.parent, d.at, d.rank+1)
		furtherBack = r.arcsTo(d.at)[d.rank].from
	}
	for at := furtherBack; at != emptyHypothesis; at = r.lattice.kept[at].from {
		r.queueDetour(d, at, 1)
	}
}

// queueDetour queues a detour, if there is such an arc. It loses as much as that
// arc's score is below the best arc's, since all that follows is the same.
func (r *pathReader) queueDetour(parent *detour, at int32, rank int) {
	arcs := r.arcsTo(at)
	if rank >= len(arcs) {
		return
	}
	change := arcs[rank].score - arcs[0].score
	heap.Push(&r.queue, &detour{parent: parent, at: at, rank: rank, score: parent.score + change})
}

// arcsTo returns the arcs that lead to a hypothesis, the best first.
func (r *pathReader) arcsTo(at int32) []arc {
	if r.arcs[at] != nil {
		return r.arcs[at]
	}
	best := r.lattice.kept[at].arc
	arcs := []arc{best}
	for link := best.nextLoser; link != noLoser; {
		loser := r.lattice.losers[link-1]
		arcs = append(arcs, loser)
		link = loser.nextLoser
	}
	slices.SortFunc(arcs[1:], func(a, b arc) int { return cmp.Compare(b.score, a.score) })
	r.arcs[at] = arcs
	return arcs
}

// A detourHeap is a priority queue for container/heap, with the highest score first.
type detourHeap []*detour

func (h detourHeap) Len() int           { return len(h) }
func (h detourHeap) Less(i, j int) bool { return h[i].score > h[j].score }
func (h detourHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }

func (h *detourHeap) Push(d any) { *h = append(*h, d.(*detour)) }

func (h *detourHeap) Pop() any {
	last := len(*h) - 1
	d := (*h)[last]
	*h = (*h)[:last]
	return d
}
