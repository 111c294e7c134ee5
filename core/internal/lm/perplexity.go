package lm

import (
	"math"

	"phraselab/core/internal/corpus"
)

// A Fit says how well a model predicts a text. The ends of sentences count as words.
type Fit struct {
	Words   int
	Unknown int // those of them that the model lacks

	// Perplexity is the inverse of the geometric mean of the words' probabilities.
	Perplexity float64
	// WithoutUnknown is the perplexity of the other words.
	WithoutUnknown float64
}

// Fit scores a text that has at least one word. Blank lines are no sentences.
func (m *Model) Fit(side *corpus.Side) Fit {
	var fit Fit
	var logAll, logUnknown float64 // sums of log10 p
	for line := range side.Starts {
		sentence := side.Sentence(line)
		if len(sentence) == 0 {
			continue
		}
		state := m.Start()
		for _, corpusWord := range sentence {
			w := m.Lookup(side.Vocabulary.Spelling(corpusWord))
			prob, next := m.Score(state, w)
			state = next
			logAll += prob
			if w == Unknown {
				logUnknown += prob
				fit.Unknown++
			}
		}
		prob, _ := m.Score(state, End)
		logAll += prob
		fit.Words += len(sentence) + 1
	}
	fit.Perplexity = perplexity(logAll, fit.Words)
	fit.WithoutUnknown = perplexity(logAll-logUnknown, fit.Words-fit.Unknown)
	return fit
}

// perplexity takes the sum of log10 p over some words.
func perplexity(logSum float64, words int) float64 {
	return math.Pow(10, -logSum/float64(words))
}
