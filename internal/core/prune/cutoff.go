package prune

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// A Criterion is a reason to keep entries.
type Criterion string

// The criteria. The last three, the rivals of significance, work by a Cutoff.
const (
	PValue      Criterion = "p-value"
	Noise       Criterion = "noise"
	Entropy     Criterion = "entropy"     // see package entropy
	Count       Criterion = "count"       // c(s,t)
	Probability Criterion = "probability" // p(t|s)
)

// Criteria lists the criteria.
func Criteria() []Criterion { return []Criterion{PValue, Noise, Entropy, Count, Probability} }

// IsRival reports whether the criterion works by a Cutoff.
func (c Criterion) IsRival() bool { return c == Entropy || c == Count || c == Probability }

// Label returns the name of the criterion, as it stands inside a sentence.
func (c Criterion) Label() string {
	switch c {
	case Noise:
		return "Noise"
	case Entropy:
		return "relative entropy"
	default:
		return string(c)
	}
}

// A Measure is a number that each entry has, by a rival criterion.
type Measure struct {
	By     Criterion
	Column int     // of p(t|s); negative for where Moses has it
	Floor  float64 // for Entropy: ln p′ of a pair that cannot be composed
}

// CheckFloor returns an error unless a number can be a Measure's floor.
func CheckFloor(floor float64) error {
	if -700 <= floor && floor <= 0 {
		return nil
	}
	return message.Message{Problem: fmt.Sprintf("%g is not the logarithm of a small probability", floor), Remedy: "Give a number from -700 to 0, such as -10"}
}

// A Cutoff keeps the entries whose measure is at least some value. Without a
// criterion it keeps all.
type Cutoff struct {
	Measure
	Least float64
}

// Passes reports whether an entry with that measure is kept.
func (c Cutoff) Passes(measure float64) bool { return c.By == "" || measure >= c.Least }

// A Level says how far to prune: up to a value of the criterion, or to a size.
type Level struct {
	Value float64
	Share float64 // of the table to keep, if above 0
}

// ParseLevel reads a number, or a size such as 10%.
func ParseLevel(typed string) (Level, error) {
	number, isSize := strings.CutSuffix(strings.TrimSpace(strings.ReplaceAll(typed, "−", "-")), "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	switch {
	case err != nil || math.IsNaN(value) || math.IsInf(value, 0) || isSize && (value < 1e-9 || value > 100):
		return Level{}, message.Message{Problem: message.Quote([]byte(typed)) + " is not a level", Remedy: "Give a number, or the share of the table to keep, such as 10%"}
	case isSize:
		return Level{Share: value / 100}, nil
	}
	return Level{Value: value}, nil
}

// Entries returns the size that a level with a share asks of a table.
func (l Level) Entries(all int) int { return int(math.Round(l.Share * float64(all))) }

// A Spread is the measures of all entries in rising order. Those of untestable
// entries, which are always kept, are +Inf.
type Spread []float64

// SpreadOf sorts a copy of some measures.
func SpreadOf(measures []float64) Spread {
	s := slices.Clone(measures)
	slices.Sort(s)
	return s
}

// Kept returns the number of entries whose measure is at least some value.
func (s Spread) Kept(least float64) int { return len(s) - sort.SearchFloat64s(s, least) }

// Least returns a short number that keeps as nearly so many entries as any does.
// Entries with equal measures stay or go together, and those with the highest stay.
func (s Spread) Least(entries int) float64 {
	tested := len(s) - s.Kept(math.Inf(1))
	if tested == 0 {
		return 0
	}
	first := sort.SearchFloat64s(s, s[max(0, min(len(s)-entries, tested-1))])
	next := sort.Search(tested, func(i int) bool { return s[i] > s[first] })
	if next < tested && entries-(len(s)-next) < len(s)-first-entries {
		first = next
	}
	if first == 0 {
		return shortest(s[0]-max(1e-300, math.Abs(s[0])), s[0])
	}
	return shortest(s[first-1], s[first])
}

// shortest returns a number with few digits that is above low and at most high.
func shortest(low, high float64) float64 {
	for digits := 1; digits < 17; digits++ {
		for _, near := range [...]float64{high, (low + high) / 2} {
			if v, _ := strconv.ParseFloat(strconv.FormatFloat(near, 'g', digits, 64), 64); low < v && v <= high {
				return v
			}
		}
	}
	return high
}
