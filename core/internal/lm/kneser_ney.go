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
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/portable"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Estimate returns the interpolated modified Kneser-Ney model of a text. Blank
// lines are no sentences.
func Estimate(side *corpus.Side, order int, may Resources, progress parallel.Progress) (*Listing, error) {
	if err := recipe.CheckOrder(order); err != nil {
		return nil, err
	}
	l, err := newListing(side, may)
	if err != nil {
		return nil, err
	}
	counted, err := l.count(order, progress)
	if err != nil {
		return nil, err
	}
	adjustCounts(counted)
	discounts, failedOrders := estimateDiscounts(counted)
	if len(failedOrders) > 0 {
		l.Notices = append(l.Notices, fallbackNotice(side.Name, failedOrders))
	}
	l.Discounts = discounts
	l.interpolate(counted)
	return l, nil
}

// adjustCounts replaces an n-gram's count by the number of distinct words that
// the text has to its left. A shorter n-gram matters most after contexts that
// the text lacks, and a word that has followed many contexts is likelier to
// follow a new one than a word that is merely frequent.
//
// The longest n-grams, and those that start with <s>, keep their counts: the
// model has nothing to their left. And <s> itself is never predicted.
func adjustCounts(counted []gramCounts) {
	for i, longer := range counted[1:] {
		counts := counted[i].counts
		leftNeighbours := flat.Make[uint32](len(counts))
		for _, suffix := range longer.suffixes {
			leftNeighbours[suffix]++
		}
		for n, distinct := range leftNeighbours {
			if distinct > 0 {
				counts[n] = distinct
			}
		}
	}
	unigrams := counted[0]
	unigrams.counts[start] = 0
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
func estimateDiscounts(counted []gramCounts) (discounts []Discounts, failedOrders []int) {
	for i, grams := range counted {
		var n countsOfCounts
		for _, count := range grams.counts {
			n.add(count)
		}
		d, valid := n.discounts()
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

// interpolate gives each n-gram its probability p and its back-off weight γ, one
// order after another.
func (l *Listing) interpolate(counted []gramCounts) {
	// The context and the suffix of a unigram are the empty n-gram.
	lowerP := []float64{1 / float64(len(l.words.written)-1)} // by suffix: p(w | h′)

	for i, grams := range counted {
		level := &l.levels[i]
		discounts := l.Discounts[i]
		sums := flat.Make[contextSums](len(lowerP))
		for n, count := range grams.counts {
			h := &sums[level.contexts[n]]
			h.total += float64(count)
			h.freed += discounts.of(count)
		}

		p := flat.Make[float64](len(grams.counts))
		eachSpan(l.may.Threads, len(p), func(from, to int) {
			for n := from; n < to; n++ {
				h := &sums[level.contexts[n]]
				discounted := float64(grams.counts[n]) - discounts.of(grams.counts[n])
				// The conversion prevents a fused multiply-add.
				fromLowerOrder := float64(h.freed * lowerP[grams.suffixes[n]])
				p[n] = (discounted + fromLowerOrder) / h.total
			}
		})
		level.probs = l.logarithms(len(p), func(n int) float64 { return p[n] })
		if i > 0 {
			l.levels[i-1].backoffs = l.logarithms(len(sums), func(h int) float64 { return sums[h].gamma() })
		}
		lowerP = p
	}
	unigrams := &l.levels[0]
	unigrams.probs[start] = never
}

// contextSums are the sums over all words v after one context h.
type contextSums struct {
	total float64 // Σ a(hv)
	freed float64 // Σ D(a(hv))
}

// gamma returns γ(h), which is 1 if no word follows h.
func (h *contextSums) gamma() float64 {
	if h.total == 0 {
		return 1
	}
	return h.freed / h.total
}

// logarithms lists log10 of so many probabilities.
func (l *Listing) logarithms(count int, probability func(n int) float64) []float32 {
	logs := flat.Make[float32](count)
	eachSpan(l.may.Threads, count, func(from, to int) {
		for n := from; n < to; n++ {
			logs[n] = log10(probability(n))
		}
	})
	return logs
}

// log10 gives the same bits on every platform. It is never above 0, even where
// rounding has taken p past 1.
func log10(p float64) float32 { return float32(min(0, portable.Log(p)/math.Ln10)) }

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
