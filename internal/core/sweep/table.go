package sweep

import (
	"math"
	"sort"
	"strconv"

	"phraselab/internal/core/noise"
	"phraselab/internal/core/portable"
	"phraselab/internal/core/prune"
	"phraselab/internal/message"
)

// A Table is what the criteria need to know of a phrase table. Its functions are
// called for each step that needs them, so they should remember their results.
type Table struct {
	Columns *prune.Columns
	// Measures takes a rival criterion's measure of each entry.
	Measures func(prune.Measure) (prune.Measures, error)
	// Noise returns exact curves that reach down to LowestNoise, and each entry's class.
	Noise func(noise.Classes) (*noise.Curves, []uint8, error)
}

// A Cut is the entries that a step keeps.
type Cut struct {
	Level      string            // of the criterion, as prune takes it
	Thresholds []prune.Threshold // that a Noise level gives each class
	Entries    int
	Notices    []message.Message

	columns   *prune.Columns
	judge     prune.Judge
	standings prune.Standings
}

// Keeps reports whether the entry at a place in the table is kept.
func (c *Cut) Keeps(entry int) bool {
	return c.judge.Verdict(c.columns.Of(entry), c.standings.Of(entry)).Keeps()
}

// Cut prunes the table. A step that asks for a size gets the nearest that its
// criterion can give, since entries of equal worth stay or go together.
func (t *Table) Cut(s Step) (*Cut, error) {
	c, size := &Cut{columns: t.Columns}, s.Level.Entries(len(t.Columns.Result))
	sized := s.Level.Share > 0
	if s.Threshold != "" && s.By != prune.PValue {
		size, sized = t.Columns.Curve(prune.Filters{}, prune.Standings{}).At(s.Threshold.Value(t.Columns.N)).Kept, true
	}
	rule, level := prune.Rule{}, s.Level.Value
	switch {
	case s.By == prune.PValue:
		if rule.Threshold = s.Threshold; sized {
			rule.Threshold = t.thresholdFor(size)
		}
		c.Level = string(rule.Threshold)
	case s.By == prune.Noise:
		curves, classes, err := t.Noise(s.Classes)
		if err != nil {
			return nil, err
		}
		if sized {
			level = noiseFor(curves, size)
		}
		cut := curves.Cut(noise.Level{Value: level})
		rule.ByClass, c.standings.Classes, c.Notices = cut.Thresholds, classes, cut.Notices
		c.Thresholds = cut.Thresholds[:len(curves.Classes)]
	case s.By.IsRival():
		measure := prune.Measure{By: s.By, Column: -1, Floor: s.Floor}
		measures, err := t.Measures(measure)
		if err != nil {
			return nil, err
		}
		if sized {
			level = measures.Spread().Least(size)
		}
		rule.Cutoff, c.standings.Measures, c.Notices = prune.Cutoff{Measure: measure, Least: level}, measures.Values, measures.Notices
	}
	if c.judge = rule.Judge(t.Columns.N); s.By != "" && c.Level == "" {
		c.Level = strconv.FormatFloat(level, 'g', -1, 64)
	}
	for entry := range t.Columns.Result {
		if c.Keeps(entry) {
			c.Entries++
		}
	}
	return c, nil
}

// nearest returns the number below n whose size is nearest to a wanted one.
// Sizes must not rise with the number.
func nearest(n, wanted int, size func(int) int) int {
	i := min(n-1, sort.Search(n, func(i int) bool { return size(i) <= wanted }))
	if i > 0 && size(i-1)-wanted < wanted-size(i) {
		i--
	}
	return i
}

// thresholdFor returns the multiple of 0.001 that keeps nearest to so many entries.
func (t *Table) thresholdFor(size int) prune.Threshold {
	curve := t.Columns.Curve(prune.Filters{}, prune.Standings{})
	most := int(1000*math.Ln2*float64(t.Columns.N)) + 1 // no p-value is below 2^-N
	return prune.ThresholdAt(float64(nearest(most, size, func(i int) int { return curve.At(float64(i) / 1000).Kept })) / 1000)
}

// noiseFor returns the Noise level, of two digits, that keeps nearest to so many entries.
func noiseFor(curves *noise.Curves, size int) float64 {
	const steps = 100 // for each factor of e
	level := func(i int) float64 {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(portable.Exp(-float64(i)/steps), 'g', 2, 64), 64)
		return rounded
	}
	return level(nearest(int(-steps*portable.Log(LowestNoise)), size, func(i int) int { return curves.Cut(noise.Level{Value: level(i)}).Total }))
}
