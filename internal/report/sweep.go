package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"phraselab/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Sweep is the quality of translations with a table that is pruned at several levels.
type Sweep struct {
	Rows      []SweepRow        `json:"rows"` // the unpruned table's first
	Sentences int               `json:"sentences"`
	Trials    int               `json:"trials"`
	Seed      uint64            `json:"seed"`
	KeepWords bool              `json:"keep_words,omitempty"` // in the pruned tables
	Notices   []message.Message `json:"notices"`
}

// A SweepRow is one table of a sweep.
type SweepRow struct {
	Step       recipe.Step        `json:"-"`
	Criterion  recipe.Criterion   `json:"criterion"` // empty for the unpruned table
	Level      string             `json:"level"`
	Thresholds []recipe.Threshold `json:"thresholds,omitempty"` // by class, if the criterion goes by class
	Entries    int                `json:"entries"`
	Changed    int                `json:"changed"` // sentences whose translation is not the unpruned table's
	Copied     int                `json:"copied"`  // source words that had no entry
	BLEU       SweepScore         `json:"bleu"`
	NIST       SweepScore         `json:"nist"`
}

// ByClass returns the row's thresholds with spaces between, or "" if it has none.
func (r *SweepRow) ByClass() string { return strings.Trim(fmt.Sprint(r.Thresholds), "[]") }

// A SweepScore is a table's score by one metric, and its test against the unpruned table.
type SweepScore struct {
	Score       float64  `json:"score"`
	Interval    Interval `json:"interval"`
	Difference  float64  `json:"difference"`
	Change      Interval `json:"difference_interval"`
	P           float64  `json:"p"`
	Corrected   float64  `json:"p_corrected"` // for all rows of the sweep
	Significant bool     `json:"significant"`
}

// showsLoss reports whether the score is lower than the unpruned table's. It goes
// by the uncorrected p: otherwise more points would make more of the table look
// needless. The interval counts too, since on few sentences no p can be small.
func (s SweepScore) showsLoss() bool {
	significant := sigtest.Rejects(s.P, recipe.SweepComparison(0).Alpha)
	return significant && s.Difference < 0 || s.Change.High < 0
}

// CanShowLoss reports whether pruning could have been found to lower BLEU at all. It cannot if
// that is 0 already, or if the test sentences are too few for any p to be significant.
func (r *Sweep) CanShowLoss() bool {
	leastP := 2 / math.Exp2(float64(r.Sentences)) // the sentences as they are, or all of them swapped
	return r.Rows[0].BLEU.Score > 0 && sigtest.Rejects(leastP, recipe.SweepComparison(0).Alpha)
}

// Smallest returns the smallest pruned table whose BLEU shows no loss, or nil.
// Larger tables of its criterion must show none either, so that a lucky point
// beyond a loss is not taken.
func (r *Sweep) Smallest() *SweepRow {
	if !r.CanShowLoss() {
		return nil
	}
	var best *SweepRow
	whole := &r.Rows[0]
	lost := map[recipe.Criterion]bool{}
	for i := 1; i < len(r.Rows); i++ { // within a criterion, the largest table comes first
		row := &r.Rows[i]
		if row.BLEU.showsLoss() {
			lost[row.Criterion] = true
		}
		if lost[row.Criterion] || row.Entries >= whole.Entries {
			continue
		}
		if best == nil || row.Entries < best.Entries {
			best = row
		}
	}
	return best
}

// Prunes reports whether any table is smaller than the whole.
func (r *Sweep) Prunes() bool {
	whole := &r.Rows[0]
	return slices.ContainsFunc(r.Rows, func(row SweepRow) bool { return row.Entries < whole.Entries })
}

// Verdict words the result. It gives the interval, since a test that finds no
// loss does not show that there is none.
func (r *Sweep) Verdict() string {
	whole := &r.Rows[0]
	allEntries := message.Count(whole.Entries, "entry", "entries")
	if !r.Prunes() {
		return fmt.Sprintf("The unpruned table of %s gets BLEU %.2f.", allEntries, whole.BLEU.Score)
	}
	if !r.CanShowLoss() {
		return fmt.Sprintf("No verdict: the unpruned table gets BLEU %.2f on %s, so no test could show a loss. "+
			"Use a larger corpus and more test sentences.",
			whole.BLEU.Score, message.Count(r.Sentences, "test sentence", "test sentences"))
	}
	best := r.Smallest()
	if best == nil {
		return fmt.Sprintf("By each criterion, the lightest pruning that was tried already lowers BLEU from %.2f, "+
			"by its uncorrected p or by its interval.", whole.BLEU.Score)
	}
	scores := fmt.Sprintf("Pruned by %s at %s, %s of %s give BLEU %.2f against %.2f unpruned.",
		best.Criterion.Label(), best.Level, message.Commas(best.Entries), allEntries, best.BLEU.Score, whole.BLEU.Score)
	interval := fmt.Sprintf("On %s, the change is between %+.2f and %+.2f (95%% interval).",
		message.Count(r.Sentences, "test sentence", "test sentences"), best.BLEU.Change.Low, best.BLEU.Change.High)
	return scores + " " + interval
}

// Method says how the figures were reached.
func (r *Sweep) Method() string {
	words := ""
	if r.KeepWords {
		words = "Each pruned table keeps an entry for every source word. "
	}
	return words + fmt.Sprintf("Each p tests a table against the unpruned one, by approximate randomization with "+
		"%s trials (seed %d), and has Holm's correction for %s. "+
		"Intervals are 95%% bootstrap intervals, without a correction.",
		message.Commas(r.Trials), r.Seed, message.Count(len(r.Rows)-1, "comparison", "comparisons"))
}

// A Change is a test sentence that pruning gives another translation.
type Change struct {
	Sentence int // from 0
	// Effect is how the unpruned table's BLEU would move with this change alone.
	Effect float64
}

// A Rendering is the translation of one sentence, phrase by phrase.
type Rendering struct {
	Source, Text string
	Phrases      []UsedPhrase
}

// A UsedPhrase is one entry in a translation.
type UsedPhrase struct {
	Source, Target string
	Score          float64 // −ln p
	Copied         bool    // the source word has no entry
	Removed        bool    // the pruned table lacks the entry
}
