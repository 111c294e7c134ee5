// Package metric scores translations against references, in the form that the
// significance tests of package sigtest need.
//
// A metric turns each segment into a row of counts, and has a formula that turns a
// sum of rows into a score (Riezler and Maxwell 2005, section 4.1). Measure returns
// both. The scores are those of the compare command.
//
// # BLEU
//
// "bleu" is BLEU (Papineni et al. 2002), on a scale from 0 to 100:
//
//	BLEU = BP · exp(Σ ¼ ln pₙ), for n from 1 to 4
//	pₙ   = matching n-grams / n-grams of the output
//	BP   = 1 if c ≥ r, and else exp(1 − r/c)
//
// An n-gram matches at most as often as one reference has it. In the brevity penalty
// BP, c is the length of the output, and r that of the reference whose length is
// closest, or of the shorter of two. The first order without a match counts ½ a
// match, the next ¼, and the third ⅛. An output without a matching word, or without
// any 4-gram, scores 0.
//
// # NIST
//
// "nist" is NIST (Doddington 2002), which weighs a match by its information:
//
//	NIST = BP · Σ (Info of the matching n-grams / n-grams of the output), for n from 1 to 5
//	Info(w₁…wₙ) = log₂(count(w₁…wₙ₋₁) / count(w₁…wₙ))
//	BP = exp(β · ln² min(1, length of the output / mean length of the references))
//
// The counts are those in all references of all segments. β makes BP ½ for an output
// of two thirds the references' length.
//
// # Other metrics
//
//   - "chrf" is an F-score over character 1- to 6-grams (Popović 2015), from 0 to 100.
//   - "chrf++" adds word 1- and 2-grams (Popović 2017).
//   - "ter" counts edits per 100 words of reference (Snover et al. 2006), so lower is better.
//   - "length" is c/r of BLEU.
//
// BLEU, chrF and TER follow sacreBLEU 2.6, and NIST follows mteval-v13a.pl.
//
// Later versions may add metrics, and fields to Options and Statistics. Name the
// fields when you write one of them down, and do not compare Options with ==.
package metric

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/scoring"
	"phraselab/core/sigtest"
	"phraselab/internal/recipe"
)

// Options say how text is prepared. The zero value has the defaults of the compare command.
type Options struct {
	// Tokenizer splits text into words for BLEU, NIST and the length ratio. It is one of
	// sacreBLEU's "13a", "intl", "char", "zh" and "none". The default is "13a".
	Tokenizer string
	// Lowercase makes the metrics ignore letter case, as TER does anyway.
	Lowercase bool
	// TERCase makes TER distinguish upper case from lower.
	TERCase bool
	// Normalize composes accents (Unicode's NFC) first.
	Normalize bool
}

// Statistics are the rows of some outputs under one metric, and its formula.
type Statistics struct {
	// Outputs has the rows of each output, in the order given. What their columns mean
	// may change between versions. Use them only with the Score of the same Statistics.
	Outputs []sigtest.Rows
	// Score turns a sum of rows into a finite score, so that output i scores
	// Score(Outputs[i].Sum()). It is safe for concurrent use.
	Score func(sum []int64) float64
}

// Names returns the names that Measure takes.
func Names() []string { return scoring.Names(recipe.TextInput) }

// Measure makes the rows of some outputs under the metric of a name, in upper or lower case.
//
// Each reference and each output is a list of segments. A blank segment of a
// reference is missing, and the other references decide. Where all are blank, all
// output counts as wrong. A blank segment of an output is an empty translation.
//
// It uses one thread. The time grows with the length of the text, but TER can take a
// second for one very long segment. The error is not nil if the name or the tokenizer
// is unknown, or if ctx ends. There must also be a reference and an output, and all
// must have the same number of segments, at least one.
func Measure(ctx context.Context, name string, references, outputs [][]string, options Options) (Statistics, error) {
	metric, ok := scoring.Find(name)
	if !ok || metric.Input != recipe.TextInput {
		return Statistics{}, fmt.Errorf("metric: unknown metric %q; choose from %v", name, Names())
	}
	settings, err := options.settings()
	if err != nil {
		return Statistics{}, err
	}
	if len(references) == 0 {
		return Statistics{}, errors.New("metric: there is no reference")
	}
	if err := checkLengths(references, outputs); err != nil {
		return Statistics{}, err
	}
	measured, err := metric.Measure(ctx, batch.Runner{}, settings, references, outputs)
	if err != nil {
		return Statistics{}, err
	}
	return fromEngine(measured), nil
}

// Mean makes rows from scores that you have already, such as COMET's or those of
// human judges. It takes a score for each segment of each output, and its metric is
// their mean. Scores are kept to twelve significant digits of the largest.
//
// The error is not nil if a score is not finite. There must also be an output, and
// all must have the same number of scores, at least one.
func Mean(outputs [][]float64) (Statistics, error) {
	if err := checkLengths(nil, outputs); err != nil {
		return Statistics{}, err
	}
	for k, scores := range outputs {
		for i, score := range scores {
			if math.IsNaN(score) || math.IsInf(score, 0) {
				return Statistics{}, fmt.Errorf("metric: outputs[%d][%d] is %v", k, i, score)
			}
		}
	}
	return fromEngine(scoring.Mean(outputs)), nil
}

func (o Options) settings() (recipe.MetricOptions, error) {
	settings := recipe.DefaultComparison().MetricOptions
	if o.Tokenizer != "" {
		settings.Tokenizer = recipe.Tokenizer(o.Tokenizer)
	}
	if !slices.Contains(recipe.Tokenizers(), settings.Tokenizer) {
		return settings, fmt.Errorf("metric: unknown tokenizer %q; choose from %v", o.Tokenizer, recipe.Tokenizers())
	}
	settings.Lowercase = o.Lowercase
	settings.TERCase = o.TERCase
	settings.Normalize = o.Normalize
	return settings, nil
}

// checkLengths returns an error unless there is an output with segments, and all others have as many.
func checkLengths[T any](references, outputs [][]T) error {
	if len(outputs) == 0 {
		return errors.New("metric: there is no output")
	}
	want := len(outputs[0])
	if want == 0 {
		return errors.New("metric: outputs[0] has no segments")
	}
	for k, output := range outputs {
		if len(output) != want {
			return fmt.Errorf("metric: outputs[%d] has length %d, but outputs[0] has %d", k, len(output), want)
		}
	}
	for k, reference := range references {
		if len(reference) != want {
			return fmt.Errorf("metric: references[%d] has length %d, but outputs[0] has %d", k, len(reference), want)
		}
	}
	return nil
}

// fromEngine gives each row a slice of its own. The rows share their memory with the engine's.
func fromEngine(measured scoring.Statistics) Statistics {
	statistics := Statistics{Score: measured.Score}
	for _, output := range measured.Outputs {
		rows := make(sigtest.Rows, output.Len())
		for i := range rows {
			rows[i] = slices.Clip(output.At(i)) // so that appending to a row cannot overwrite the next
		}
		statistics.Outputs = append(statistics.Outputs, rows)
	}
	return statistics
}
