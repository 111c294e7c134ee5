package lm

import (
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A counter counts the n-grams of a text.
type counter struct {
	tree   *tree
	counts []uint32 // by n-gram
	marks  int      // how often the text itself has <s> or </s>, which are skipped
}

// countText counts all n-grams, in sentences that begin with <s> and end with
// </s>. Blank lines are no sentences.
func (c *counter) countText(side *corpus.Side, progress parallel.Progress) error {
	const linesPerReport = 1024

	modelWords := make([]Word, side.Vocabulary.Len()) // by the corpus's numbers, which start at 1
	for w := 1; w < len(modelWords); w++ {
		modelWords[w] = c.tree.addWord([]byte(side.Vocabulary.Spelling(corpus.Word(w))))
		c.tree.words[modelWords[w]] = side.Vocabulary.Written(corpus.Word(w))
	}
	c.counts = make([]uint32, len(c.tree.grams))

	var sentence []Word
	sentences := 0
	for line := range side.Starts {
		if line%linesPerReport == 0 {
			if err := progress("Counting n-grams", line, len(side.Starts)); err != nil {
				return err
			}
		}
		sentence = sentence[:0]
		for _, corpusWord := range side.Sentence(line) {
			if w := modelWords[corpusWord]; w == start || w == End {
				c.marks++
			} else {
				sentence = append(sentence, w)
			}
		}
		if len(sentence) > 0 {
			sentence = append(sentence, End)
			c.countSentence(sentence)
			sentences++
		}
		if fault := c.tree.checkSize(); fault != nil {
			fault.File = side.Name
			return *fault
		}
	}
	if sentences == 0 {
		return message.Message{
			File:    side.Name,
			Problem: "the file has no words",
			Remedy:  "Choose a text with one sentence to a line",
		}
	}
	return nil
}

// countSentence counts the n-grams that end at each word. Each is one of those
// that ended at the word before, with this word added. It stops early if the
// model outgrows its memory.
func (c *counter) countSentence(words []Word) {
	// The n-grams that end at one word, by length. That of length 0 is NoContext.
	type ending [recipe.MaxOrder + 1]State

	var previous ending
	previous[1] = c.tree.add(NoContext, start)
	for i, w := range words {
		var current ending
		longest := min(c.tree.order, i+2) // <s>, the i words before, and this one
		for length := 1; length <= longest; length++ {
			n := c.tree.add(previous[length-1], w)
			if int(n) == len(c.counts) { // it is new
				c.counts = flat.Append(c.counts, 0)
				c.tree.grams[n].suffix = current[length-1]
			}
			c.counts[n]++
			current[length] = n
		}
		previous = current
		if c.tree.checkSize() != nil {
			return
		}
	}
}
