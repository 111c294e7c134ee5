package lm

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/flat"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/portable"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Discounts are what is taken off a count of 1, of 2, and of 3 or more.
type Discounts [3]float64

func (d Discounts) of(count uint32) float64 {
	if count == 0 {
		return 0
	}
	return d[min(count, 3)-1]
}

// An estimator counts the n-grams of a text.
type estimator struct {
	*tree
	file    string
	counts  []uint32 // by n-gram
	notices []message.Message
}

// Estimate returns the interpolated modified Kneser-Ney model of a text, and the
// discounts of each order. It is the model of Chen and Goodman (1998), as KenLM
// makes it. Blank lines are no sentences. It stops if the model would take more
// than so many bytes of memory.
func Estimate(side *corpus.Side, order int, memory int64, progress parallel.Progress) (*Model, []Discounts, error) {
	if err := recipe.CheckOrder(order); err != nil {
		return nil, nil, err
	}
	e := &estimator{tree: newTree(order, memory), file: side.Name}
	if err := e.count(side, progress); err != nil {
		return nil, nil, err
	}
	e.adjust()
	discounts := e.discounts()
	e.interpolate(discounts)
	return compile(e.tree, e.notices), discounts, nil
}

// count counts all n-grams, in sentences that begin with <s> and end with </s>.
func (e *estimator) count(side *corpus.Side, progress parallel.Progress) error {
	numbers := make([]Word, side.Vocabulary.Len())
	for w := 1; w < len(numbers); w++ {
		numbers[w] = e.addWord([]byte(side.Vocabulary.Spelling(corpus.Word(w))))
	}
	e.counts = make([]uint32, len(e.grams))
	var sentence []Word
	marks, sentences := 0, 0
	for i := range side.Starts {
		if i%1024 == 0 {
			if err := progress("Counting n-grams", i, len(side.Starts)); err != nil {
				return err
			}
		}
		sentence = sentence[:0]
		for _, w := range side.Sentence(i) {
			if numbers[w] == start || numbers[w] == End {
				marks++
			} else {
				sentence = append(sentence, numbers[w])
			}
		}
		if len(sentence) > 0 {
			sentence, sentences = append(sentence, End), sentences+1
			e.countSentence(sentence)
		}
		if fault := e.checkSize(); fault != nil {
			fault.File = e.file
			return *fault
		}
	}
	if sentences == 0 {
		return message.Message{File: e.file, Problem: "the file has no words", Remedy: "Choose a text with one sentence to a line"}
	}
	if marks > 0 {
		problem := message.Count(marks, "mark", "marks") + " <s> or </s> in the text did not count as words, since each line gets its own"
		e.notices = append(e.notices, message.Message{File: e.file, Problem: problem})
	}
	return nil
}

func (e *estimator) countSentence(words []Word) {
	var last [recipe.MaxOrder + 1]State // the n-grams that end at the last word, by length
	last[1] = e.add(NoContext, start)
	for i, w := range words {
		var now [recipe.MaxOrder + 1]State
		for length := 1; length <= min(e.order, i+2); length++ {
			n := e.add(last[length-1], w)
			if int(n) == len(e.counts) {
				e.counts, e.grams[n].suffix = flat.Append(e.counts, 0), now[length-1]
			}
			e.counts[n]++
			now[length] = n
		}
		if last = now; e.checkSize() != nil {
			return
		}
	}
}

// adjust replaces a count by the number of distinct words seen to the left of
// the n-gram. The longest n-grams, and those that start with <s>,
// have none and keep their counts.
func (e *estimator) adjust() {
	neighbours := make([]uint32, len(e.grams))
	for _, g := range e.grams[1:] {
		neighbours[g.suffix]++
	}
	for n, distinct := range neighbours {
		if distinct > 0 {
			e.counts[n] = distinct
		}
	}
}

// discounts estimates each order's from t[k], its number of n-grams with the
// count k (Chen and Goodman's equation 26).
func (e *estimator) discounts() []Discounts {
	tallies := make([][5]float64, e.order)
	for n, g := range e.grams[1:] {
		if count := e.counts[n+1]; count <= 4 {
			tallies[g.length-1][count]++
		}
	}
	all := make([]Discounts, e.order)
	var failed []string
	for i, t := range tallies {
		for k := 1; k <= 3; k++ {
			all[i][k-1] = float64(k) - float64(k+1)*t[1]*t[k+1]/((t[1]+t[2]+t[2])*t[k])
		}
		if slices.Contains(t[1:4], 0) || slices.Min(all[i][:]) <= 0 {
			all[i], failed = Discounts{0.5, 1, 1.5}, append(failed, strconv.Itoa(i+1))
		}
	}
	if failed != nil {
		e.notices = append(e.notices, message.Message{
			File:    e.file,
			Problem: "the text is too small or too repetitive to estimate Kneser-Ney discounts of order " + strings.Join(failed, ", ") + ", so 0.5, 1 and 1.5 were used",
		})
	}
	return all
}

// interpolate gives each n-gram its discounted share of its context's count.
// What the discounts take is spread as the next lower order spreads it, and for
// unigrams evenly over all words but <s>.
func (e *estimator) interpolate(discounts []Discounts) {
	total, taken := make([]float64, len(e.grams)), make([]float64, len(e.grams)) // by context
	for n, g := range e.grams[1:] {
		total[g.context] += float64(e.counts[n+1])
		taken[g.context] += discounts[g.length-1].of(e.counts[n+1])
	}
	p := make([]float64, len(e.grams))
	p[NoContext] = 1 / float64(len(e.words)-1)
	for _, n := range e.byLength() {
		g, count := &e.grams[n], e.counts[n]
		p[n] = (float64(count) - discounts[g.length-1].of(count) + float64(taken[g.context]*p[g.suffix])) / total[g.context]
		if g.prob = log10(p[n]); total[n] > 0 {
			g.backoff = log10(taken[n] / total[n])
		}
	}
	e.grams[e.add(NoContext, start)].prob = never
}

// never is the usual log probability of <s>, which no context predicts.
const never = -99

func log10(p float64) float32 { return float32(min(0, portable.Log(p)/math.Ln10)) }

// A Fit says how well a model predicts a text. The ends of sentences count as words.
type Fit struct {
	Words, Unknown int
	// Perplexity is the inverse of the geometric mean of the words' probabilities.
	Perplexity, WithoutUnknown float64
}

// Fit scores a text that has at least one word.
func (m *Model) Fit(side *corpus.Side) Fit {
	var fit Fit
	var all, unknown float64
	for i := range side.Starts {
		sentence, state := side.Sentence(i), m.Start()
		for k := 0; len(sentence) > 0 && k <= len(sentence); k++ {
			w := End
			if k < len(sentence) {
				w = m.Lookup(side.Vocabulary.Spelling(sentence[k]))
			}
			p, next := m.Score(state, w)
			if state, all, fit.Words = next, all+p, fit.Words+1; w == Unknown {
				unknown, fit.Unknown = unknown+p, fit.Unknown+1
			}
		}
	}
	fit.Perplexity = math.Pow(10, -all/float64(fit.Words))
	fit.WithoutUnknown = math.Pow(10, (unknown-all)/float64(fit.Words-fit.Unknown))
	return fit
}
