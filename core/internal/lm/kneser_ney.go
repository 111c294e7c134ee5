package lm

// Interpolated modified Kneser-Ney smoothing (Chen and Goodman 1998), as KenLM
// does it. For a word w after the words h, where h′ is h without its first word,
//
//	p(w | h) = (a(hw) − D(a(hw))) / Σ a(hv)  +  γ(h) · p(w | h′)
//	γ(h)     = Σ D(a(hv)) / Σ a(hv)
//
// The sums go over all words v. An n-gram's count a is adjusted (adjustCounts),
// and a discount D is taken off it (estimateDiscounts). γ(h) is the share of the
// probability that the discounts free, and it is spread as the next lower order
// would spread it (interpolate). Below the unigrams, all words but <s> are
// equally likely.
//
// If the text never has hw, the first term is 0. So γ(h) is the back-off weight
// of h, and only the text's n-grams need be listed.

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/portable"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Estimate returns the interpolated modified Kneser-Ney model of a text, and the
// discounts of each order. Blank lines are no sentences. It stops if the model
// would take more than so many bytes of memory.
func Estimate(side *corpus.Side, order int, memory int64, progress parallel.Progress) (*Model, []Discounts, error) {
	if err := recipe.CheckOrder(order); err != nil {
		return nil, nil, err
	}
	t := newTree(order, memory)
	c := counter{tree: t}
	if err := c.countText(side, progress); err != nil {
		return nil, nil, err
	}
	adjustCounts(t, c.counts)
	discounts, failedOrders := estimateDiscounts(t, c.counts)
	interpolate(t, c.counts, discounts)

	var notices []message.Message
	if c.marks > 0 {
		notices = append(notices, marksNotice(side.Name, c.marks))
	}
	if len(failedOrders) > 0 {
		notices = append(notices, fallbackNotice(side.Name, failedOrders))
	}
	return compile(t, notices), discounts, nil
}

// adjustCounts replaces an n-gram's count by the number of distinct words that
// the text has to its left. A shorter n-gram matters most after contexts that
// the text lacks, and a word that has followed many contexts is likelier to
// follow a new one than a word that is merely frequent.
//
// The longest n-grams, and those that start with <s>, keep their counts: the
// tree has nothing to their left.
func adjustCounts(t *tree, counts []uint32) {
	leftNeighbours := make([]uint32, len(t.grams))
	for _, g := range t.grams[1:] {
		leftNeighbours[g.suffix]++
	}
	for n, distinct := range leftNeighbours {
		if distinct > 0 {
			counts[n] = distinct
		}
	}
}

// Discounts are what is taken off a count of 1, of 2, and of 3 or more. Having
// three in place of one is the modification of Kneser-Ney.
type Discounts [3]float64

// of returns D(count).
func (d Discounts) of(count uint32) float64 {
	if count == 0 {
		return 0
	}
	return d[min(count, 3)-1]
}

// fallbackDiscounts serve where a text gives no valid ones.
var fallbackDiscounts = Discounts{0.5, 1, 1.5}

// estimateDiscounts returns the discounts of each order, and the orders that had
// to take the fallback.
func estimateDiscounts(t *tree, counts []uint32) (discounts []Discounts, failedOrders []int) {
	byOrder := make([]countsOfCounts, t.order)
	for n := 1; n < len(t.grams); n++ {
		byOrder[t.grams[n].length-1].add(counts[n])
	}
	for i, counted := range byOrder {
		d, valid := counted.discounts()
		if !valid {
			d = fallbackDiscounts
			failedOrders = append(failedOrders, i+1)
		}
		discounts = append(discounts, d)
	}
	return discounts, failedOrders
}

// countsOfCounts has, at k, the number nₖ of one order's n-grams whose adjusted
// count is k. The discounts need n₁ to n₄.
type countsOfCounts [5]float64

func (n *countsOfCounts) add(count uint32) {
	if count < uint32(len(n)) {
		n[count]++
	}
}

// discounts is Chen and Goodman's equation 26:
//
//	D(k) = k − (k+1) · Y · nₖ₊₁ / nₖ,   where Y = n₁ / (n₁ + 2n₂)
//
// In a small text that can divide by 0, or give a discount that frees nothing.
func (n *countsOfCounts) discounts() (d Discounts, valid bool) {
	for k := 1; k <= len(d); k++ {
		if n[k] == 0 {
			return d, false
		}
		numerator := float64(k+1) * n[1] * n[k+1]
		denominator := (n[1] + 2*n[2]) * n[k]
		d[k-1] = float64(k) - numerator/denominator
	}
	return d, slices.Min(d[:]) > 0
}

// interpolate gives each n-gram its probability p and its back-off weight γ.
func interpolate(t *tree, counts []uint32, discounts []Discounts) {
	total := make([]float64, len(t.grams)) // by h: Σ a(hv)
	freed := make([]float64, len(t.grams)) // by h: Σ D(a(hv))
	for n := 1; n < len(t.grams); n++ {
		g := &t.grams[n]
		total[g.context] += float64(counts[n])
		freed[g.context] += discounts[g.length-1].of(counts[n])
	}

	// p(w | h′) belongs to the suffix of hw, which is shorter and so comes first.
	// The suffix of a unigram is the empty n-gram.
	p := make([]float64, len(t.grams))
	p[NoContext] = 1 / float64(len(t.words)-1)
	for _, n := range t.byLength() {
		g := &t.grams[n]
		discounted := float64(counts[n]) - discounts[g.length-1].of(counts[n])
		fromLowerOrder := float64(freed[g.context] * p[g.suffix]) // the conversion prevents a fused multiply-add
		p[n] = (discounted + fromLowerOrder) / total[g.context]
		g.prob = log10(p[n])
		if total[n] > 0 {
			g.backoff = log10(freed[n] / total[n])
		}
	}
	t.grams[t.add(NoContext, start)].prob = never
}

// log10 gives the same bits on every platform. It is never above 0, even where
// rounding has taken p past 1.
func log10(p float64) float32 { return float32(min(0, portable.Log(p)/math.Ln10)) }

func marksNotice(file string, marks int) message.Message {
	return message.Message{
		File: file,
		Problem: message.Count(marks, "mark", "marks") +
			" <s> or </s> in the text did not count as words, since each line gets its own",
	}
}

func fallbackNotice(file string, orders []int) message.Message {
	list := make([]string, len(orders))
	for i, order := range orders {
		list[i] = strconv.Itoa(order)
	}
	return message.Message{
		File: file,
		Problem: "the text is too small or too repetitive to estimate Kneser-Ney discounts of order " +
			strings.Join(list, ", ") + ", so 0.5, 1 and 1.5 were used",
	}
}
