package sweep_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/core/decode"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/testkit"
)

func TestPlans(t *testing.T) {
	steps, err := sweep.Plan{PValue: "α+ε; 10 %, a+e", Entropy: "match, -1e-9", Floor: -5}.Steps()
	testkit.Check(t, err)
	testkit.Equal(t, fmt.Sprint(steps[1:]), "[{p-value a+e {0 0}  0} {p-value  {0 0.1}  0} {entropy a+e {0 0}  -5} {entropy  {0 0.1}  -5} {entropy  {-1e-09 0}  -5}]")
	many := ""
	for i := range sweep.MaxSteps {
		many += fmt.Sprint(i, " ")
	}
	for plan, problem := range map[sweep.Plan]string{
		{PValue: "x"}: "not a threshold", {PValue: "match"}: "no sizes to match", {Count: "match"}: "no sizes to match", {Noise: "2"}: "not a Noise level",
		{Count: "0%"}: "not a level", {Count: "NaN"}: "not a level", {Count: many}: "more than 60", {Floor: 1}: "-700 to 0", {Classes: "x"}: "x",
	} {
		_, err := plan.Steps()
		testkit.Fails(t, err, problem)
	}
}

func TestHeldOutSentencesLeaveNoTrace(t *testing.T) {
	var source, target strings.Builder
	for i := range 40 {
		fmt.Fprintf(&source, "s%d .\n", max(i, 19)) // the first 20 are alike
		fmt.Fprintf(&target, "t%d .\n", i)
	}
	c := testkit.Corpus(t, source.String(), target.String())
	set, held, err := sweep.HoldOut(c, 8, 1)
	testkit.Check(t, err)
	_, other, _ := sweep.HoldOut(c, 8, 2)
	if len(held) != 8 || held[0] < 20 || slices.Equal(held, other) {
		t.Fatalf("two seeds hold out %v and %v", held, other)
	}
	rest := c.Without(held)
	testkit.Equal(t, [2]int{rest.Len(), rest.Target.Vocabulary.Len()}, [2]int{32, c.Target.Vocabulary.Len() - 8})
	for i, number := range held {
		testkit.Equal(t, set.Source[i].String()+set.References[0][i], fmt.Sprintf("s%d .t%d .", number, number))
	}
	testkit.Equal(t, len(sweep.Overlap(rest, set)), 0)
	testkit.Mentions(t, testkit.Notices(sweep.Overlap(c, set)), "8 of the 8 test sentences")
	_, _, err = sweep.HoldOut(c, 21, 1)
	testkit.Fails(t, err, "at most 20")
}

func TestTheVerdictTakesNoLuckyPointBeyondALoss(t *testing.T) {
	row := func(by prune.Criterion, entries int, difference float64, p float64) sweep.Row {
		return sweep.Row{Criterion: by, Entries: entries, BLEU: sweep.Score{Difference: difference, P: p, Corrected: 1}}
	}
	r := sweep.Report{Rows: []sweep.Row{
		row("", 100, 0, 0.2), row(prune.PValue, 50, -2, 0.04), row(prune.PValue, 5, -1, 0.2), row(prune.Count, 100, 0, 0.2),
	}}
	testkit.Mentions(t, r.Verdict(), "already lowers BLEU")
	r.Rows = append(r.Rows, row(prune.Count, 40, 1, 0.04), row(prune.Count, 30, -0.1, 0.2), row(prune.Count, 20, -3, 0.04))
	testkit.Mentions(t, r.Verdict(), "count", "30 of 100 entries")
	r.Rows[5].BLEU.Change.High = -0.01
	testkit.Mentions(t, r.Verdict(), "40 of 100 entries")
}

func TestChangesIncludeThoseThatLeaveBLEUAlone(t *testing.T) {
	set := &decode.TestSet{References: [][]string{{"a b c d", "a b c d", "a b c d e"}}}
	changes, err := sweep.Changes(t.Context(), set, sweep.Point{Outputs: []string{"a b c x", "a b c d", "a b c d e"}}, sweep.Point{Outputs: []string{"a b c y", "a b c d", "a b z d e"}})
	testkit.Check(t, err)
	if len(changes) != 2 || changes[0].Sentence != 2 || changes[0].Effect >= 0 || changes[1] != (sweep.Change{}) {
		t.Errorf("the changes are %v", changes)
	}
}
