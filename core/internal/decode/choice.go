package decode

import (
	"math"
	"slices"

	"phraselab/core/internal/lm"
)

// A choice is the options of one source phrase, with the highest ceiling first.
type choice struct {
	options  []option
	estimate float64 // the best of theirs, or −∞ if there are none

	// Many options start alike. These are their distinct first words, in the options' order.
	firstWords []lm.Word
}

// newChoice also tells the options where their first words are.
func newChoice(options []option) choice {
	c := choice{options: options, estimate: math.Inf(-1)}
	for i := range options {
		o := &options[i]
		c.estimate = max(c.estimate, o.estimate)
		if len(o.words) == 0 {
			continue
		}
		o.first = slices.Index(c.firstWords, o.words[0])
		if o.first < 0 {
			o.first = len(c.firstWords)
			c.firstWords = append(c.firstWords, o.words[0])
		}
	}
	return c
}

// reaching returns the options whose ceilings lift a score to a floor, and their first words.
func (c *choice) reaching(score, floor float64) ([]option, []lm.Word) {
	count, words := 0, 0
	for ; count < len(c.options) && score+c.options[count].ceiling >= floor; count++ {
		words = max(words, c.options[count].first+1)
	}
	return c.options[:count], c.firstWords[:min(words, len(c.firstWords))]
}
