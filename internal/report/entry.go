package report

import (
	"phraselab/core/fisher"
	"phraselab/core/prune"
	"phraselab/internal/recipe"
)

// An EntryScore is what the corpus says about one entry of a phrase table.
type EntryScore struct {
	fisher.Table
	Score float64 // −ln p
	// Untestable marks glue rules and entries with a side that has no words.
	// Their counts and score are 0, and every rule keeps them.
	Untestable bool
}

// Missing reports whether the corpus lacks one of the entry's phrases.
func (e EntryScore) Missing() bool { return !e.Untestable && (e.Source == 0 || e.Target == 0) }

// A Standing is what an entry's verdict depends on beside its score.
type Standing struct {
	Rank    int     // among the translations of its source phrase, from 0
	Class   int     // of complexity, from 0
	Measure float64 // that the rule's cut-off goes by
	// IsNeeded marks an entry that the rule would remove, but that stays for the sake of a source word.
	IsNeeded bool
}

// A Verdict is why an entry is kept or removed. An entry that fails in several
// ways gets the first in this list.
type Verdict uint8

// The verdicts.
const (
	Kept Verdict = iota
	KeptUntested
	KeptForWord
	BeyondTop
	BelowThreshold
	Single
	BelowCutoff
	verdictCount
)

// Keeps reports whether the entry stays in the table.
func (v Verdict) Keeps() bool { return v == Kept || v == KeptUntested || v == KeptForWord }

// A Judge gives the verdicts of a rule on the entries of one table. The command
// line, the worker and the page all decide through it.
type Judge struct {
	recipe.Filters
	thresholds [recipe.MaxClasses]float64
}

// NewJudge returns a rule as it applies to a corpus of n sentence pairs.
func NewJudge(rule recipe.Rule, n int) Judge {
	judge := Judge{Filters: rule.Filters}
	for class, threshold := range rule.ByClass {
		judge.thresholds[class] = max(rule.Threshold.Value(n), threshold.Value(n))
	}
	return judge
}

// Verdict decides on an entry.
func (j *Judge) Verdict(entry *EntryScore, standing Standing) Verdict {
	switch {
	case entry.Untestable:
		return KeptUntested
	case j.KeepWords && standing.IsNeeded:
		return KeptForWord
	case j.IsBeyondTop(standing.Rank):
		return BeyondTop
	case !prune.Reaches(entry.Score, j.thresholds[standing.Class]):
		return BelowThreshold
	case j.DropSingles && entry.Both == 1:
		return Single
	case !j.Cutoff.Passes(standing.Measure):
		return BelowCutoff
	}
	return Kept
}

// A Tally counts entries by verdict.
type Tally [verdictCount]int

// Kept returns the number of entries kept, tested or not.
func (t Tally) Kept() int { return t[Kept] + t[KeptUntested] + t[KeptForWord] }

// Removed returns the number of entries removed.
func (t Tally) Removed() int { return t[BeyondTop] + t[BelowThreshold] + t[Single] + t[BelowCutoff] }
