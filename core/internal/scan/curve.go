package scan

import (
	"math"
	"slices"

	"phraselab/core/prune"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Curve returns the size of the table at every threshold, under some filters. The
// standings must have what those look at.
//
// It goes over the entries once, to count them by score. The size at a threshold is
// then a sum of such counts, from that score up.
func (c *Columns) Curve(filters recipe.Filters, standings Standings) *report.SizeCurve {
	judge := report.NewJudge(recipe.Rule{Filters: filters}, c.N)
	return c.accumulate(c.countByScore(&judge, standings))
}

// AreEmpty reports whether no entry has a class, a rank or a measure. Mostly none has, and asking
// for each entry's standing would take most of the time of a pass.
func (s Standings) AreEmpty() bool { return s.Classes == nil && s.Ranks == nil && s.Measures == nil }

// sizesByScore has three counts for each element of Columns.Distinct.
type sizesByScore struct {
	all     []uint32 // entries
	kept    []uint32 // those of them that pass the filters
	sources []uint32 // source phrases whose best kept entry is one of those
}

func (c *Columns) countByScore(judge *report.Judge, standings Standings) sizesByScore {
	sizes := sizesByScore{
		all:     make([]uint32, len(c.Distinct)),
		kept:    make([]uint32, len(c.Distinct)),
		sources: make([]uint32, len(c.Distinct)),
	}
	classes := 1
	if standings.Classes != nil {
		classes = recipe.MaxClasses
	}
	passes := c.judgeCounts(judge, classes)
	hasStandings := !standings.AreEmpty()

	// A source phrase has a translation at any threshold that its best kept entry
	// reaches. This has that entry's score number plus 1, or 0 if none is kept.
	best := make([]uint32, c.Sources+1)
	for entry, number := range c.ScoreNumbers {
		sizes.all[number]++
		isKept := passes[number][0]
		if hasStandings {
			standing := standings.Of(entry)
			isKept = passes[number][standing.Class] &&
				!judge.IsBeyondTop(standing.Rank) && judge.Cutoff.Passes(standing.Measure)
		}
		if isKept {
			sizes.kept[number]++
			if c.SourceNumbers != nil {
				source := c.SourceNumbers[entry]
				best[source] = max(best[source], number+1)
			}
		}
	}
	for _, numberPlusOne := range best[noSource+1:] {
		if numberPlusOne > 0 {
			sizes.sources[numberPlusOne-1]++
		}
	}
	return sizes
}

// judgeCounts says for each element of c.Distinct, in each of so many classes, whether an entry
// is kept if it has the best rank and measure. That spares asking the judge about each entry.
func (c *Columns) judgeCounts(judge *report.Judge, classes int) [][recipe.MaxClasses]bool {
	passes := make([][recipe.MaxClasses]bool, len(c.Distinct))
	for number := range c.Distinct {
		for class := range classes {
			standing := report.Standing{Rank: 0, Class: class, Measure: math.Inf(1)}
			passes[number][class] = judge.Verdict(&c.Distinct[number], standing).Keeps()
		}
	}
	return passes
}

// accumulate turns the counts at each score into running sums from that score up.
func (c *Columns) accumulate(sizes sizesByScore) *report.SizeCurve {
	// The curve is built backwards, from its last point, which is above all scores.
	onlyZero := func() []uint32 { return make([]uint32, 1, len(c.Distinct)+1) }
	curve := &report.SizeCurve{
		Scores:  make([]float64, 0, len(c.Distinct)),
		All:     onlyZero(),
		Kept:    onlyZero(),
		Sources: onlyZero(),
	}
	var all, kept, sources uint32
	for number := len(c.Distinct) - 1; number >= 0; number-- {
		all += sizes.all[number]
		kept += sizes.kept[number]
		sources += sizes.sources[number]
		if prune.IsOneOneOne(c.Distinct[number].Table) {
			curve.Ones = int(sizes.all[number])
			curve.OnesKept = int(sizes.kept[number])
		}

		// Different counts can have the same score, and then make one point together.
		score := highestThreshold(&c.Distinct[number])
		if number > 0 && highestThreshold(&c.Distinct[number-1]) == score {
			continue
		}
		curve.Scores = append(curve.Scores, score)
		curve.All = append(curve.All, all)
		curve.Kept = append(curve.Kept, kept)
		curve.Sources = append(curve.Sources, sources)
	}
	slices.Reverse(curve.Scores)
	slices.Reverse(curve.All)
	slices.Reverse(curve.Kept)
	slices.Reverse(curve.Sources)
	return curve
}
