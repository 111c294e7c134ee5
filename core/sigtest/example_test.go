package sigtest_test

import (
	"fmt"
	"log"
	"slices"

	"phraselab/core/sigtest"
)

// fScore is the F-score of section 3 of the paper. A row has the dependency
// relations of the output, those of the reference, and the matches.
func fScore(sum []int64) float64 {
	precision := float64(sum[2]) / float64(sum[0])
	recall := float64(sum[2]) / float64(sum[1])
	return 2 * precision * recall / (precision + recall)
}

// table1 returns two systems with the F-scores of the paper's Table 1, on its 2,000
// sentences. The paper does not print its rows, so these are made up to fit.
func table1() (baseline, reranking sigtest.Rows) {
	add := func(sentences int, baselineMatches, rerankingMatches int64) {
		baseline = append(baseline, slices.Repeat(sigtest.Rows{{10, 10, baselineMatches}}, sentences)...)
		reranking = append(reranking, slices.Repeat(sigtest.Rows{{10, 10, rerankingMatches}}, sentences)...)
	}
	add(310, 5, 3) // reranking loses two matches
	add(290, 3, 5) // it gains two
	add(1080, 4, 4)
	add(320, 3, 3)
	return baseline, reranking
}

// In Table 1 of the paper, reranking lowers the F-score from .385 to .383, and
// randomization finds that this could be chance (p = .424). So it does on these rows.
func ExampleTest_Randomize() {
	baseline, reranking := table1()
	test := sigtest.Test{Score: fScore, Trials: 1000, Seed: 1}
	result, err := test.Randomize(reranking, baseline)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("F = %.3f against %.3f\n", result.Scores.X, result.Scores.Y)
	fmt.Printf("p = %.2f, significant: %v\n", result.P, sigtest.Rejects(result.P, 0.05))
	// Output:
	// F = 0.383 against 0.385
	// p = 0.43, significant: false
}

// The paper found p-values from the bootstrap about half those from randomization
// (Table 2). Done two-sided, as Figure 2 has it, the two tests about agree.
func ExampleTest_Bootstrap() {
	baseline, reranking := table1()
	test := sigtest.Test{Score: fScore, Trials: 1000, Seed: 1}
	result, err := test.Bootstrap(reranking, baseline)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("p = %.2f\n", result.P)

	slices.Sort(result.Differences)
	fmt.Printf("95%% of the differences are from %.4f to %.4f\n", result.Differences[25], result.Differences[974])
	// Output:
	// p = 0.40
	// 95% of the differences are from -0.0066 to 0.0030
}

// These are the two calculations of section 4.4.
func ExampleExperimentwise() {
	pairs := 15 * (15 - 1) / 2
	fmt.Printf("%d pairs of 15 systems at .05: %.4f\n", pairs, sigtest.Experimentwise(0.05, pairs))
	fmt.Printf("5 comparisons at .015: %.2f\n", sigtest.Experimentwise(0.015, 5))
	// Output:
	// 105 pairs of 15 systems at .05: 0.9954
	// 5 comparisons at .015: 0.07
}

// Table 2 of the paper compares equivalent systems, so each rejection is a type-I
// error. At the level .015 (which section 4.3 misprints as 0.15), the bootstrap makes three.
func ExampleRejects() {
	rejections := func(ps ...float64) (n int) {
		for _, p := range ps {
			if sigtest.Rejects(p, 0.015) {
				n++
			}
		}
		return n
	}
	fmt.Println("randomization:", rejections(.03, .025, .05, .079, .028))
	fmt.Println("bootstrap:", rejections(.014, .013, .028, .039, .013))
	// Output:
	// randomization: 0
	// bootstrap: 3
}

// All five of the bootstrap's p-values in Table 2 are below .05, though the systems
// are equivalent. After Holm's correction none is.
func ExampleHolm() {
	fmt.Printf("%.3f\n", sigtest.Holm([]float64{.014, .013, .028, .039, .013}))
	// Output:
	// [0.065 0.065 0.065 0.065 0.065]
}
