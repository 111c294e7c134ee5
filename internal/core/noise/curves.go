package noise

import (
	"context"
	"fmt"
	"math"

	"phraselab/internal/core/parallel"
	"phraselab/internal/core/prune"
	"phraselab/internal/message"
)

// Curves are the counts of all classes at each point of a grid.
type Curves struct {
	Grid
	By      Classes
	Classes []Curve
	Runs    int // that the expected counts are the mean of; 0 if they are exact
	Notices []message.Message
}

// A Curve belongs to one class.
type Curve struct {
	Entries  int
	Phrases  [2]int // |S| and |T|
	Observed []float64
	Expected []float64
	Spread   []float64 // the standard deviation of several runs, or nil
	Kept     []float64 // entries of the table
}

// Observe returns curves that lack only their expected counts. It asks for the
// result of each collected entry.
func (m *Model) Observe(g Grid, result func(entry int) *prune.Result, threads int, progress parallel.Progress) (*Curves, error) {
	observed, err := m.count(g, identity(m.n), "Counting pairs of phrases", threads, progress)
	if err != nil {
		return nil, err
	}
	col := m.collected
	c := &Curves{Grid: g, By: col.by}
	for i := range m.classes {
		c.Classes = append(c.Classes, Curve{Entries: col.entries[i], Phrases: m.classes[i].phrases, Observed: observed[i], Kept: g.bins()})
	}
	for entry, class := range col.Of {
		if r := result(entry); !r.Untestable {
			c.Classes[class].Kept[g.Reached(r.Score)]++
		}
	}
	for i := range c.Classes {
		c.Classes[i].Kept = accumulate(c.Classes[i].Kept)
	}
	if col.unlinked > 0 {
		c.Notices = append(c.Notices, message.Message{Problem: message.Count(col.unlinked, "entry has", "entries have") + " no alignment links, and went into the class of 1 cept"})
	}
	return c, nil
}

// Expect fills in the expected counts: exact ones, or the mean of so many runs.
func (m *Model) Expect(ctx context.Context, c *Curves, s Simulation, runs int, progress parallel.Progress) error {
	if s.Null == Exact {
		counts, err := m.expectExactly(c.Grid, s.Threads, progress)
		for i := range counts {
			c.Classes[i].Expected = counts[i]
		}
		return err
	}
	var mean Mean
	for i := range runs {
		run, err := m.Simulate(ctx, c.Grid, s, i, progress)
		if err != nil {
			return err
		}
		mean.Add(run.Counts)
	}
	c.Runs = runs
	for i := range c.Classes {
		curve := &c.Classes[i]
		for point := range c.Values {
			expected, spread := mean.At(i, point)
			if curve.Expected = append(curve.Expected, expected); runs > 1 {
				curve.Spread = append(curve.Spread, spread)
			}
		}
	}
	return nil
}

// A Mean averages runs. The zero value has none.
type Mean struct {
	Runs          int
	sums, squares Counts
}

// Add adds a run.
func (m *Mean) Add(run Counts) {
	m.Runs++
	for i, counts := range run {
		if i == len(m.sums) {
			m.sums, m.squares = append(m.sums, make([]float64, len(counts))), append(m.squares, make([]float64, len(counts)))
		}
		for point, n := range counts {
			m.sums[i][point] += n
			m.squares[i][point] += float64(n * n)
		}
	}
}

// At returns the mean and the sample standard deviation, which is 0 for one run.
func (m *Mean) At(class, point int) (mean, spread float64) {
	runs := float64(m.Runs)
	mean = m.sums[class][point] / runs
	return mean, math.Sqrt(max(0, m.squares[class][point]-float64(mean*m.sums[class][point])) / max(1, runs-1))
}

// A Value is Noise at one point.
type Value struct {
	Noise   float64
	Defined bool // some pair was observed
	// Bound says that no run had a pair this strong. The expected count is then
	// taken as 1/runs, so the true Noise is likely to be lower, but not 0.
	Bound bool
}

// Noise returns expected / observed for a class, at a point of the grid.
func (c *Curves) Noise(class, point int) Value {
	return Ratio(c.Classes[class].Expected[point], c.Classes[class].Observed[point], c.Runs)
}

// Ratio is Noise for counts that are exact, or the mean of some runs.
func Ratio(expected, observed float64, runs int) Value {
	switch {
	case observed == 0:
		return Value{}
	case expected == 0 && runs > 0:
		return Value{1 / float64(runs) / observed, true, true}
	}
	return Value{Noise: expected / observed, Defined: true}
}

// FDR is Noise as Benjamini and Hochberg would have it: each pair's chance of
// reaching β is taken to be e^−β, which for small counts is far too high.
func (c *Curves) FDR(class, point int) Value {
	curve := &c.Classes[class]
	return Ratio(float64(curve.Phrases[0])*float64(curve.Phrases[1])*math.Exp(-c.Values[point]), curve.Observed[point], 0)
}

// A Level is a share of chance pairs that one is willing to keep.
type Level struct {
	Value float64 `json:"value"`
	FDR   bool    `json:"fdr"` // by Benjamini–Hochberg, not by Noise
}

// Check returns an error unless the level is above 0 and at most 1.
func (l Level) Check() error {
	if l.Value > 0 && l.Value <= 1 {
		return nil
	}
	return message.Message{Problem: fmt.Sprintf("%v is not a level", l.Value), Remedy: "Give a share above 0 and at most 1, such as 0.0015"}
}

// At returns Noise or the false discovery rate, whichever the level bounds.
func (c *Curves) At(l Level, class, point int) Value {
	if l.FDR {
		return c.FDR(class, point)
	}
	return c.Noise(class, point)
}

// A Cut is where a level falls on each class.
type Cut struct {
	Thresholds [prune.MaxClasses]prune.Threshold
	Points     [prune.MaxClasses]int // of the grid; -1 for prune.Never
	Kept       [prune.MaxClasses]int
	Total      int // of Kept
	Notices    []message.Message
}

// Cut gives each class the first β at which it is at or below a level.
func (c *Curves) Cut(l Level) Cut {
	var cut Cut
	for class, curve := range c.Classes {
		cut.Thresholds[class], cut.Points[class] = prune.Never, -1
		lowest := math.Inf(1)
		for point := 0; point < len(c.Values) && curve.Observed[point] > 0; point++ {
			if c.Asked[point] {
				continue
			}
			// The slack keeps the last bits of a platform's exponentials from deciding.
			if lowest = min(lowest, c.At(l, class, point).Noise); lowest <= l.Value*(1+1e-9) {
				cut.Thresholds[class], cut.Points[class], cut.Kept[class] = c.Thresholds[point], point, int(curve.Kept[point])
				break
			}
		}
		cut.Total += cut.Kept[class]
		if cut.Points[class] < 0 && curve.Entries > 0 {
			cut.Notices = append(cut.Notices, c.neverReached(l, class, lowest))
		}
	}
	return cut
}

func (c *Curves) neverReached(l Level, class int, lowest float64) message.Message {
	m := message.Message{
		Problem: fmt.Sprintf("The class of %s never gets down to the level %g, so it keeps none of its %s",
			c.By.Name(class), l.Value, message.Count(c.Classes[class].Entries, "entry", "entries")),
		Remedy: "Use a larger corpus",
	}
	if lowest <= 1 {
		m.Remedy = fmt.Sprintf("Its lowest is %.3g: choose a higher level", lowest)
	}
	if c.Runs > 0 && !l.FDR {
		m.Remedy += ", or simulate more runs"
	}
	return m
}
