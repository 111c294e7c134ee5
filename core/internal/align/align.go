// Package align links the words of a parallel corpus.
//
// Align takes three steps:
//
//  1. It trains a translation model in each direction (model.go, row.go), with a
//     prior that favours links near the diagonal (prior.go).
//  2. Each model gives each word of its side the likeliest partner on the other.
//  3. The links of the two directions are joined (symmetrize.go).
//
// Read takes an alignment that was made elsewhere (pharaoh.go), and a CeptFinder
// finds the connected groups of links (cepts.go).
//
// An array of two is indexed by corpus.Source and corpus.Target.
package align

import (
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// maxCells bounds the product of a sentence pair's two lengths, with which the
// cost of aligning it grows.
const maxCells = 1 << 24

// A pair is the words of the source and of the target sentence.
type pair [2][]corpus.Word

// Align links the words of each sentence pair. The result is the same for any
// number of threads, and on any platform.
func Align(c *corpus.Corpus, s recipe.Alignment, threads int, progress parallel.Progress) (*Alignment, error) {
	var partners [2][]int32
	for side := range partners {
		ofBoth := func(stage string, done, total int) error {
			return progress(stage, side*total+done, len(partners)*total)
		}
		var err error
		if partners[side], err = Partners(c, s, side, threads, ofBoth); err != nil {
			return nil, err
		}
	}
	return Join(c, s, partners, progress)
}

// Join makes the links of what Partners has returned for each side.
func Join(c *corpus.Corpus, s recipe.Alignment, partners [2][]int32, progress parallel.Progress) (*Alignment, error) {
	pairs, notices := trainingPairs(c)
	a := newAlignment()
	a.Notices = notices
	var joiner symmetrizer
	for sentence, p := range pairs {
		if sentence%1024 == 0 {
			if err := progress("Joining the two directions", sentence, len(pairs)); err != nil {
				return nil, err
			}
		}
		var ofPair [2][]int32
		for side, text := range c.Sides() {
			start := int(text.Starts[sentence])
			ofPair[side] = partners[side][start : start+len(p[side])]
		}
		a.add(joiner.join(s.Symmetrize, ofPair[corpus.Source], ofPair[corpus.Target]))
	}
	return a, nil
}

// trainingPairs returns the words of each sentence pair. One that is too long, or
// has a blank side, is left empty, and so gets no links.
func trainingPairs(c *corpus.Corpus) ([]pair, []message.Message) {
	pairs := make([]pair, c.Len())
	var tooLong []int // their lines
	for i := range pairs {
		source := c.Source.Sentence(i)
		target := c.Target.Sentence(i)
		switch cells := len(source) * len(target); {
		case cells > maxCells:
			tooLong = append(tooLong, int(c.Lines[i]))
		case cells > 0:
			pairs[i] = pair{corpus.Source: source, corpus.Target: target}
		}
	}
	if len(tooLong) == 0 {
		return pairs, nil
	}
	return pairs, []message.Message{{
		File: c.Source.Name,
		Line: tooLong[0],
		Problem: message.Count(len(tooLong), "sentence pair is", "sentence pairs are") +
			" too long to align (over about 4,000 words a side), and got no links",
		Remedy: "Split such lines into sentences",
	}}
}

// Partners is one direction of Align, which needs nothing of the other. It trains the model of a
// side, and returns the partner of each word, by its place in the side's Words.
func Partners(
	c *corpus.Corpus, s recipe.Alignment, side, threads int, progress parallel.Progress,
) ([]int32, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	tension := 0.0
	if s.Model == recipe.DiagonalModel {
		tension = diagonalTension
	}
	pairs, _ := trainingPairs(c) // Join has the notices
	m := newModel(c, pairs, side, newPrior(pairs, tension))

	// There is a pass over the corpus for each iteration, and one to choose.
	passes := s.Iterations + 1
	passesDone := 0
	passProgress := func(done, total int) error {
		return progress("Aligning words", passesDone*total+done, passes*total)
	}
	for range s.Iterations {
		if err := m.iterate(threads, passProgress); err != nil {
			return nil, err
		}
		passesDone++
	}
	err := m.pass(choosing, threads, passProgress)
	return m.partners, err
}
