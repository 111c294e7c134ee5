package extract

import (
	"errors"
	"io"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pile"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Built is a phrase table as counts, ready to be scored and written. Close it when it is no longer
// needed.
type Built struct {
	Notices []message.Message

	corpus    *corpus.Corpus
	alignment *align.Alignment
	settings  recipe.Extraction
	budget    budget

	alphabets [2]*alphabet
	patterns  patterns
	layout    layout

	store   *pile.Store
	entries *pile.Piles // each pile comes before the next in the table
	length  int
	counts  countsOfCounts
}

// Len returns the number of entries.
func (t *Built) Len() int { return t.length }

// Close removes any temporary file.
func (t *Built) Close() { t.store.Close() }

// ErrNoPairs says that the table would be empty.
var ErrNoPairs error = message.Message{
	Problem: "the alignment yields no phrase pairs",
	Remedy:  "Check that it has links, or use a larger corpus",
}

// Build extracts and counts. It refuses to start if the room is too small. The room cannot change
// the table.
func Build(
	c *corpus.Corpus, a *align.Alignment, s recipe.Extraction, room Room, progress parallel.Progress,
) (*Built, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if err := checkWords(c, s.Kind); err != nil {
		return nil, err
	}
	t := &Built{corpus: c, alignment: a, settings: s, layout: layoutOf(s), budget: newBudget(s, room)}
	t.patterns.bySource = s.Kind == recipe.Rules
	expected, err := t.budget.estimate(NewExtractor(c, a, s), progress)
	if err != nil {
		return nil, err
	}
	for side, text := range c.Sides() {
		t.alphabets[side] = newAlphabet(text.Vocabulary, s.Kind)
	}

	piles := pilesFor(expected)
	t.store = pile.NewStore(t.budget.forPiles(c, a), 2*piles, room.Disk)
	instances := &instancePiles{Piles: t.store.NewPiles(piles)}
	err = t.collect(instances, expected, progress)
	if err == nil {
		err = t.count(instances, progress)
	}
	if errors.Is(err, pile.ErrFull) {
		err = t.budget.exceeded()
	}
	if err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// pilesFor returns into how many piles so many instances are dealt. A pile is sorted fastest while
// it fits in the processor's cache, but dealing is slow if there are too many. Even a small job
// has several, for its threads and its progress.
func pilesFor(instances int64) int {
	const instancesPerPile, fewest, most = 12_000, 16, 4096
	return int(max(fewest, min(most, instances/instancesPerPile)))
}

// numbered returns a pipeline's first stage for items that only need a number each, from 0 to n−1.
func numbered[T any](n int, numberOf func(*T) *int) func(*T) error {
	next := 0
	return func(item *T) error {
		if next == n {
			return io.EOF
		}
		*numberOf(item) = next
		next++
		return nil
	}
}
