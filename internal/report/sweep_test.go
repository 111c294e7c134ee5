package report_test

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
	"testing"
)

func TestTheVerdictTakesNoLuckyPointBeyondALoss(t *testing.T) {
	row := func(by recipe.Criterion, entries int, difference float64, p float64) report.SweepRow {
		return report.SweepRow{Criterion: by, Entries: entries, BLEU: report.SweepScore{Score: 30 + difference, Difference: difference, P: p, Corrected: 1}}
	}
	r := report.Sweep{Sentences: 6, Rows: []report.SweepRow{
		row("", 100, 0, 0.2), row(recipe.PValue, 50, -2, 0.04), row(recipe.PValue, 5, -1, 0.2), row(recipe.Count, 100, 0, 0.2),
	}}
	testkit.Mentions(t, r.Verdict(), "already lowers BLEU")
	r.Rows = append(r.Rows, row(recipe.Count, 40, 1, 0.04), row(recipe.Count, 30, -0.1, 0.2), row(recipe.Count, 20, -3, 0.04))
	testkit.Mentions(t, r.Verdict(), "count", "30 of 100 entries")
	r.Rows[5].BLEU.Change.High = -0.01
	testkit.Mentions(t, r.Verdict(), "40 of 100 entries")

	r.Sentences = 5 // the least p is 2/32
	testkit.Mentions(t, r.Verdict(), "No verdict", "5 test sentences")
	r.Sentences, r.Rows[0].BLEU.Score = 1000, 0
	testkit.Mentions(t, r.Verdict(), "No verdict", "BLEU 0.00")
}
