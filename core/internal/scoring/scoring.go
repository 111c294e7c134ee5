// Package scoring has the metrics that score translations against references.
//
// A metric turns each segment into a row of statistics that can be added up,
// and has a formula that turns the sum of any rows into a score. Significance
// tests then shuffle and resample rows, and never look at text again.
//
// Rows hold whole numbers; a fraction is stored in fixed point, as a count of some
// small unit. So a sum is exact in any order, and a score has the same bits on every platform.
//
// Each metric has a file of its own, with its formula, the layout of its rows, and a
// counter that fills them. Start with bleu.go. list.go lists the metrics, measure.go
// runs a counter over a test set, and words.go and ngram.go have what counters share.
package scoring

import (
	"context"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A Metric is one way of scoring.
type Metric struct {
	Name     string // in settings, in lower case
	Label    string // in results
	Note     string // a sentence that must go with its scores, if any
	Better   report.Direction
	Decimals int // that are worth showing

	Input   recipe.InputKind // the kind of file that it scores
	Default bool             // it is used for that kind when no metric is chosen

	Tokenizes      bool // it finds words with the Tokenizer of its options
	SplitsAtSpaces bool // it needs words, but takes no tokenizer
	IgnoresCase    bool // it ignores case unless TERCase is set; other metrics heed case unless Lowercase is set

	WeighsFunctionWords bool // it uses the FunctionWords of its options

	// A metric of text or parses has these.
	width        int                       // of a row
	start        starter                   // makes the counters that fill the rows
	score        func(sum []int64) float64 // never NaN or infinite, even for a sum of zeros
	segmentScore func(row []int64) float64 // only if score does not suit a single row
	// tooShort, if not nil, reports whether a sum scores 0 only because its segments are short.
	tooShort func(sum []int64) bool

	// A metric of per-segment scores has this instead.
	fromScores func(outputs [][]float64) Statistics
}

// A counter makes the rows of one segment after another, on one thread.
type counter interface {
	// setReferences starts a segment. There is at least one reference.
	setReferences(references []string)
	// count fills a row of zeros with the statistics of one output.
	count(output string, row []int64)
}

// A starter looks at the references of all segments, if its metric must, and
// returns a function that makes a counter for each thread.
type starter func(ctx context.Context, options recipe.MetricOptions, references [][]string) (func() counter, error)

// eachSegmentAlone is the starter of a metric whose counters need nothing but the options.
func eachSegmentAlone(newCounter func(recipe.MetricOptions) counter) starter {
	return func(_ context.Context, options recipe.MetricOptions, _ [][]string) (func() counter, error) {
		return func() counter { return newCounter(options) }, nil
	}
}

// Info describes the metric for a result.
func (m Metric) Info() report.MetricInfo {
	return report.MetricInfo{Metric: m.Name, Label: m.Label, Better: m.Better, Decimals: m.Decimals, Note: m.Note}
}

// TooShort reports whether an output scores 0 however good it is, since its segments are so short.
func (m Metric) TooShort(output Rows) bool { return m.tooShort != nil && m.tooShort(output.Sum()) }

// Relevant clears the options that the metric does not use. Options that are then equal give equal rows.
func (m Metric) Relevant(options recipe.MetricOptions) recipe.MetricOptions {
	if !m.Tokenizes {
		options.Tokenizer = ""
	}
	if !m.WeighsFunctionWords {
		options.FunctionWords = ""
	}
	if m.IgnoresCase {
		options.Lowercase = false
	} else {
		options.TERCase = false
	}
	return options
}
