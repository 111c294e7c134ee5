package lm

import (
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/internal/message"
)

// A Listing is the n-grams of a text, with their probabilities and back-off weights.
// It is all that a file needs. To look n-grams up, compile it.
type Listing struct {
	Notices   []message.Message
	Discounts []Discounts // by order less 1

	file   string
	may    Resources
	words  vocabulary
	text   []Word  // each sentence between <s> and </s>, and one more <s> after the last
	levels []level // by length less 1
}

// A level has the n-grams of one length. Unigrams have their words' numbers, and all
// others are numbered in the order in which the text first has them. Each list is
// by that number.
type level struct {
	firstEnds []uint32 // the place in the text where the n-gram first ends; nil for unigrams
	contexts  []uint32 // the number, one level down, of all but its last word
	probs     []float32
	backoffs  []float32 // nil for the longest n-grams, which are no contexts
}

// newListing returns a listing with the words and the text of a side, but no n-grams yet.
func newListing(side *corpus.Side, may Resources) (*Listing, error) {
	l := &Listing{file: side.Name, may: may, words: newVocabulary()}
	places := len(side.Words) + len(side.Starts) // the side has one mark for each sentence already
	if err := l.checkSize(int64(places)*bytesPerPlace + int64(side.Vocabulary.Len())*bytesPerWord); err != nil {
		return nil, err
	}
	modelWords := make([]Word, side.Vocabulary.Len()) // by the corpus's numbers, which start at 1
	for w := 1; w < len(modelWords); w++ {
		modelWords[w] = l.words.add(side.Vocabulary.Spelling(corpus.Word(w)))
		l.words.written[modelWords[w]] = side.Vocabulary.Written(corpus.Word(w))
	}

	marks := 0 // how often the side itself has <s> or </s>, which are skipped
	text := flat.Make[Word](places)[:0]
	text = append(text, start)
	for line := range side.Starts {
		before := len(text)
		for _, corpusWord := range side.Sentence(line) {
			if w := modelWords[corpusWord]; w == start || w == End {
				marks++
			} else {
				text = append(text, w)
			}
		}
		if len(text) > before {
			text = append(text, End, start)
		}
	}
	if len(text) == 1 {
		return nil, message.Message{
			File:    side.Name,
			Problem: "the file has no words",
			Remedy:  "Choose a text with one sentence to a line",
		}
	}
	if marks > 0 {
		l.Notices = append(l.Notices, marksNotice(side.Name, marks))
	}
	l.text = text
	return l, nil
}

func marksNotice(file string, marks int) message.Message {
	return message.Message{
		File: file,
		Problem: message.Count(marks, "mark", "marks") +
			" <s> or </s> in the text did not count as words, since each line gets its own",
	}
}

// Counts returns the number of unigrams, of bigrams, and so on.
func (l *Listing) Counts() []int {
	counts := make([]int, len(l.levels))
	for i, level := range l.levels {
		counts[i] = len(level.contexts)
	}
	return counts
}

// size returns the number of all n-grams.
func (l *Listing) size() (grams int) {
	for _, count := range l.Counts() {
		grams += count
	}
	return grams
}

// checkSize returns an error unless the vocabulary and so many more bytes fit in memory.
func (l *Listing) checkSize(bytes int64) error {
	fault := l.may.check(l.size(), bytes+int64(len(l.words.written))*bytesPerWord)
	if fault == nil {
		return nil
	}
	fault.File = l.file
	return *fault
}
