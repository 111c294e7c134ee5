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
	number  int       // from 0
	sources phraseSet // S
	targets phraseSet // T, without its groups, which the next two fields stand for

	targetCounts []targetCount // by group of T, all with C(s,t) = 0
	targetsIn    sentenceIndex // the groups of T that each target sentence holds
}

// Grouped is the phrases of a table with their sentences. From there on, no index is needed.
type Grouped struct {
	collected *Collector
	n         int         // sentence pairs
	groups    [2][]*group // by side
}

// Group finds the collected phrases in the index of their corpus, or of a corpus with the same
// words. No entry can be added to the collector afterwards.
func (c *Collector) Group(ix *cooc.Index, threads int, progress parallel.Progress) (*Grouped, error) {
	g := &Grouped{collected: c, n: ix.Corpus.Len()}
	err := parallel.Each(threads, len(g.groups), func() func(int) error {
		return func(side int) (err error) {
			c.phrases[side].close()
			g.groups[side], err = c.findGroups(side, ix, progress)
			return err
		}
	})
	return g, err
}

// Model gives each class its share of the groups.
func (g *Grouped) Model(threads int) *Model {
	sources := sortByCount(g.groups[corpus.Source], g.n)
	targets := sortByCount(g.groups[corpus.Target], g.n)
	m := &Model{collected: g.collected, n: g.n, classes: make([]class, g.collected.by.Len())}
	_ = parallel.Each(threads, len(m.classes), func() func(int) error { // nothing here can fail
		return func(i int) error {
			m.classes[i] = newClass(i, sources, targets, m.n)
			return nil
		}
	})
	return m
}

// newClass takes the sorted groups of each side, in a corpus of n sentence pairs.
func newClass(number int, sources, targets []*group, n int) class {
	c := class{number: number}
	var groups []*group
	c.sources, _ = newPhraseSet(sources, number)
	c.targets, groups = newPhraseSet(targets, number)
	c.targetsIn = newSentenceIndex(groups, n)

	c.targetCounts = make([]targetCount, 0, len(groups))
	for i := range c.targets.strata {
		s := &c.targets.strata[i]
		for _, g := range s.groups {
			c.targetCounts = append(c.targetCounts, targetCount{stratum: uint32(i), phrases: g.phrases[number]})
		}
		s.groups = nil // which frees their sentences
	}
	return c
}
