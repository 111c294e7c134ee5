package decode

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"phraselab/internal/core/text"
	"phraselab/internal/recipe"
)

// A detour is a path through the hypotheses, read backwards from the last. It
// follows its parent's path, leaves that at one hypothesis by an arc that is
// not the best, and takes the best arcs from there on.
type detour struct {
	parent *detour // nil for the best path
	at     int32   // the hypothesis
	rank   int     // of the arc among those that lead to it
	score  float64
}

// A queue is a heap of detours, the best first.
type queue []*detour

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].score > q[j].score }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(d any)        { *q = append(*q, d.(*detour)) }
func (q *queue) Pop() (d any) {
	*q, d = (*q)[:len(*q)-1], (*q)[len(*q)-1]
	return d
}

// A lattice is the kept hypotheses with all their arcs.
type lattice struct {
	*search
	arcs  [][]arc // by hypothesis, the best first; made when needed
	queue queue
}

func (l *lattice) arcsTo(at int32) []arc {
	if l.arcs[at] == nil {
		arcs := []arc{l.kept[at].arc}
		for rival := arcs[0].rival; rival != 0; rival = l.rivals[rival-1].rival {
			arcs = append(arcs, l.rivals[rival-1])
		}
		slices.SortFunc(arcs[1:], func(a, b arc) int { return cmp.Compare(b.score, a.score) })
		l.arcs[at] = arcs
	}
	return l.arcs[at]
}

// offer queues a detour, if there is such an arc.
func (l *lattice) offer(parent *detour, at int32, rank int) {
	if arcs := l.arcsTo(at); rank < len(arcs) {
		heap.Push(&l.queue, &detour{parent, at, rank, parent.score + (arcs[rank].score - arcs[0].score)})
	}
}

// follow appends the arcs of a path from the last back to a hypothesis.
func (l *lattice) follow(path []*arc, d *detour, until int32) []*arc {
	if d.parent != nil {
		path = l.follow(path, d.parent, d.at)
	}
	for at, rank := d.at, d.rank; at != until; rank = 0 {
		path = append(path, &l.arcsTo(at)[rank])
		at = path[len(path)-1].from
	}
	return path
}

// readOff lists paths by falling score. When one is listed, its best successors
// are queued: the next arc at the same hypothesis, and a detour at each
// hypothesis further back. So each path is queued once, after a better one.
func (s *search) readOff() (found []Translation) {
	last := int32(len(s.kept) - 1)
	l := &lattice{search: s, arcs: make([][]arc, len(s.kept)), queue: queue{{at: last, score: s.kept[last].score}}}
	seen := map[uint64]bool{}
	var path []*arc
	for tried := 0; len(l.queue) > 0 && len(found) < s.best && tried < s.paths; tried++ {
		d := heap.Pop(&l.queue).(*detour)
		path = l.follow(path[:0], d, 0)
		slices.Reverse(path)
		if words := s.hashOf(path); !s.distinct || !seen[words] {
			seen[words], found = true, append(found, s.describe(path))
		}
		at := d.at
		if d.parent != nil {
			l.offer(d.parent, at, d.rank+1)
			at = l.arcsTo(at)[d.rank].from
		}
		for ; at != 0; at = s.kept[at].from {
			l.offer(d, at, 1)
		}
	}
	return found
}

// hashOf stands for the words of a path.
func (s *search) hashOf(path []*arc) (hash uint64) {
	for _, a := range path {
		if a.option.held == copied {
			hash = text.HashOn(hash, s.hashes[a.start])
			continue
		}
		e := &s.Table.entries[a.option.held]
		for _, w := range s.Table.targets[e.start:e.end] {
			hash = text.HashOn(hash, s.Table.hashes[w])
		}
	}
	return hash
}

// describe works out the words and the features of a path.
func (s *search) describe(path []*arc) Translation {
	t := Translation{Features: make(recipe.FeatureVector, len(s.Weights)), Phrases: make([]Phrase, len(path))}
	var words []byte
	state, end := s.Model.Start(), int32(0)
	for i, a := range path {
		p := Phrase{Start: int(a.start), End: int(a.end), Words: len(a.option.words), Entry: copied}
		if a.option.held == copied {
			words, t.Fixed = append(append(words, ' '), s.sentence[a.start]...), t.Fixed+unknownCost
		} else {
			e := &s.Table.entries[a.option.held]
			for _, w := range s.Table.targets[e.start:e.end] {
				words = append(append(words, ' '), s.Table.spelling[w]...)
			}
			p.Entry = e.number
		}
		for column, log := range s.logs(a.option) {
			t.Features[recipe.TableFeatures+column] += float64(log)
		}
		var fluency float64
		fluency, state = s.read(state, a.option.words)
		t.Features[recipe.LanguageModelFeature] += fluency
		t.Features[recipe.DistortionFeature] -= math.Abs(float64(a.start - end))
		t.Features[recipe.WordPenaltyFeature] -= float64(p.Words)
		t.Features[recipe.PhrasePenaltyFeature]++
		t.Phrases[i], end = p, a.end
	}
	last, _ := s.read(state, endOfSentence)
	t.Features[recipe.LanguageModelFeature] = (t.Features[recipe.LanguageModelFeature] + last) * math.Ln10
	t.Text, t.Score = string(words[min(1, len(words)):]), s.Weights.Dot(t.Features)+t.Fixed
	return t
}
