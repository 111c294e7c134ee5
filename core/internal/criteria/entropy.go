package criteria

import (
	"fmt"

	"phraselab/core/internal/entropy"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Relative entropy keeps the pairs that are frequent, and that shorter entries
// cannot compose as well (Zens et al. 2012). Package entropy works it out.
func init() {
	registerCutoff(recipe.Entropy, cutoffMethod{usesCount: true, newGauge: newEntropyGauge, heldCost: 6})
}

// An entropyGauge holds all entries, since any may be a part of a longer one.
type entropyGauge struct {
	file    string
	floor   float64
	entries entropy.Scorer
}

const onlyContiguous = "relative entropy composes only contiguous phrases"

func newEntropyGauge(m *Meter) (gauge, error) {
	if m.entry.shape.Rules {
		problem := "the table has hierarchical rules, but " + onlyContiguous
		return nil, message.Message{File: m.file, Problem: problem, Remedy: "Choose another criterion"}
	}
	return &entropyGauge{file: m.file, floor: m.measure.Floor}, nil
}

func (g *entropyGauge) measure(e *entry) (float64, *message.Message) {
	count, fault := e.count()
	if fault != nil {
		return 0, fault
	}
	probability, fault := e.probability()
	if fault != nil {
		return 0, fault
	}
	if e.parsed.HasGaps() {
		problem := "this entry has a gap, but " + onlyContiguous
		return 0, &message.Message{Problem: problem, Remedy: "Choose another criterion"}
	}
	g.entries.Add(&e.parsed, count, probability)
	return 0, nil
}

func (g *entropyGauge) finish(threads int, progress parallel.Progress) ([]float64, []message.Message, error) {
	scores, err := g.entries.Scores(g.floor, threads, progress)
	if err != nil || g.entries.TooLong == 0 {
		return scores, nil, err
	}
	problem := fmt.Sprintf("%s a side of more than %d words, and counted as if shorter entries could not compose them",
		message.Count(g.entries.TooLong, "entry has", "entries have"), entropy.MaxWords)
	return scores, []message.Message{{File: g.file, Problem: problem}}, nil
}
