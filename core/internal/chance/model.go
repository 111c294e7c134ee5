package chance

import (
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
)

// A Model has the phrases of each class, as the sentences that they occur in. That is
// all that counting their pairs needs, in whatever order the target sentences stand.
// A model does not change once it is made.
type Model struct {
	collected *Collector
	n         int // sentence pairs
	classes   []class
}

// A class is the phrases of one complexity class.
type class struct {
	sources   phraseSet     // S
	targets   phraseSet     // T
	targetsIn sentenceIndex // the groups of T that each target sentence holds
}

// NewModel finds the collected phrases in the index of their corpus, or of a
// corpus with the same words.
func NewModel(c *Collector, ix *cooc.Index, threads int, progress parallel.Progress) (*Model, error) {
	var sources, targets []phraseSet // by class
	findSources := func() (err error) {
		sources, err = c.phraseSets(corpus.Source, ix, progress)
		return err
	}
	findTargets := func() (err error) {
		targets, err = c.phraseSets(corpus.Target, ix, progress)
		return err
	}
	if err := parallel.Do(threads, findSources, findTargets); err != nil {
		return nil, err
	}

	m := &Model{collected: c, n: ix.Corpus.Len()}
	for i := range c.by.Len() {
		m.classes = append(m.classes, class{
			sources:   sources[i],
			targets:   targets[i],
			targetsIn: newSentenceIndex(targets[i].groups, m.n),
		})
	}
	return m, nil
}
