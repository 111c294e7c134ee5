// Package metric scores translations against references.
//
// A metric turns each segment into a row of statistics that can be added up,
// and has a formula that turns the sum of any rows into a score. Significance
// tests then shuffle and resample rows, and never look at text again.
//
// Rows hold whole numbers; fractions are stored in small fixed units. So a sum
// is exact in any order, and a score has the same bits on every platform.
package metric

import (
	"context"
	"slices"
	"strings"

	"phraselab/internal/core/metric/batch"
	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/core/text"
)

// The names of the metrics.
const (
	ChrF         = "chrf"
	ChrFPlus     = "chrf++"
	TER          = "ter"
	Length       = "length"
	DependencyF  = "depf"
	MeanOfScores = "mean"
)

// A Metric describes one way of scoring.
type Metric struct {
	Name      string // in settings
	Label     string // in tables
	Better    Direction
	Decimals  int  // worth showing
	Tokenizes bool // it uses Options.Tokenizer

	width int // of a row
	score func(sum []int64) float64
	// start looks at all references, if it must, and returns a maker of counters.
	start func(ctx context.Context, o Options, references [][]string) (func() counter, error)
}

// A counter makes the rows of one segment after another, on one thread.
type counter interface {
	// setReferences starts a segment. There is at least one reference.
	setReferences(references []string)
	// count fills a row of zeros with the statistics of one output.
	count(output string, row []int64)
}

// All lists the metrics.
func All() []Metric {
	return []Metric{
		{BLEU, "BLEU", Higher, 2, true, bleuWidth, bleuScore, simply(newBLEU)},
		{ChrF, "chrF", Higher, 2, false, 3 * charOrder, fScore, simply(newChrF)},
		{ChrFPlus, "chrF++", Higher, 2, false, 3 * (charOrder + wordOrder), fScore, simply(newChrFPlus)},
		{TER, "TER", Lower, 2, false, 2, terScore, startTER},
		{NIST, "NIST", Higher, 4, true, nistWidth, nistScore, startNIST},
		{Length, "Length ratio", Neither, 4, true, 2, lengthScore, simply(newLength)},
		{DependencyF, "Dependency F", Higher, 2, false, 3, dependencyScore, simply(newDependencies)},
		{MeanOfScores, "Mean score", Higher, 4, false, 2, nil, nil}, // its table comes from Mean
	}
}

// Find returns the metric of a name, in upper or lower case.
func Find(name string) (Metric, bool) {
	for _, m := range All() {
		if strings.EqualFold(m.Name, name) {
			return m, true
		}
	}
	return Metric{}, false
}

func simply(newCounter func(Options) counter) func(context.Context, Options, [][]string) (func() counter, error) {
	return func(_ context.Context, o Options, _ [][]string) (func() counter, error) {
		return func() counter { return newCounter(o) }, nil
	}
}

// A Table is the statistics of some outputs under one metric.
type Table struct {
	Outputs []Rows
	// Score is the metric of a sum of rows. It is never NaN or infinite.
	Score func(sum []int64) float64
	// SegmentScore is Score in the form that suits a single row.
	SegmentScore func(row []int64) float64
}

// Exchange returns the score of a, and a function that gives its score if one
// segment had b's row instead.
func (t Table) Exchange(a, b Rows) (float64, func(segment int) float64) {
	sum := a.Sum()
	changed := slices.Clone(sum)
	return t.Score(sum), func(i int) float64 {
		for c := range sum {
			changed[c] = sum[c] - a.At(i)[c] + b.At(i)[c]
		}
		return t.Score(changed)
	}
}

// Measure makes the rows of each output. Every reference and output has one
// string for each segment, and there is at least one of each. A blank reference
// is missing for its segment, unless all are blank. For DependencyF, segments
// are as Relations writes them. MeanOfScores has no text to measure: see Mean.
func (m Metric) Measure(ctx context.Context, run batch.Runner, o Options, references, outputs [][]string) (Table, error) {
	if o.Normalize {
		references, outputs = normalized(references), normalized(outputs)
	}
	newCounter, err := m.start(ctx, o, references)
	if err != nil {
		return Table{}, err
	}
	table, segments := Table{Score: m.score, SegmentScore: m.score}, len(references[0])
	if m.Name == BLEU {
		table.SegmentScore = segmentBLEU
	}
	for range outputs {
		table.Outputs = append(table.Outputs, NewRows(segments, m.width))
	}
	err = run.Each(ctx, segments, 128/len(outputs), func() batch.Worker {
		c := newCounter()
		var present []string
		return func(from, to int) error {
			for i := from; i < to; i++ {
				present = presentAt(present[:0], references, i)
				c.setReferences(present)
				for k, output := range outputs {
					c.count(output[i], table.Outputs[k].At(i))
				}
			}
			return ctx.Err() // a counter may have given up half way
		}
	})
	return table, err
}

// IsBlank reports whether a segment has nothing but white space.
func IsBlank(segment string) bool { return strings.TrimLeftFunc(segment, tokenize.IsSpace) == "" }

// presentAt appends the references that segment i has, or one empty one.
func presentAt(present []string, references [][]string, i int) []string {
	for _, reference := range references {
		if !IsBlank(reference[i]) {
			present = append(present, reference[i])
		}
	}
	if len(present) == 0 {
		return append(present, "")
	}
	return present
}

func normalized(files [][]string) [][]string {
	files = slices.Clone(files)
	for k, segments := range files {
		files[k] = make([]string, len(segments))
		for i, segment := range segments {
			files[k][i] = string(text.Normalize([]byte(segment)))
		}
	}
	return files
}
