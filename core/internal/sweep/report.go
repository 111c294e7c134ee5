package sweep

import (
	"context"
	"fmt"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/compare"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/evalfile"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// fewSentences is the size under which a test set gets a notice.
const fewSentences = 100

// The places of the metrics in recipe.SweepComparison.
const (
	bleuPlace = 0
	nistPlace = 1
)

// NewReport scores points that come from Arrange, and tests each against the first.
func NewReport(
	ctx context.Context, set *decode.TestSet, points []Point, seed uint64, run batch.Runner,
) (*report.Sweep, error) {
	prepared, err := lineUp(ctx, set, points)
	if err != nil {
		return nil, err
	}
	compared, err := prepared.Compare(ctx, recipe.SweepComparison(seed), run)
	if err != nil {
		return nil, err
	}

	r := &report.Sweep{
		Sentences: len(set.Source),
		Trials:    compared.Settings.Trials,
		Seed:      seed,
		Notices:   noticesOf(len(set.Source), points),
	}
	for i, point := range points {
		r.KeepWords = r.KeepWords || point.Step.KeepWords
		r.Rows = append(r.Rows, report.SweepRow{
			Step:       point.Step,
			Criterion:  point.Step.By,
			Level:      point.Level,
			Thresholds: point.Thresholds,
			Entries:    point.Entries,
			Changed:    countChanged(points[0].Outputs, point.Outputs),
			Copied:     point.Copied,
			BLEU:       scoreOf(compared.Metrics[bleuPlace], i),
			NIST:       scoreOf(compared.Metrics[nistPlace], i),
		})
	}
	return r, nil
}

// lineUp makes a system of each point, to be scored against a test set's references.
func lineUp(ctx context.Context, set *decode.TestSet, points []Point) (*compare.Set, error) {
	var references []*evalfile.File
	for i, lines := range set.References {
		references = append(references, fileOf(fmt.Sprint("reference ", i+1), lines))
	}
	var systems []evalfile.System
	for _, point := range points {
		systems = append(systems, evalfile.System{Runs: []*evalfile.File{fileOf(point.Name(), point.Outputs)}})
	}
	return compare.Prepare(ctx, evalfile.Given{References: references, Systems: systems}, compare.Options{})
}

func fileOf(name string, lines []string) *evalfile.File {
	file := &evalfile.File{Name: name, Kind: recipe.TextInput}
	for i, line := range lines {
		file.Segments = append(file.Segments, evalfile.Segment{Line: i + 1, Text: line})
	}
	return file
}

// noticesOf returns each distinct notice of the points, after any on the test set's size.
func noticesOf(sentences int, points []Point) []message.Message {
	notices := []message.Message{} // JSON has [], not null
	if sentences < fewSentences {
		size := message.Count(sentences, "test sentence", "test sentences")
		notices = append(notices, message.Message{
			Problem: "With " + size + ", even a large loss can go unnoticed",
			Remedy:  "Test on several hundred",
		})
	}
	for _, point := range points {
		for _, notice := range point.Notices {
			if !slices.Contains(notices, notice) {
				notices = append(notices, notice)
			}
		}
	}
	return notices
}

func countChanged(before, after []string) int {
	changed := 0
	for i := range before {
		if before[i] != after[i] {
			changed++
		}
	}
	return changed
}

// scoreOf returns a system's score, and its test against the first system.
func scoreOf(result report.MetricResult, system int) report.SweepScore {
	own := result.Scores[system]
	score := report.SweepScore{Score: own.Score, Interval: own.Interval, P: 1, Corrected: 1}
	test, ok := result.Find(0, system)
	if ok && system > 0 {
		score.Difference = test.Difference
		score.Change = test.Interval
		score.P = test.P
		score.Corrected = test.Corrected
		score.Significant = test.Significant
	}
	return score
}
