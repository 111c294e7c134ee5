package extract

import (
	"fmt"
	"slices"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/table"
	"phraselab/internal/message"
)

// checkWords refuses a corpus with a word that would be misread in a table.
func checkWords(c *corpus.Corpus, s Settings) error {
	for _, side := range c.Sides() {
		for w := corpus.Word(1); int(w) < side.Vocabulary.Len(); w++ {
			word := []byte(side.Vocabulary.Spelling(w))
			var taken string
			switch {
			case string(word) == "|||":
				taken = "the separator of fields"
			case s.Kind == Rules && table.IsBracketed(word):
				taken = "a nonterminal"
			case s.Kind == Gappy && table.IsGap(word):
				taken = "a gap"
			default:
				continue
			}
			for i := range c.Len() {
				if slices.Contains(side.Sentence(i), w) {
					return message.Message{
						File: side.Name, Line: int(c.Lines[i]), Remedy: "Escape or remove it, or have the corpus tokenized",
						Problem: fmt.Sprintf("the word %s would be taken for %s in the table", message.Quote(word), taken),
					}
				}
			}
		}
	}
	return nil
}

// bytesEach returns about how much memory building takes for each instance, at
// its peak and with the garbage collector's slack.
func bytesEach(s Settings) int64 { return 200 + 40*int64(s.FlexibilityScores()) }

// A TooLargeError says that an extraction would not fit in memory.
type TooLargeError struct{ message.Message }

func tooLarge(s Settings, memory int64) error {
	return TooLargeError{message.Message{
		Problem: fmt.Sprintf("the extraction would have more than the %s phrase pairs that fit in %s of memory",
			message.Commas(int(memory/bytesEach(s))), message.Size(memory)),
		Remedy: "Lower " + smaller(s) + ", or use a part of the corpus",
	}}
}

// estimate guesses the number of instances from sentence pairs spread over the
// corpus, and refuses an extraction that would not fit in memory.
func (x *Extractor) estimate(memory int64, progress parallel.Progress) (int, error) {
	const (
		sampleSize = 400
		stride     = 557 // a prime above sampleSize, so that any start of the sample is spread too
		fewest     = 20  // sentence pairs to judge by
	)
	n := x.corpus.Len()
	sample := min(n, sampleSize)
	seen, most := int64(0), memory/bytesEach(x.settings)
	scaled := func(sentences int) int64 { return seen * int64(n) / int64(sentences) }
	for k := range sample {
		if err := progress("Estimating the size of the table", k, sample); err != nil {
			return 0, err
		}
		// Stop as soon as the limit is passed for certain, or probably by far.
		judgedBy := min(sample, max(k+1, fewest))
		if !x.Each(k*stride%sample*n/sample, func(*Instance) bool { seen++; return scaled(sample) <= most && scaled(judgedBy) <= 4*most }) {
			return 0, tooLarge(x.settings, memory)
		}
	}
	return int(scaled(sample)), nil
}
