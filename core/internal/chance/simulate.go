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
	Room    extract.Room // for extracting a table under recipe.RebuildNull
}

// A Run is one simulated corpus, with its counts.
type Run struct {
	Counts  report.NoiseCounts
	Corpus  *corpus.Corpus
	Pairing []uint32 // by source sentence: its target sentence
}

// Simulate makes the run with a number, from 0. The null must be one of three, all of
// which the paper describes in section 4:
//
//   - recipe.SentencesNull shuffles the target sentences, as its experiments do.
//   - recipe.WordsNull shuffles each side's words across its sentences.
//   - recipe.RebuildNull does that too, and then builds a new table (footnote 5).
func (m *Model) Simulate(
	ctx context.Context, grid report.Grid, s Simulation, number int, progress parallel.Progress,
) (Run, error) {
	stream := random.New(s.Seed, uint64(number))
	run := Run{Corpus: m.collected.corpus, Pairing: realPairing(m.n)}
	model := m
	var err error
	if s.Null == recipe.SentencesNull {
		// Each phrase keeps its sentences, so the model still holds.
		random.Shuffle(&stream, run.Pairing)
	} else {
		run.Corpus = run.Corpus.ShuffleWords(func(words []corpus.Word) { random.Shuffle(&stream, words) })
		if model, err = m.forShuffledWords(ctx, run.Corpus, s, progress); err != nil {
			return Run{}, err
		}
	}
	stage := fmt.Sprintf("Counting in shuffled corpus %d", number+1)
	run.Counts, err = model.count(grid, run.Pairing, stage, s.Threads, progress)
	return run, err
}

// forShuffledWords returns the model of a corpus whose words were shuffled.
func (m *Model) forShuffledWords(
	ctx context.Context, shuffled *corpus.Corpus, s Simulation, progress parallel.Progress,
) (*Model, error) {
	ix, err := cooc.NewIndex(ctx, shuffled, s.Threads)
	if err != nil {
		return nil, err
	}
	collected := m.collected
	if s.Null == recipe.RebuildNull {
		if collected, err = collected.rebuild(ix, s, progress); err != nil {
			return nil, err
		}
	}
	grouped, err := collected.Group(ix, s.Threads, progress)
	if err != nil {
		return nil, err
	}
	return grouped.Model(s.Threads), nil
}

// rebuild returns the classes of a table like the collected one, but built from
// another corpus.
func (c *Collector) rebuild(ix *cooc.Index, s Simulation, progress parallel.Progress) (*Collector, error) {
	other := ix.Corpus
	links, err := align.Align(other, recipe.DefaultAlignment(), s.Threads, progress)
	if err != nil {
		return nil, err
	}
	rebuilt := NewCollector(ix, c.by, c.parsed.Rules)
	built, err := extract.Build(other, links, c.likeness.Settings(), s.Room, progress)
	if errors.Is(err, extract.ErrNoPairs) {
		return rebuilt, nil // an empty table is a possible outcome of chance
	}
	if err != nil {
		return nil, err
	}
	defer built.Close()
	add := func(line []byte) { rebuilt.Add(line, cooc.Places{}) }
	err = built.Write(lineWriter(add), progress)
	return rebuilt, err
}

// A lineWriter is an io.Writer that calls a function with each line. Each write must
// be of whole lines.
type lineWriter func(line []byte)

func (w lineWriter) Write(lines []byte) (int, error) {
	block := text.Block{Data: lines}
	for _, line := range block.Lines() {
		w(line)
	}
	return len(lines), nil
}
