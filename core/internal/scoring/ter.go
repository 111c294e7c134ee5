package scoring

import (
	"cmp"
	"context"
	"math"
	"slices"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// ter is TER (Snover et al. 2006):
//
//	TER = 100 · edits that turn the output into the nearest reference / mean length of the references
//
// An edit inserts, deletes or replaces a word, or shifts a run of words. The least
// number of edits is too hard to find, so the metric is defined by a greedy search:
// make the shift that saves the most other edits, until none saves any. The
// search's limits and its ties are those of sacreBLEU.
var ter = Metric{
	Name:           "ter",
	Label:          "TER",
	Better:         report.LowerIsBetter,
	Decimals:       2,
	Input:          recipe.TextInput,
	SplitsAtSpaces: true,
	IgnoresCase:    true,
	width:          terWidth,
	start:          startTER,
	score:          terScore,
}

// The columns of a row.
const (
	terEdits           = iota
	terReferenceLength // the mean, in lengthUnits
	terWidth
)

// The limits of the search.
const (
	longestShift  = 10   // words in a run
	farthestShift = 50   // words between a run's places in the output and in the reference
	mostShifts    = 1000 // that are tried against one reference
)

func terScore(sum []int64) float64 {
	edits := sum[terEdits]
	if sum[terReferenceLength] == 0 { // without a reference, any output is all wrong
		return 100 * float64(min(edits, 1))
	}
	referenceLength := float64(sum[terReferenceLength]) / lengthUnit
	return 100 * float64(edits) / referenceLength
}

type terCounter struct {
	wordReader
	ctx     context.Context // one long segment can take a second, so the search itself must watch it
	grid    grid
	words   []symbol // the output, with the shifts made so far
	shifted []symbol // the same with one more shift
	tried   int      // shifts
}

func startTER(ctx context.Context, options recipe.MetricOptions, _ [][]string) (func() counter, error) {
	options = recipe.MetricOptions{Tokenizer: recipe.TokenizerNone, Lowercase: !options.TERCase}
	return func() counter { return &terCounter{wordReader: newWordReader(options), ctx: ctx} }, nil
}

func (c *terCounter) count(output string, row []int64) {
	words := c.read(output)
	least := math.MaxInt
	for _, reference := range c.references {
		least = min(least, c.edits(words, reference))
	}
	row[terEdits] = int64(least)
	row[terReferenceLength] = c.meanLength()
}

// edits runs the greedy search against one reference.
func (c *terCounter) edits(output, reference []symbol) int {
	if len(output) == 0 || len(reference) == 0 {
		return len(output) + len(reference)
	}
	c.grid.reset(len(output), reference)
	c.words = append(c.words[:0], output...)
	c.tried = 0
	for shifts := 0; ; shifts++ {
		distance := c.grid.align(c.words)
		best := c.bestShift(distance)
		if best.saves <= 0 {
			return shifts + distance
		}
		c.shifted, _ = best.apply(c.shifted, c.words)
		c.words, c.shifted = c.shifted, c.words
	}
}

// bestShift tries the runs of words that the reference has too, and that have a
// wrong word both where they are and where they would go. It takes the edit distance
// without a further shift. It returns no shift once too many have been tried.
func (c *terCounter) bestShift(distance int) (best shift) {
	const longSegment = 100 // words, from which it pays to watch ctx
	grid, words := &c.grid, c.words
	reference := grid.reference

	// The run starts at start in the output, and at there in the reference.
	for start := range words {
		first := max(0, start-farthestShift)
		end := min(len(reference), start+farthestShift+1)
		for there := first; there < end; there++ {
			longest := min(longestShift, len(words)-start, len(reference)-there)
			wrongHere, wrongThere := false, false
			for n := 0; n < longest && words[start+n] == reference[there+n]; n++ {
				length := n + 1
				wrongHere = wrongHere || grid.wrongOutput[start+n]
				wrongThere = wrongThere || grid.wrongReference[there+n]
				destination := grid.consumed[there+1]
				landsInItself := start < destination && destination <= start+length
				if !wrongHere || !wrongThere || landsInItself {
					continue
				}
				targets := grid.consumed[there : there+length+1]
				best = c.tryTargets(best, shift{start: start, length: length}, targets, distance)
				if c.tried >= mostShifts || len(words) > longSegment && c.ctx.Err() != nil {
					return shift{}
				}
			}
		}
	}
	return best
}

// tryTargets returns the best of best and the shifts of a run to each target.
func (c *terCounter) tryTargets(best, run shift, targets []int, distance int) shift {
	for i, target := range targets {
		if i > 0 && target == targets[i-1] {
			continue
		}
		run.target = target
		var unchanged int
		c.shifted, unchanged = run.apply(c.shifted, c.words)
		run.saves = distance - c.grid.distance(c.shifted, unchanged)
		c.tried++
		if run.beats(best) {
			best = run
		}
	}
	return best
}

// A shift takes out a run of words, and puts it in before the word at target.
type shift struct {
	start, length, target int
	saves                 int // other edits
}

// beats prefers the shift that saves more, then the longer, then the one that
// starts earlier, and then the one with the earlier target.
func (s shift) beats(other shift) bool {
	return cmp.Or(s.saves-other.saves, s.length-other.length, other.start-s.start, other.target-s.target) > 0
}

// apply writes the shifted words over buffer. It also returns how many words at the start stay as they were.
func (s shift) apply(buffer, words []symbol) (shifted []symbol, unchanged int) {
	end := s.start + s.length
	shifted = buffer[:0]
	shifted = append(shifted, words[:s.start]...)
	shifted = append(shifted, words[end:]...)

	place := min(s.target, len(shifted))
	if s.target > end { // the words after the run have moved up
		place = s.target - s.length
	}
	shifted = slices.Insert(shifted, place, words[s.start:end]...)
	return shifted, min(place, s.start)
}
