package noise_test

import (
	"fmt"
	"math"
	"strings"

	"phraselab/core/noise"
	"phraselab/core/prune"
)

// Section 3 of Tomeh et al. supposes a corpus of 500,000 sentence pairs, in which
// 17,379 source words and 22,512 target words are singletons: they occur once.
// Of their pairs, 19,312 meet, and so score α. The p-value of each is tiny, but
// chance accounts for 4% of them.
func Example() {
	singletons := noise.Margins{
		N:       500_000,
		Sources: map[int]int{1: 17_379},
		Targets: map[int]int{1: 22_512},
	}
	alpha := prune.Alpha(singletons.N)
	counts := noise.Counts{Observed: 19_312, Expected: singletons.Expected(alpha)}

	fmt.Printf("p-value: %f\n", math.Exp(-alpha))
	fmt.Printf("expected: %.1f\n", counts.Expected)
	fmt.Printf("Noise: %.2f\n", counts.Noise())
	// Output:
	// p-value: 0.000002
	// expected: 782.5
	// Noise: 0.04
}

// Pruning one class at the level 0.2. Its four source phrases and three target
// phrases make twelve pairs, of which only four are entries.
func ExampleClass_Threshold() {
	words := strings.Fields
	corpus := []prune.SentencePair{
		{Source: words("le chat dort"), Target: words("the cat sleeps")},
		{Source: words("le chat mange"), Target: words("the cat eats")},
		{Source: words("le chien dort"), Target: words("the dog sleeps")},
		{Source: words("un café"), Target: words("a coffee")},
		{Source: words("un thé"), Target: words("a tea")},
	}
	entries := []prune.PhrasePair{
		{Source: words("chat"), Target: words("cat")},
		{Source: words("chien"), Target: words("dog")},
		{Source: words("dort"), Target: words("sleeps")},
		{Source: words("le"), Target: words("cat")},
	}
	class := noise.NewClass(corpus, entries)

	betas := []float64{0.25, 1, 1.5, 2}
	for _, beta := range betas {
		counts := class.Counts(beta)
		fmt.Printf("β = %v: %.1f / %d = %.2f\n", beta, counts.Expected, counts.Observed, counts.Noise())
	}
	threshold := class.Threshold(0.2, betas)
	fmt.Println("threshold", threshold, "keeps", prune.Keep(corpus, entries, threshold))
	// Output:
	// β = 0.25: 5.8 / 10 = 0.58
	// β = 1: 1.2 / 5 = 0.24
	// β = 1.5: 0.6 / 3 = 0.20
	// β = 2: 0.4 / 2 = 0.20
	// threshold 1.5 keeps [{[chat] [cat]} {[chien] [dog]} {[dort] [sleeps]}]
}
