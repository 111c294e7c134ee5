package sweep_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/sweep"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

func TestHeldOutSentencesLeaveNoTrace(t *testing.T) {
	var source, target strings.Builder
	for i := range 40 {
		fmt.Fprintf(&source, "s%d .\n", max(i, 19)) // the first 20 are alike
		fmt.Fprintf(&target, "t%d .\n", i)
	}
	c := enginetest.Corpus(t, source.String(), target.String())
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

func TestChangesIncludeThoseThatLeaveBLEUAlone(t *testing.T) {
	set := &decode.TestSet{References: [][]string{{"a b c d", "a b c d", "a b c d e"}}}
	changes, err := sweep.Changes(t.Context(), set, sweep.Point{Outputs: []string{"a b c x", "a b c d", "a b c d e"}}, sweep.Point{Outputs: []string{"a b c y", "a b c d", "a b z d e"}})
	testkit.Check(t, err)
	if len(changes) != 2 || changes[0].Sentence != 2 || changes[0].Effect >= 0 || changes[1] != (report.Change{}) {
		t.Errorf("the changes are %v", changes)
	}
}
