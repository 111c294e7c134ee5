package flexibility_test

import (
	"fmt"
	"slices"
	"strings"

	"phraselab/core/flexibility"
)

// The three rules of Sennrich's section 4.1, with the counts of left contexts
// from his footnote 3. All three are pieces of “of course”, but the word to the
// left shows that only for the first. In the others, “of” is inside X.
func Example() {
	rules := []struct {
		rule   string
		counts flexibility.Counts
	}{
		{"course / sûr", flexibility.Counts{Pair: 2, Phrase: 2688}},
		{"X course / X sûr", flexibility.Counts{Pair: 480, Phrase: 3506}},
		{"and X course / et X sûr", flexibility.Counts{Pair: 232, Phrase: 722}},
	}
	for _, r := range rules {
		fmt.Printf("%.3f  %s\n", r.counts.Score(), r.rule)
	}
	// Output:
	// 0.001  course / sûr
	// 0.137  X course / X sûr
	// 0.321  and X course / et X sûr
}

// “course” becomes “sûr” three times in five, but always after the same word.
func ExampleScores() {
	var occurrences []flexibility.Occurrence
	add := func(sentence, translation string) {
		words := strings.Fields(sentence)
		at := slices.Index(words, "course")
		occurrences = append(occurrences, flexibility.Occurrence{
			Pair:     flexibility.Pair{Phrase: "course", Translation: translation},
			Sentence: words,
			Span:     flexibility.Span{Start: at, End: at + 1},
		})
	}
	add("of course we agree", "sûr")
	add("that is of course true", "sûr")
	add("yes of course", "sûr")
	add("the course starts today", "cours")
	add("she teaches a course", "cours")

	left := flexibility.Scores(occurrences, flexibility.Left)
	right := flexibility.Scores(occurrences, flexibility.Right)
	for _, translation := range []string{"sûr", "cours"} {
		pair := flexibility.Pair{Phrase: "course", Translation: translation}
		fmt.Printf("%s: left %.2f, right %.2f\n", translation, left[pair], right[pair])
	}
	// Output:
	// sûr: left 0.33, right 0.60
	// cours: left 0.67, right 0.40
}
