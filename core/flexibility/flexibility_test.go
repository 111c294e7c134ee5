package flexibility_test

import (
	"strings"
	"testing"

	"phraselab/core/flexibility"
)

// occurrence makes an occurrence of the phrase "s" from a sentence in which
// ( and ) stand around the phrase, and [ and ] around each subphrase.
func occurrence(marked, translation string) flexibility.Occurrence {
	o := flexibility.Occurrence{Pair: flexibility.Pair{Phrase: "s", Translation: translation}}
	for word := range strings.FieldsSeq(marked) {
		switch at := len(o.Sentence); word {
		case "(":
			o.Span.Start = at
		case ")":
			o.Span.End = at
		case "[":
			o.Subphrases = append(o.Subphrases, flexibility.Span{Start: at})
		case "]":
			o.Subphrases[len(o.Subphrases)-1].End = at
		default:
			o.Sentence = append(o.Sentence, word)
		}
	}
	return o
}

// Two occurrences have one translation, and a third has another. So the first
// translation scores 1/2 if the two have the same context, and else 2/3.
func TestWhichContextsAreTheSame(t *testing.T) {
	const same, different = 1.0 / 2, 2.0 / 3
	for _, c := range []struct {
		context flexibility.Context
		a, b    string
		want    float64
	}{
		{flexibility.Left, "x of ( course ) y", "of ( course )", same},
		{flexibility.Left, "( course ) x", "( course ) y", same},
		{flexibility.Left, "( course )", "of ( course )", different},
		{flexibility.Right, "x ( of )", "y ( of )", same},
		{flexibility.Right, "( of ) course", "( of )", different},

		// The paper's rule 2, and its mirror image.
		{flexibility.Left, "x ( [ a of ] course )", "y ( [ b of ] course )", different},
		{flexibility.InnerLeft, "x ( [ a of ] course )", "y ( [ b of ] course )", same},
		{flexibility.InnerLeft, "x ( [ a of ] course )", "x ( [ a the ] course )", different},
		{flexibility.Right, "( of [ course a ] ) x", "( of [ course b ] ) y", different},
		{flexibility.InnerRight, "( of [ course a ] ) x", "( of [ course b ] ) y", same},
		{flexibility.InnerRight, "( of [ course a ] ) x", "( of [ them a ] ) x", different},

		// Its rule 3, which only the subphrase shows to be inflexible.
		{flexibility.InnerLeft, "x ( and [ of ] course )", "y ( and [ of ] course )", different},
		{flexibility.InnerRight, "( and [ of ] course ) x", "( and [ of ] course ) y", different},
		{flexibility.Subphrases, "x ( and [ of ] course )", "y ( and [ of ] course )", same},

		// Its footnote 4.
		{flexibility.Subphrases, "( [ a b ] x [ c ] )", "( [ a ] x [ b c ] )", different},

		{flexibility.Subphrases, "x ( course )", "y ( course )", 1},
	} {
		occurrences := []flexibility.Occurrence{occurrence(c.a, "t"), occurrence(c.b, "t"), occurrence(c.a, "other")}
		if got := flexibility.Scores(occurrences, c.context)[occurrences[0].Pair]; got != c.want {
			t.Errorf("context %d of %q and %q: got %v, want %v", c.context, c.a, c.b, got, c.want)
		}
	}
}

func TestWhatWasNeverSeenScoresZero(t *testing.T) {
	if got := (flexibility.Counts{}).Score(); got != 0 {
		t.Errorf("got %v", got)
	}
	if got := flexibility.Scores(nil, flexibility.Left); len(got) != 0 {
		t.Errorf("got %v", got)
	}
}
