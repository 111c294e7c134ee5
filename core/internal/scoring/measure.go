package scoring

import (
	"context"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/scoring/tokenize"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
)

// Statistics are the rows of some outputs under one metric, and the metric's formula.
type Statistics struct {
	Outputs []Rows
	Formula Formula // names Score
	// Score is the metric of a sum of rows. It is never NaN or infinite.
	Score func(sum []int64) float64
	// SegmentScore is Score in the form that suits a single row.
	SegmentScore func(row []int64) float64
}

// Exchange returns the score of a, and a function that gives its score if one
// segment had b's row instead. That function is not safe for concurrent use.
func (s Statistics) Exchange(a, b Rows) (float64, func(segment int) float64) {
	sum := a.Sum()
	changed := slices.Clone(sum)
	return s.Score(sum), func(segment int) float64 {
		for column := range sum {
			changed[column] = sum[column] - a.At(segment)[column] + b.At(segment)[column]
		}
		return s.Score(changed)
	}
}

// Measure makes the rows of each output, for a metric of text or of parses.
//
// Every reference and output has one string for each segment, and there is at least
// one reference and one output. A blank reference is missing for its segment, unless
// all are blank. Parses are given as Relations writes them.
func (m Metric) Measure(
	ctx context.Context, run batch.Runner, options recipe.MetricOptions, references, outputs [][]string,
) (Statistics, error) {
	if options.Normalize {
		references = normalized(references)
		outputs = normalized(outputs)
	}
	newCounter, err := m.start(ctx, options, references)
	if err != nil {
		return Statistics{}, err
	}

	segments := len(references[0])
	statistics := Statistics{Formula: Formula{Metric: m.Name}, Score: m.score, SegmentScore: m.score}
	if m.segmentScore != nil {
		statistics.SegmentScore = m.segmentScore
	}
	for range outputs {
		statistics.Outputs = append(statistics.Outputs, NewRows(segments, m.width))
	}

	// All outputs of a segment are counted together, so its references are read once.
	const rowsPerBatch = 128
	err = run.Each(ctx, segments, rowsPerBatch/len(outputs), func() batch.Worker {
		counter := newCounter()
		var present []string
		return func(from, to int) error {
			for i := from; i < to; i++ {
				present = appendPresent(present[:0], references, i)
				counter.setReferences(present)
				for k, output := range outputs {
					counter.count(output[i], statistics.Outputs[k].At(i))
				}
			}
			return ctx.Err() // a counter may have given up half way
		}
	})
	return statistics, err
}

// MeasureScores makes the rows of each output, for a metric of per-segment scores.
// There is at least one output, and each has a finite score for each segment.
func (m Metric) MeasureScores(outputs [][]float64) Statistics { return m.fromScores(outputs) }

// appendPresent appends, to an empty list, the references that a segment has, or else one empty one.
func appendPresent(present []string, references [][]string, segment int) []string {
	for _, reference := range references {
		if !tokenize.IsBlank(reference[segment]) {
			present = append(present, reference[segment])
		}
	}
	if len(present) == 0 {
		return append(present, "")
	}
	return present
}

// normalized returns a copy of the files with their accents composed.
func normalized(files [][]string) [][]string {
	copies := make([][]string, len(files))
	for k, segments := range files {
		copies[k] = make([]string, len(segments))
		for i, segment := range segments {
			copies[k][i] = string(text.Normalize([]byte(segment)))
		}
	}
	return copies
}
