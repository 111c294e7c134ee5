package fisher_test

import (
	"fmt"
	"math"

	"phraselab/core/fisher"
)

// Two phrases occur once each, and together, in the French–English corpus of
// Johnson et al. Their p-value is 1/N (section 2.4), and their score is the α
// that Table 2 gives for that corpus.
func Example() {
	counts := fisher.Table{Both: 1, Source: 1, Target: 1, N: 688_031}
	score := counts.Score()
	fmt.Println("cells:", counts.Cells())
	fmt.Printf("p: 1/%.0f\n", math.Exp(score))
	fmt.Printf("score: %.7f\n", score)
	// Output:
	// cells: [1 0 0 688030]
	// p: 1/688031
	// score: 13.4415892
}

// Two phrases are each in 1,000 sentence pairs of the same corpus. Meeting once
// or twice is what chance gives. The last p-value is far too small for a
// float64, but its logarithm is an ordinary number.
func ExampleTable_Score() {
	counts := fisher.Table{Source: 1000, Target: 1000, N: 688_031}
	fmt.Printf("expected by chance: %.2f\n", counts.Mean())
	for _, both := range []int{0, 1, 2, 10, 500} {
		counts.Both = both
		fmt.Printf("C(s,t) = %d scores %.2f\n", both, counts.Score())
	}
	// Output:
	// expected by chance: 1.45
	// C(s,t) = 0 scores 0.00
	// C(s,t) = 1 scores 0.27
	// C(s,t) = 2 scores 0.85
	// C(s,t) = 10 scores 12.74
	// C(s,t) = 500 scores 2730.71
}
