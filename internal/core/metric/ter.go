package metric

import (
	"cmp"
	"context"
	"math"
	"slices"

	"phraselab/internal/core/metric/tokenize"
)

// TER (Snover et al. 2006) is the number of edits that turn the output into a
// reference, per word of reference. An edit inserts, deletes or replaces a word,
// or shifts a run of words. The least number is too hard to find, so the metric
// is defined by a greedy search: make the shift that saves the most other edits,
// until none saves any. Its limits and its ties are those of sacreBLEU.
//
// A row has the edits to the nearest reference, and the references' mean length.
const (
	longestShift  = 10   // words
	farthestShift = 50   // between a run's places in output and reference
	mostShifts    = 1000 // tried for one segment
)

type terCounter struct {
	wordReader
	ctx            context.Context // one long segment can take a second
	grid           grid
	words, shifted []symbol
	tried          int
}

func startTER(ctx context.Context, o Options, _ [][]string) (func() counter, error) {
	o = Options{Tokenizer: tokenize.None, Lowercase: !o.TERCase}
	return func() counter { return &terCounter{wordReader: newWordReader(o), ctx: ctx} }, nil
}

func (t *terCounter) count(output string, row []int64) {
	words, least := t.read(output), math.MaxInt
	for _, reference := range t.references {
		least = min(least, t.edits(words, reference))
	}
	row[0], row[1] = int64(least), meanLength(t.total, len(t.references))
}

func terScore(sum []int64) float64 {
	if sum[1] == 0 {
		return 100 * float64(min(sum[0], 1))
	}
	return 100 * float64(sum[0]) / (float64(sum[1]) / lengthUnit)
}

// A shift takes out a run of words, and puts it in before the word at target.
type shift struct {
	start, length, target int
	saves                 int
}

// beats prefers the shift that saves more, then the longer, then the earlier.
func (s shift) beats(other shift) bool {
	return cmp.Or(s.saves-other.saves, s.length-other.length, other.start-s.start, other.target-s.target) > 0
}

// apply writes the shifted words over out. It also returns the first place that may have changed.
func (s shift) apply(out, words []symbol) ([]symbol, int) {
	place := min(s.target, len(words)-s.length)
	if s.target > s.start+s.length {
		place = s.target - s.length
	}
	out = append(append(out[:0], words[:s.start]...), words[s.start+s.length:]...)
	return slices.Insert(out, place, words[s.start:s.start+s.length]...), min(place, s.start)
}

func (t *terCounter) edits(output, reference []symbol) int {
	if len(output) == 0 || len(reference) == 0 {
		return len(output) + len(reference)
	}
	t.grid.reset(len(output), reference)
	t.words, t.tried = append(t.words[:0], output...), 0
	for shifts := 0; ; shifts++ {
		distance := t.grid.align(t.words)
		best := t.bestShift(distance)
		if best.saves <= 0 {
			return shifts + distance
		}
		t.shifted, _ = best.apply(t.shifted, t.words)
		t.words, t.shifted = t.shifted, t.words
	}
}

// bestShift tries the runs of words that the reference has elsewhere, and that
// are wrong both where they are and where they would go. It returns no shift
// once too many have been tried.
func (t *terCounter) bestShift(distance int) (best shift) {
	g, words := &t.grid, t.words
	for start := range words {
		for there := max(0, start-farthestShift); there < min(len(g.reference), start+farthestShift+1); there++ {
			longest := min(longestShift, len(words)-start, len(g.reference)-there)
			wrongHere, wrongThere := false, false
			for n := 0; n < longest && words[start+n] == g.reference[there+n]; n++ {
				wrongHere, wrongThere = wrongHere || g.wrongOutput[start+n], wrongThere || g.wrongReference[there+n]
				overlaps := start < g.after[there+1] && g.after[there+1] <= start+n+1
				if !wrongHere || !wrongThere || overlaps {
					continue
				}
				best = t.tryTargets(best, shift{start: start, length: n + 1}, g.after[there:there+n+2], distance)
				if t.tried >= mostShifts || len(words) > 100 && t.ctx.Err() != nil {
					return shift{}
				}
			}
		}
	}
	return best
}

// tryTargets returns the best of best and the shifts of s to each target.
func (t *terCounter) tryTargets(best, s shift, targets []int, distance int) shift {
	for i, target := range targets {
		if i > 0 && target == targets[i-1] {
			continue
		}
		var changed int
		s.target = target
		t.shifted, changed = s.apply(t.shifted, t.words)
		s.saves = distance - t.grid.distance(t.shifted, changed)
		if t.tried++; s.beats(best) {
			best = s
		}
	}
	return best
}
