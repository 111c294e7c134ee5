// Package noise is the Noise of a class of phrase pairs, as Tomeh et al. (2009,
// sections 3 and 4) define it after Moore (2004).
//
// A p-value asks whether one pair could have met by chance. But among millions of
// pairs, many will. Noise asks what share of all pairs with some score chance
// accounts for.
//
// The entries of a class have a set S of source phrases, and a set T of target
// phrases. Every pair in S × T has a score, as in package prune, whether or not it
// is an entry. For a score β,
//
//	observed(β) = the pairs in S × T that reach β
//	expected(β) = those that would on average, if the target sentences were shuffled
//	Noise(β)    = expected(β) / observed(β)
//
// To prune by Noise (section 4):
//
//  1. Split the table into classes by complexity. The paper counts each entry's cepts.
//  2. Make a [Class] of each with [NewClass].
//  3. Choose one level of Noise, and get each class's own [Class.Threshold] for it.
//  4. Prune each class at its threshold, with [prune.Keep].
//
// The paper estimates expected(β) from one shuffle. [Margins.Expected] is the exact
// mean over all shuffles, which needs only how often each phrase occurs.
//
// This package scores every pair of S × T, so it suits small examples and tests.
// The noise command and package core get the same counts without listing the pairs.
//
// Later versions may add fields to the structs. Name the fields when you write
// one of them down.
package noise

import (
	"maps"
	"math"
	"slices"

	"phraselab/core/fisher"
	"phraselab/core/prune"
)

// Counts are the two numbers of pairs that Noise compares, at one β.
type Counts struct {
	Observed int     // observed(β)
	Expected float64 // expected(β)
}

// Noise returns expected(β) / observed(β) (section 3). Near 0, few of the pairs are
// due to chance; near 1 or above, all may be. It is NaN if no pair was observed.
func (c Counts) Noise() float64 {
	if c.Observed == 0 {
		return math.NaN()
	}
	return c.Expected / float64(c.Observed)
}

// Margins say how often the phrases of S and of T occur, which no shuffle of the
// target sentences changes. Each key of the maps must be from 0 to N.
type Margins struct {
	N       int         // sentence pairs
	Sources map[int]int // for each value of C(s), how many phrases of S have it
	Targets map[int]int // for each value of C(t), how many phrases of T have it
}

// Expected returns expected(β). A mean of a sum is the sum of the means, however the
// pairs depend on one another. So each pair adds its own chance of reaching β, and
// pairs with the same C(s) and C(t) add the same:
//
//	expected(β) = Σ #{s: C(s) = a} · #{t: C(t) = b} · P(score ≥ β | a, b)
//
// For each a and b, it scores up to min(a, b) + 1 tables.
func (m Margins) Expected(beta float64) float64 {
	// A fixed order of adding gives the same last bits each time.
	sourceCounts := slices.Sorted(maps.Keys(m.Sources))
	targetCounts := slices.Sorted(maps.Keys(m.Targets))

	expected := 0.0
	for _, a := range sourceCounts {
		for _, b := range targetCounts {
			pairs := float64(m.Sources[a]) * float64(m.Targets[b])
			expected += pairs * chanceOfReaching(beta, fisher.Table{Source: a, Target: b, N: m.N})
		}
	}
	return expected
}

// chanceOfReaching returns P(score ≥ β) for a pair with the given C(s), C(t) and N.
// After a shuffle, its C(s,t) is hypergeometric, just as Fisher's test assumes.
func chanceOfReaching(beta float64, counts fisher.Table) float64 {
	probability := 0.0
	least, greatest := counts.Support()
	for both := least; both <= greatest; both++ {
		counts.Both = both
		if prune.Reaches(counts.Score(), beta) {
			probability += math.Exp(counts.LogProbability())
		}
	}
	return probability
}

// A Class is the pairs S × T of one complexity class, as a corpus scores them.
// It does not change once NewClass has made it.
type Class struct {
	scores  []float64 // of each pair in S × T
	margins Margins
}

// NewClass scores all pairs of a source phrase and a target phrase of some entries
// (section 4, steps 4 and 5). A phrase counts once, however many entries have it.
//
// It reads the corpus once for each of those |S|·|T| pairs, and keeps a number for each.
func NewClass(corpus []prune.SentencePair, entries []prune.PhrasePair) *Class {
	var sources, targets [][]string // S and T
	for _, entry := range entries {
		sources = append(sources, entry.Source)
		targets = append(targets, entry.Target)
	}
	sources = distinct(sources)
	targets = distinct(targets)

	c := &Class{margins: Margins{N: len(corpus), Sources: map[int]int{}, Targets: map[int]int{}}}
	for _, s := range sources {
		counts := prune.Count(corpus, prune.PhrasePair{Source: s})
		c.margins.Sources[counts.Source]++
	}
	for _, t := range targets {
		counts := prune.Count(corpus, prune.PhrasePair{Target: t})
		c.margins.Targets[counts.Target]++
	}
	for _, s := range sources {
		for _, t := range targets {
			counts := prune.Count(corpus, prune.PhrasePair{Source: s, Target: t})
			c.scores = append(c.scores, counts.Score())
		}
	}
	return c
}

// distinct returns each phrase once. It overwrites the list.
func distinct(phrases [][]string) [][]string {
	slices.SortFunc(phrases, slices.Compare)
	return slices.CompactFunc(phrases, slices.Equal)
}

// Counts returns observed(β) and expected(β) (section 4, steps 5 and 6). A score that
// equals β counts, as it does in step 5; section 3 writes > instead. At β = 0 every
// pair counts.
//
// It takes time in proportion to |S|·|T|, and that of Margins.Expected.
func (c *Class) Counts(beta float64) Counts {
	observed := 0
	for _, score := range c.scores {
		if prune.Reaches(score, beta) {
			observed++
		}
	}
	return Counts{Observed: observed, Expected: c.margins.Expected(beta)}
}

// Threshold returns the lowest of some scores β at which Noise is at or below a level.
// If there is none it returns +Inf, at which nothing is kept. Noise need not fall
// steadily, so it may be above the level again at a higher β.
//
// The paper leaves the choice of scores open (section 4, step 1). The commands try
// the multiples of 0.01 above 0, and α ± ε. Counts is called at most once for each.
func (c *Class) Threshold(level float64, betas []float64) float64 {
	const rounding = 1 + 1e-9 // a Noise that is the level on paper may miss it in its last bits
	for _, beta := range slices.Sorted(slices.Values(betas)) {
		if c.Counts(beta).Noise() <= level*rounding {
			return beta
		}
	}
	return math.Inf(1)
}
