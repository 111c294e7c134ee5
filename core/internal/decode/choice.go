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
	for i := range c.options {
		o := &c.options[i]
		if score+o.ceiling < floor {
			break // and so for all that follow
		}
		count++
		words = max(words, o.first+1)
	}
	words = min(words, len(c.firstWords)) // an option may have no words at all
	return c.options[:count], c.firstWords[:words]
}
