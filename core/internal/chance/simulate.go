package chance

import (
	"context"
	"errors"
	"fmt"

	"phraselab/core/internal/align"
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/random"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A Simulation says how chance is simulated. Each run has its own stream of
// random numbers, so it gives the same counts alone or among others.
type Simulation struct {
	Null    recipe.Null
	Seed    uint64
	Threads int
	Memory  int64 // in bytes, for Rebuild's extraction
}

// A Run is one simulated corpus, with its counts.
type Run struct {
	Counts  report.NoiseCounts
	Corpus  *corpus.Corpus
	Pairing []uint32 // the target sentence of each source sentence
}

// Simulate makes run number i, from 0, under a null other than Exact.
func (m *Model) Simulate(ctx context.Context, g report.Grid, s Simulation, i int, progress parallel.Progress) (Run, error) {
	source := random.New(s.Seed, uint64(i))
	run := Run{Corpus: m.collected.corpus, Pairing: identity(m.n)}
	if s.Null == recipe.SentencesNull {
		random.Shuffle(&source, run.Pairing)
	} else {
		run.Corpus = run.Corpus.ShuffleWords(func(words []corpus.Word) { random.Shuffle(&source, words) })
		ix, err := cooc.NewIndex(ctx, run.Corpus, s.Threads)
		collected := m.collected
		if err == nil && s.Null == recipe.RebuildNull {
			collected, err = collected.rebuild(run.Corpus, s, progress)
		}
		if err == nil {
			m, err = NewModel(collected, ix, s.Threads, progress)
		}
		if err != nil {
			return Run{}, err
		}
	}
	var err error
	run.Counts, err = m.count(g, run.Pairing, fmt.Sprintf("Counting in shuffled corpus %d", i+1), s.Threads, progress)
	return run, err
}

// rebuild returns the classes of a table like the collected one, but built from
// another corpus.
func (c *Collector) rebuild(other *corpus.Corpus, s Simulation, progress parallel.Progress) (*Collector, error) {
	links, err := align.Align(other, recipe.DefaultAlignment(), s.Threads, progress)
	if err != nil {
		return nil, err
	}
	rebuilt := NewCollector(other, c.by, c.entry.Rules)
	t, err := extract.Build(other, links, c.like.Settings(), s.Memory, progress)
	if errors.Is(err, extract.ErrNoPairs) {
		return rebuilt, nil // a possible outcome of chance
	} else if err != nil {
		return nil, err
	}
	return rebuilt, t.Write(lineWriter(rebuilt.Add), s.Threads, progress)
}

// A lineWriter is given whole lines, and passes on each.
type lineWriter func(line []byte)

func (w lineWriter) Write(p []byte) (int, error) {
	for _, line := range (text.Block{Data: p}).Lines() {
		w(line)
	}
	return len(p), nil
}
