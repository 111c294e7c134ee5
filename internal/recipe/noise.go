package recipe

import (
	"fmt"
	"slices"

	"phraselab/internal/message"
)

// MaxClasses is the most complexity classes that a table is split into. The last
// takes all entries that are at least so complex.
const MaxClasses = 4

// Classes is a way to split a table by complexity (Tomeh et al. 2009).
type Classes string

// The ways. The empty one is Cepts for a table with links, else SourceLength.
const (
	Cepts        Classes = "cepts"
	SourceLength Classes = "source-length"
	LongerSide   Classes = "longer-side"
	Gaps         Classes = "gaps"
	OneClass     Classes = "none"
)

// Check returns an error if the way is unknown.
func (c Classes) Check() error {
	if slices.Contains([]Classes{"", Cepts, SourceLength, LongerSide, Gaps, OneClass}, c) {
		return nil
	}
	return message.Message{
		Problem: "the classes " + message.Quote([]byte(c)) + " are unknown",
		Remedy:  "Choose cepts, source-length, longer-side, gaps or none",
	}
}

// For returns the way that applies to a table with or without alignment links.
func (c Classes) For(linked bool) (Classes, error) {
	if err := c.Check(); err != nil {
		return "", err
	}
	switch {
	case c == "" && linked:
		return Cepts, nil
	case c == "":
		return SourceLength, nil
	case c == Cepts && !linked:
		return "", message.Message{
			Problem: "the table has no alignment links to count cepts in",
			Remedy:  "Choose classes by source-length",
		}
	}
	return c, nil
}

// Len returns the number of classes.
func (c Classes) Len() int {
	if c == OneClass {
		return 1
	}
	return MaxClasses
}

// Number returns the number of cepts, words or gaps that names a class. Classes
// count from 0.
func (c Classes) Number(class int) int {
	if c == Gaps {
		return class
	}
	return class + 1
}

// Name describes a class: "1 cept", "4+ words".
func (c Classes) Name(class int) string {
	unit := "word"
	switch c {
	case OneClass:
		return "all entries"
	case Cepts:
		unit = "cept"
	case Gaps:
		unit = "gap"
	}
	if class == MaxClasses-1 {
		return fmt.Sprintf("%d+ %ss", c.Number(class), unit)
	}
	return message.Count(c.Number(class), unit, unit+"s")
}

// A Null is a null hypothesis: a way in which a corpus could have come by chance.
type Null string

// The null hypotheses.
const (
	ExactNull     Null = "exact"     // the mean of SentencesNull over all permutations
	SentencesNull Null = "sentences" // the target sentences are permuted
	WordsNull     Null = "words"     // each side's words are shuffled across its sentences
	RebuildNull   Null = "rebuild"   // as WordsNull, and the table is built anew
)

// IsSimulated reports whether the null is a known one that takes random runs.
func (n Null) IsSimulated() bool { return n == SentencesNull || n == WordsNull || n == RebuildNull }

// A Simulation says how the counts that chance would give are found. The zero
// value sums them exactly.
type Simulation struct {
	Null Null
	Runs int    // that are averaged, under a simulated null
	Seed uint64 // of those runs
}

// MaxRuns bounds a simulation.
const MaxRuns = 100_000

// DefaultSimulation returns the exact null, with the runs and the seed for when
// another is chosen.
func DefaultSimulation() Simulation { return Simulation{Null: ExactNull, Runs: 10, Seed: 1} }

// Check returns an error if the null is unknown or the runs are out of range.
func (s Simulation) Check() error {
	if s.Null != ExactNull && !s.Null.IsSimulated() {
		return message.Message{
			Problem: "the null hypothesis " + message.Quote([]byte(s.Null)) + " is unknown",
			Remedy:  "Choose exact, sentences, words or rebuild",
		}
	}
	if s.Runs < 1 || s.Runs > MaxRuns {
		return message.Message{
			Problem: fmt.Sprintf("a simulation cannot have %d runs", s.Runs),
			Remedy:  "Choose from 1 to " + message.Commas(MaxRuns),
		}
	}
	return nil
}

// A NoiseLevel is a share of chance pairs that one is willing to keep.
type NoiseLevel struct {
	Value float64 `json:"value"`
	FDR   bool    `json:"fdr"` // by Benjamini–Hochberg, not by Noise
}

// Check returns an error unless the level is above 0 and at most 1.
func (l NoiseLevel) Check() error {
	if l.Value > 0 && l.Value <= 1 {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("%v is not a level", l.Value),
		Remedy:  "Give a share above 0 and at most 1, such as 0.0015",
	}
}

// Criterion returns Noise or FDR.
func (l NoiseLevel) Criterion() Criterion {
	if l.FDR {
		return FDR
	}
	return Noise
}

// Curves that serve lower levels must reach higher scores, and take more time and
// room. Where levels change, as on the page and in sweeps, curves come in these
// three depths, each named by the lowest level that it serves. A level's thresholds
// are the same on any curves that serve it.
const (
	UsualDepth   = 1e-6
	SweepDepth   = 1e-100 // also for a size, whose level is found by search
	DeepestDepth = 1e-300 // such curves go as far as probabilities can, so they serve any level
)

// Depth returns the first of those depths that serves the level.
func (l NoiseLevel) Depth() float64 {
	switch {
	case l.Value >= UsualDepth:
		return UsualDepth
	case l.Value >= SweepDepth:
		return SweepDepth
	}
	return DeepestDepth
}

// A NoiseStudy says what a report on Noise covers.
type NoiseStudy struct {
	Classes    Classes
	Simulation Simulation
	Betas      []Threshold  // the scores to report at; nil for the usual ones
	Levels     []NoiseLevel // to give thresholds for
}

// Ask sets the study's scores, as people type them, and its Noise levels and false discovery
// rates. Nil scores stand for the usual ones.
func (s *NoiseStudy) Ask(betas []string, levels, rates []float64) error {
	if betas != nil {
		s.Betas = make([]Threshold, len(betas))
	}
	for i, typed := range betas {
		var err error
		if s.Betas[i], err = ParseThreshold(typed); err != nil {
			return err
		}
	}
	for _, value := range levels {
		s.Levels = append(s.Levels, NoiseLevel{Value: value})
	}
	for _, value := range rates {
		s.Levels = append(s.Levels, NoiseLevel{Value: value, FDR: true})
	}
	for _, level := range s.Levels {
		if err := level.Check(); err != nil {
			return err
		}
	}
	return nil
}

// UsualBetas returns the scores that a report on Noise has by default.
func UsualBetas() []Threshold {
	return []Threshold{
		"2", "5", "8", BelowAlpha, AboveAlpha, "10", "11", "12", "13", "14", "15", "16", "18", "20", "25", "30",
	}
}

// UsualNoiseLevels returns the levels that it has by default. The first is that of
// Tomeh et al. (2009).
func UsualNoiseLevels() []float64 { return []float64{0.0015, 0.01, 0.05} }
