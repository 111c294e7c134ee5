package metric_test

import (
	"context"
	"fmt"
	"log"

	"phraselab/core/metric"
	"phraselab/core/sigtest"
)

// Riezler and Maxwell (2005, section 5) recommend NIST with approximate
// randomization, at a stricter level than .05. Section 4.4 uses .015. The sentences
// are model-written. Four are too few to show a difference, however clear it looks.
func Example() {
	reference := []string{"the cat sleeps on the mat", "we walk to the old town", "it rains in spring", "she reads a book"}
	baseline := []string{"the cat sleep at the mat", "we go to old the town", "it rain in spring", "she is reading book"}
	system := []string{"the cat sleeps on a mat", "we walk to the old town", "it rains in spring", "she reads a novel"}

	references := [][]string{reference}
	outputs := [][]string{system, baseline}
	nist, err := metric.Measure(context.Background(), "nist", references, outputs, metric.Options{})
	if err != nil {
		log.Fatal(err)
	}
	test := sigtest.Test{Score: nist.Score, Trials: 10_000, Seed: 1}
	result, err := test.Randomize(nist.Outputs[0], nist.Outputs[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("NIST %.2f against %.2f\n", result.Scores.X, result.Scores.Y)
	fmt.Printf("p = %.2f, significant: %v\n", result.P, sigtest.Rejects(result.P, 0.015))
	// Output:
	// NIST 3.93 against 2.99
	// p = 0.13, significant: false
}

// Section 3 of Riezler and Maxwell says that BLEU gives more credit to word order,
// and NIST to the choice of words. Here the two metrics disagree for just that reason.
func ExampleMeasure() {
	references := [][]string{{"the old man walks his dog in a park"}}
	outputs := [][]string{
		{"in a park his dog walks the old man"},  // the right words in another order
		{"the old man walks his dog at one zoo"}, // the right order with three wrong words
	}
	for _, name := range []string{"bleu", "nist"} {
		measured, err := metric.Measure(context.Background(), name, references, outputs, metric.Options{})
		if err != nil {
			log.Fatal(err)
		}
		reordered := measured.Score(measured.Outputs[0].Sum())
		reworded := measured.Score(measured.Outputs[1].Sum())
		fmt.Printf("%s: %.2f reordered, %.2f reworded\n", name, reordered, reworded)
	}
	// Output:
	// bleu: 34.93 reordered, 58.74 reworded
	// nist: 3.17 reordered, 2.11 reworded
}

func ExampleMean() {
	measured, err := metric.Mean([][]float64{{0.81, 0.64, 0.92}, {0.78, 0.66, 0.84}})
	if err != nil {
		log.Fatal(err)
	}
	for _, rows := range measured.Outputs {
		fmt.Printf("%.2f\n", measured.Score(rows.Sum()))
	}
	// Output:
	// 0.79
	// 0.76
}
