package align

import (
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// maxCells bounds the product of a sentence pair's two lengths, with which the
// cost of aligning it grows.
const maxCells = 1 << 24

// Align links the words of each sentence pair. The result is the same for any
// number of threads, and on any platform.
func Align(c *corpus.Corpus, s recipe.Alignment, threads int, progress parallel.Progress) (*Alignment, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	a := newAlignment()
	var pairs []pair // those to train on
	var tooLong []int
	for i := range c.Len() {
		p := pair{c.Source.Sentence(i), c.Target.Sentence(i)}
		if len(p[0])*len(p[1]) > maxCells {
			tooLong = append(tooLong, int(c.Lines[i]))
		}
		if len(p[0]) == 0 || len(p[1]) == 0 || len(p[0])*len(p[1]) > maxCells {
			p = pair{}
		}
		pairs = append(pairs, p)
	}
	if len(tooLong) > 0 {
		a.Notices = []message.Message{{
			File: c.Source.Name, Line: tooLong[0], Remedy: "Split such lines into sentences",
			Problem: message.Count(len(tooLong), "sentence pair is", "sentence pairs are") + " too long to align (over about 4,000 words a side), and got no links",
		}}
	}
	prior := newPrior(pairs, 0)
	if s.Model == 2 {
		prior = newPrior(pairs, tension)
	}
	var partners [2][]int32
	for side := range partners {
		m := newModel(c, pairs, side, prior)
		for round := range s.Iterations + 1 {
			report := func(done, total int) error {
				return progress("Aligning words", (side*(s.Iterations+1)+round)*total+done, 2*(s.Iterations+1)*total)
			}
			if err := m.round(round == s.Iterations, threads, report); err != nil {
				return nil, err
			}
		}
		partners[side] = m.partners
	}
	var joiner symmetrizer
	for i, p := range pairs {
		if i%1024 == 0 {
			if err := progress("Joining the two directions", i, len(pairs)); err != nil {
				return nil, err
			}
		}
		a.add(joiner.join(s.Symmetrize, partners[0][c.Source.Starts[i]:][:len(p[0])], partners[1][c.Target.Starts[i]:][:len(p[1])]))
	}
	return a, nil
}

// A pair is the words of the source and of the target sentence.
type pair [2][]corpus.Word
