package metric

import (
	"math"

	"phraselab/internal/core/portable"
)

// BLEU (Papineni et al. 2002) is the geometric mean of the precisions of 1- to
// 4-grams, times a penalty for output that is shorter than the references.

// A row has the matches of each order, the output's n-grams of each order, and
// the length of the closest reference.
const (
	bleuOrder     = 4
	bleuTotals    = bleuOrder
	bleuReference = 2 * bleuOrder
	bleuWidth     = bleuReference + 1
)

type bleuCounter struct {
	wordReader
	ngrams trie
}

func newBLEU(o Options) counter { return &bleuCounter{wordReader: newWordReader(o)} }

func (b *bleuCounter) setReferences(references []string) {
	b.wordReader.setReferences(references)
	b.index(&b.ngrams, bleuOrder)
}

func (b *bleuCounter) count(output string, row []int64) {
	words := b.read(output)
	b.ngrams.match(words, row, nil)
	for n := range bleuOrder {
		row[bleuTotals+n] = ngramsIn(len(words), n+1)
	}
	row[bleuReference] = b.closestLength(len(words))
}

func bleuScore(sum []int64) float64 {
	if sum[0] == 0 || sum[bleuTotals+bleuOrder-1] == 0 {
		return 0
	}
	return 100 * brevityPenalty(sum) * math.Sqrt(math.Sqrt(precisionProduct(sum, bleuOrder)))
}

// segmentBLEU leaves out the orders that a short segment has no n-grams of.
func segmentBLEU(row []int64) float64 {
	orders := int(row[bleuTotals])
	if row[0] == 0 || orders >= bleuOrder {
		return bleuScore(row)
	}
	return 100 * brevityPenalty(row) * portable.Exp(portable.Log(precisionProduct(row, orders))/float64(orders))
}

// precisionProduct multiplies the precisions of the first orders. Those without
// a match are smoothed as in mteval: they count 1/2, 1/4 and 1/8 of a match.
func precisionProduct(sum []int64, orders int) float64 {
	product, pretended := 1.0, 1.0
	for n := range orders {
		matches := float64(sum[n])
		if matches == 0 {
			pretended /= 2
			matches = pretended
		}
		product *= matches / float64(sum[bleuTotals+n])
	}
	return product
}

func brevityPenalty(sum []int64) float64 {
	if sum[bleuTotals] >= sum[bleuReference] {
		return 1
	}
	return portable.Exp(1 - float64(sum[bleuReference])/float64(sum[bleuTotals]))
}

// The length ratio is the one in the brevity penalty. A row has the length of
// the output and that of the closest reference.
type lengthCounter struct{ wordReader }

func newLength(o Options) counter { return &lengthCounter{newWordReader(o)} }

func (l *lengthCounter) count(output string, row []int64) {
	length := len(l.read(output))
	row[0], row[1] = int64(length), l.closestLength(length)
}

func lengthScore(sum []int64) float64 {
	if sum[1] == 0 {
		return 0
	}
	return float64(sum[0]) / float64(sum[1])
}
