package prune_test

import (
	"fmt"
	"strings"

	"phraselab/core/fisher"
	"phraselab/core/prune"
)

// The threshold α + ε removes all that was seen together only once, and α − ε
// keeps the 1-1-1 pairs among that.
func Example() {
	words := strings.Fields
	corpus := []prune.SentencePair{
		{Source: words("le chat dort"), Target: words("the cat sleeps")},
		{Source: words("le chat mange"), Target: words("the cat eats")},
		{Source: words("le chien dort"), Target: words("the dog sleeps")},
		{Source: words("un café"), Target: words("a coffee")},
		{Source: words("un thé"), Target: words("a tea")},
	}
	entries := []prune.PhrasePair{
		{Source: words("le chat"), Target: words("the cat")},
		{Source: words("chien"), Target: words("dog")},
		{Source: words("chat"), Target: words("sleeps")},
	}
	for _, pair := range entries {
		counts := prune.Count(corpus, pair)
		fmt.Printf("%v %+v scores %.2f\n", pair, counts, counts.Score())
	}

	alpha := prune.Alpha(len(corpus))
	fmt.Println("α − ε keeps", prune.Keep(corpus, entries, alpha-prune.Epsilon))
	fmt.Println("α + ε keeps", prune.Keep(corpus, entries, alpha+prune.Epsilon))
	// Output:
	// {[le chat] [the cat]} {Both:2 Source:2 Target:2 N:5} scores 2.30
	// {[chien] [dog]} {Both:1 Source:1 Target:1 N:5} scores 1.61
	// {[chat] [sleeps]} {Both:1 Source:2 Target:2 N:5} scores 0.36
	// α − ε keeps [{[le chat] [the cat]} {[chien] [dog]}]
	// α + ε keeps [{[le chat] [the cat]}]
}

// The sizes of the five corpora in Table 2 of Johnson et al., and their α.
func ExampleAlpha() {
	for _, n := range []int{688_031, 730_740, 751_088, 3_164_228, 4_979_345} {
		fmt.Printf("%7d  %.7f\n", n, prune.Alpha(n))
	}
	// Output:
	//  688031  13.4415892
	//  730740  13.5018130
	//  751088  13.5292781
	// 3164228  14.9674197
	// 4979345  15.4208089
}

// Section 3.2 of Johnson et al. says of their Chinese–English corpora that the
// pairs with C(s,t) = 1 are all removed at the threshold 16, but not at 14. It is
// enough to try the strongest such pair, in the larger corpus.
func ExampleReaches() {
	counts := fisher.Table{Both: 1, Source: 1, Target: 1, N: 4_979_345}
	fmt.Println("1-1-1:", prune.IsOneOneOne(counts))
	fmt.Println("kept at 14:", prune.Reaches(counts.Score(), 14))
	fmt.Println("kept at 16:", prune.Reaches(counts.Score(), 16))
	// Output:
	// 1-1-1: true
	// kept at 14: true
	// kept at 16: false
}
