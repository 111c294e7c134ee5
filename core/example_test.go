package core_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"phraselab/core"
)

// All text in these examples is model-written. The small files have eight sentence pairs, and
// the others are the page's built-in example.
const (
	corpus  = "../internal/example/corpus/"
	outputs = "../internal/example/outputs/"
)

// Two files of raw text are enough. The words are aligned and a table is built when a call
// first needs it.
func ExampleOpen() {
	ctx := context.Background()
	files := core.Files{Source: corpus + "train.fr", Target: corpus + "train.en"}
	dataset, err := core.Open(ctx, files, core.Options{Tokenize: true, Lowercase: true})
	if err != nil {
		log.Fatal(err)
	}
	defer dataset.Close()

	result, err := dataset.Prune(ctx, io.Discard, core.PruneOptions{})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println("kept", result.Kept, "of", result.Entries)
	// Output:
	// kept 4221 of 47015
}

// The threshold a+e removes a pair that is seen once, in the one sentence pair that has either
// phrase, and all that are weaker. Each line here ends with C(s,t), C(s) and C(t).
func ExampleDataset_Prune() {
	ctx := context.Background()
	files := core.Files{Source: "testdata/small.fr", Target: "testdata/small.en", Table: "testdata/small.table"}
	dataset, err := core.Open(ctx, files, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer dataset.Close()

	result, err := dataset.Prune(ctx, os.Stdout, core.PruneOptions{
		Levels:       map[core.Criterion]string{core.PValue: "a+e"},
		AppendCounts: true,
	})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println("kept", result.Kept, "of", result.Entries)
	// Output:
	// bien sûr ||| of course ||| 1 0.5 1 0.6 ||| 3 3 3
	// il pleut ||| it rains ||| 1 1 1 1 ||| 2 2 2
	// kept 2 of 5
}

// One score stands for different shares of chance pairs in different classes, so one Noise
// level gives each class its own threshold.
func ExampleDataset_Noise() {
	ctx := context.Background()
	files := core.Files{Source: corpus + "train.fr", Target: corpus + "train.en"}
	dataset, err := core.Open(ctx, files, core.Options{Tokenize: true, Lowercase: true})
	if err != nil {
		log.Fatal(err)
	}
	defer dataset.Close()

	result, err := dataset.Noise(ctx, core.NoiseOptions{Betas: []string{"a+e"}, Levels: []float64{0.01}})
	if err != nil {
		log.Print(err)
		return
	}
	for _, row := range result.Rows {
		fmt.Printf("class %d at %s: %.1f expected / %d observed = %.4f\n",
			row.Class, row.Beta, row.Expected, row.Observed, row.Noise)
	}
	for _, row := range result.Thresholds {
		fmt.Printf("class %d at Noise %g: the threshold %s keeps %d\n", row.Class, row.Level, row.Threshold, row.Kept)
	}
	// Output:
	// class 1 at a+e: 249.2 expected / 4359 observed = 0.0572
	// class 2 at a+e: 191.1 expected / 4392 observed = 0.0435
	// class 3 at a+e: 14.9 expected / 1269 observed = 0.0117
	// class 4 at a+e: 0.7 expected / 523 observed = 0.0013
	// class 1 at Noise 0.01: the threshold 9.53 keeps 1646
	// class 2 at Noise 0.01: the threshold 9.66 keeps 1570
	// class 3 at Noise 0.01: the threshold 7.7 keeps 609
	// class 4 at Noise 0.01: the threshold a+e keeps 182
}

// In this corpus, “sûr” is “course” more often than “sure”, but only ever after “bien”. The
// last two scores are the flexibility of the translation, to its left and to its right. To
// the left, “course” has one context of the three, and “sure” has two.
func ExampleDataset_Flexibility() {
	ctx := context.Background()
	dataset, err := core.Open(ctx, core.Files{
		Source:    "testdata/small.fr",
		Target:    "testdata/small.en",
		Alignment: "testdata/small.align",
		Table:     "testdata/small.table",
	}, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer dataset.Close()

	if _, err := dataset.Flexibility(ctx, os.Stdout); err != nil {
		log.Print(err)
	}
	// Output:
	// bien sûr ||| of course ||| 1 0.5 1 1 1 0.6 1 1
	// ici ||| here ||| 1 1 1 1 1 1 1 1
	// il pleut ||| it rains ||| 1 1 1 1 1 1 1 1
	// sûr ||| course ||| 1 1 1 1 0.6 0.6 0.333333 0.6
	// sûr ||| sure ||| 1 1 1 1 0.4 0.4 0.666667 0.4
}

// How much of the table can go before translations suffer?
func ExampleDataset_Sweep() {
	ctx := context.Background()
	files := core.Files{Source: corpus + "train.fr", Target: corpus + "train.en"}
	dataset, err := core.Open(ctx, files, core.Options{Tokenize: true, Lowercase: true})
	if err != nil {
		log.Fatal(err)
	}
	defer dataset.Close()

	result, err := dataset.Sweep(ctx, core.SweepOptions{
		TestSource:     corpus + "test.fr",
		TestReferences: []string{corpus + "test.en"},
		Levels:         map[core.Criterion]string{core.PValue: "a+e, 50", core.Entropy: "10%"},
		Stack:          10,
	})
	if err != nil {
		log.Print(err)
		return
	}
	unpruned := result.Points[0]
	fmt.Printf("unpruned: %d entries, BLEU %.2f\n", unpruned.Entries, unpruned.BLEU.Score)
	for _, point := range result.Points[1:] {
		fmt.Printf("%s %s: %d entries, BLEU %+.2f, p = %.4f\n",
			point.Criterion, point.Level, point.Entries, point.BLEUTest.Difference, point.BLEUTest.Corrected)
	}
	// Output:
	// unpruned: 47015 entries, BLEU 52.31
	// p-value a+e: 4221 entries, BLEU -6.47, p = 0.0003
	// p-value 50: 449 entries, BLEU -33.67, p = 0.0003
	// entropy 5.57e-05: 4702 entries, BLEU -3.28, p = 0.0003
}

func ExampleCompare() {
	systems := []core.System{
		{Runs: []string{outputs + "baseline.en"}},
		{Runs: []string{outputs + "tweaked.en"}},
		{Runs: []string{outputs + "fluent.en"}},
	}
	options := core.CompareOptions{Metrics: []string{"bleu"}}
	result, err := core.Compare(context.Background(), []string{outputs + "reference.en"}, systems, options)
	if err != nil {
		log.Fatal(err)
	}
	bleu := result.Metrics[0]
	fmt.Printf("%s: BLEU %.2f\n", result.Systems[0], bleu.Scores[0].Score)
	for _, test := range bleu.Tests {
		fmt.Printf("%s: %+.2f, p = %.4f, significant: %t\n",
			result.Systems[test.System], test.Difference, test.Corrected, test.Significant)
	}
	// Output:
	// baseline.en: BLEU 49.02
	// tweaked.en: +2.59, p = 0.5103, significant: false
	// fluent.en: +17.94, p = 0.0088, significant: true
}

// An error says what is wrong with a file. Here a table is given as the alignment.
func ExampleMessage() {
	files := core.Files{Source: "testdata/small.fr", Target: "testdata/small.en", Alignment: "testdata/small.table"}
	_, err := core.Open(context.Background(), files, core.Options{})
	if fault, ok := errors.AsType[core.Message](err); ok {
		fmt.Println(fault.Problem)
	}
	// Output:
	// testdata/small.table has 5 lines but testdata/small.fr has 8 lines
}
