// Package prune is significance pruning of phrase tables (Johnson et al. 2007).
//
// The stages are:
//
//  1. Scan reads a table and gives each entry its counts and its score.
//  2. A Rule says which entries stay.
//  3. Stream does both in one pass, for the command line. Columns keeps the
//     results of Scan, so that the page can try any rule without scanning again.
package prune

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/fisher"
	"phraselab/internal/core/portable"
	"phraselab/internal/core/table"
	"phraselab/internal/message"
)

const (
	// epsilon is how far a+e and a-e lie from α.
	epsilon = 0.001
	// tolerance lets a score reach a threshold that it misses only by rounding.
	tolerance = 1e-9
)

// Alpha returns α = ln N, the score of a pair whose two phrases occur once
// each, and together: a 1-1-1 pair.
func Alpha(n int) float64 { return math.Log(float64(n)) }

// Reaches reports whether a score is kept at a threshold.
func Reaches(score, threshold float64) bool { return score >= threshold-tolerance }

// A Threshold is "a+e", "a-e" or a decimal number. ParseThreshold makes one.
type Threshold string

// The thresholds on either side of the 1-1-1 pairs.
const (
	AboveAlpha Threshold = "a+e"
	BelowAlpha Threshold = "a-e"
)

// Never is the threshold of a class that keeps nothing.
const Never Threshold = "never"

// MaxClasses is the most complexity classes that a table is split into.
const MaxClasses = 4

// StandardThresholds returns those of the paper's Table 3, in rising order for
// a corpus of n sentence pairs.
func StandardThresholds(n int) []Threshold {
	list := []Threshold{"0", "10", BelowAlpha, AboveAlpha, "15", "20", "25", "50", "100", "1000"}
	slices.SortFunc(list, func(a, b Threshold) int { return cmp.Compare(a.Value(n), b.Value(n)) })
	return list
}

// ParseThreshold reads a threshold as people type it.
func ParseThreshold(s string) (Threshold, error) {
	plain := strings.NewReplacer(" ", "", "α", "a", "alpha", "a", "ε", "e", "−", "-").Replace(strings.ToLower(s))
	if t := Threshold(plain); t == AboveAlpha || t == BelowAlpha {
		return t, nil
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(s), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) || value < 0 {
		return "", message.Message{
			Problem: fmt.Sprintf("%s is not a threshold", message.Quote([]byte(s))),
			Remedy:  "Give a+e, a-e, or a number from 0 up such as 20 or 12.5",
		}
	}
	return ThresholdAt(value), nil
}

// ThresholdAt returns the threshold with a fixed value.
func ThresholdAt(value float64) Threshold {
	return Threshold(strconv.FormatFloat(math.Abs(value), 'f', -1, 64))
}

// Value returns the least score kept, in a corpus of n sentence pairs.
func (t Threshold) Value(n int) float64 {
	switch t {
	case AboveAlpha:
		return Alpha(n) + epsilon
	case BelowAlpha:
		return Alpha(n) - epsilon
	case Never:
		return math.Inf(1)
	}
	value, _ := strconv.ParseFloat(string(t), 64) // the empty threshold is 0
	return value
}

// A Rule says which entries are kept.
type Rule struct {
	Threshold Threshold `json:"threshold"`
	Filters
}

// Filters are the parts of a rule other than its one threshold.
type Filters struct {
	Top         int  `json:"top"`         // translations kept for each source phrase; 0 for all
	Column      int  `json:"column"`      // the table's score that ranks them, from 0
	DropSingles bool `json:"dropSingles"` // remove entries with C(s,t) = 1

	Cutoff Cutoff `json:"-"`

	// ByClass has a further threshold for each complexity class, or none.
	ByClass [MaxClasses]Threshold `json:"-"`
}

// A Result is what the corpus says about one entry.
type Result struct {
	fisher.Table
	Score float64
	// Untestable marks glue rules and entries with a side that has no words.
	// Their counts and score are 0, and every rule keeps them.
	Untestable bool
}

// Missing reports whether the corpus lacks one of the entry's phrases.
func (r Result) Missing() bool { return !r.Untestable && (r.Source == 0 || r.Target == 0) }

// A Verdict is why an entry is kept or removed. An entry that fails in several
// ways gets the first in this list.
type Verdict uint8

// The verdicts.
const (
	Kept Verdict = iota
	KeptUntested
	BeyondTop
	BelowThreshold
	Single
	BelowCutoff
	verdicts
)

// Keeps reports whether the entry stays in the table.
func (v Verdict) Keeps() bool { return v <= KeptUntested }

// A Judge applies a rule to the entries of one table.
type Judge struct {
	Filters
	thresholds [MaxClasses]float64
}

// Judge returns the rule as it applies to a corpus of n sentence pairs.
func (r Rule) Judge(n int) Judge {
	j := Judge{Filters: r.Filters}
	for class, t := range r.ByClass {
		j.thresholds[class] = max(r.Threshold.Value(n), t.Value(n))
	}
	return j
}

// A Standing is what a verdict depends on beside the entry's result.
type Standing struct {
	Rank    int     // among the translations of its source phrase, from 0
	Class   int     // of complexity, from 0
	Measure float64 // that the rule's Cutoff goes by
}

// Standings has the standing of each entry. Any list may be nil, for all 0.
type Standings struct {
	Ranks    Ranks
	Classes  []uint8
	Measures []float64
}

// cover reports whether each list that there is has so many entries.
func (s Standings) cover(n int) bool {
	return (s.Ranks == nil || n <= len(s.Ranks)) && (s.Classes == nil || n <= len(s.Classes)) && (s.Measures == nil || n <= len(s.Measures))
}

// Of returns the standing of entry i.
func (s Standings) Of(i int) (standing Standing) {
	if s.Ranks != nil {
		standing.Rank = int(s.Ranks[i])
	}
	if s.Classes != nil {
		standing.Class = int(s.Classes[i])
	}
	if s.Measures != nil {
		standing.Measure = s.Measures[i]
	}
	return standing
}

// Verdict decides on an entry.
func (j *Judge) Verdict(r *Result, s Standing) Verdict {
	switch {
	case r.Untestable:
		return KeptUntested
	case j.beyondTop(s.Rank):
		return BeyondTop
	case !Reaches(r.Score, j.thresholds[s.Class]):
		return BelowThreshold
	case j.DropSingles && r.Both == 1:
		return Single
	case !j.Cutoff.Passes(s.Measure):
		return BelowCutoff
	}
	return Kept
}

func (f *Filters) beyondTop(rank int) bool { return f.Top > 0 && rank >= f.Top }

// A Tally counts entries by verdict.
type Tally [verdicts]int

// Kept returns the number of entries kept, tested or not.
func (t Tally) Kept() int { return t[Kept] + t[KeptUntested] }

// Removed returns the number of entries removed.
func (t Tally) Removed() int { return t[BeyondTop] + t[BelowThreshold] + t[Single] + t[BelowCutoff] }

// Extras are what to add to each line. The first two are filter-pt's -c and -p.
type Extras struct {
	Counts bool `json:"counts"` // C(s,t) C(s) C(t)
	Score  bool `json:"score"`
	// Feature adds e^(score/100) to the entry's own scores. A decoder takes the
	// logarithm, and so gets −ln p on a scale that suits its other features.
	Feature bool `json:"feature,omitempty"`
}

// AppendLine appends a table line with its extras and a line feed.
func (x Extras) AppendLine(dst, line []byte, r *Result) []byte {
	if x.Feature {
		dst, line = appendFeature(dst, line, r.Score)
	}
	dst = append(dst, line...)
	if x.Counts {
		dst = append(dst, " |||"...)
		for _, n := range [...]int{r.Both, r.Source, r.Target} {
			dst = strconv.AppendInt(append(dst, ' '), int64(n), 10)
		}
	}
	if x.Score {
		dst = appendScore(append(dst, " ||| "...), r.Score)
	}
	return append(dst, '\n')
}

// appendFeature appends a line up to the end of its scores and one more score,
// and returns the rest of the line.
func appendFeature(dst, line []byte, score float64) (_, rest []byte) {
	const most = 88 // e^88 is nearly the largest number that Moses can read
	var e table.Entry
	_, _ = e.Parse(line) // it was checked when it was scored
	end := e.ScoreEnd(e.Scores())
	dst = append(append(dst, e.Line()[:end]...), ' ')
	return strconv.AppendFloat(dst, portable.Exp(min(most, math.Round(score*1e4)/1e6)), 'g', 6, 64), e.Line()[end:]
}

// appendScore writes six decimals without trailing zeros. More would show the
// last bits, in which one platform's logarithms differ from another's.
func appendScore(dst []byte, score float64) []byte {
	millionths := int64(math.Round(score * 1e6))
	dst = strconv.AppendInt(dst, millionths/1e6, 10)
	if fraction := millionths % 1e6; fraction > 0 {
		dst = append(dst, '.')
		for unit := int64(1e5); fraction > 0; unit /= 10 {
			dst = append(dst, byte('0'+fraction/unit))
			fraction %= unit
		}
	}
	return dst
}
