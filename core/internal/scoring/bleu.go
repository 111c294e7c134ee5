package scoring

import (
	"math"

	"phraselab/core/internal/portable"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// bleu is BLEU (Papineni et al. 2002), on a scale from 0 to 100:
//
//	BLEU = BP · exp(Σ ¼ ln pₙ) = BP · (p₁ p₂ p₃ p₄)^¼
//	pₙ   = matching n-grams / n-grams of the output
//	BP   = 1 if c ≥ r, and else exp(1 − r/c)
//
// An n-gram's matches are clipped: it matches at most as often as one reference has
// it. In the brevity penalty BP, c is the length of the output, and r that of the
// reference whose length is closest. All counts are sums over the segments.
var bleu = Metric{
	Name:         recipe.BLEU,
	Label:        "BLEU",
	Better:       report.HigherIsBetter,
	Decimals:     2,
	Input:        recipe.TextInput,
	Default:      true,
	Tokenizes:    true,
	width:        bleuWidth,
	start:        eachSegmentAlone(newBLEUCounter),
	score:        bleuScore,
	segmentScore: segmentBLEU,
	tooShort:     func(sum []int64) bool { return sum[bleuOutputLength] > 0 && sum[bleuNgrams+bleuOrder-1] == 0 },
}

// bleuOrder is the length of the longest n-grams.
const bleuOrder = 4

// The columns of a row.
const (
	bleuMatches         = 0                       // the matches of each order start here
	bleuNgrams          = bleuMatches + bleuOrder // the output's n-grams of each order start here
	bleuReferenceLength = bleuNgrams + bleuOrder  // r
	bleuWidth           = bleuReferenceLength + 1

	bleuOutputLength = bleuNgrams // c, since the 1-grams are the words
)

func bleuScore(sum []int64) float64 {
	noMatch := sum[bleuMatches] == 0
	noLongestNgram := sum[bleuNgrams+bleuOrder-1] == 0
	if noMatch || noLongestNgram {
		return 0
	}
	// Two square roots make the fourth root. Unlike math.Pow, they have the same bits everywhere.
	geometricMean := math.Sqrt(math.Sqrt(precisionProduct(sum, bleuOrder)))
	return 100 * brevityPenalty(sum) * geometricMean
}

// precisionProduct returns p₁ · p₂ · … up to the given order.
//
// One order without a match would make it 0. So, as in mteval and sacreBLEU, such
// orders are smoothed: the first counts ½ a match, the next ¼, and the third ⅛.
func precisionProduct(sum []int64, orders int) float64 {
	product := 1.0
	smoothed := 1.0
	for n := range orders {
		matches := float64(sum[bleuMatches+n])
		if matches == 0 {
			smoothed /= 2
			matches = smoothed
		}
		product *= matches / float64(sum[bleuNgrams+n])
	}
	return product
}

func brevityPenalty(sum []int64) float64 {
	c := sum[bleuOutputLength]
	r := sum[bleuReferenceLength]
	if c >= r {
		return 1
	}
	return portable.Exp(1 - float64(r)/float64(c))
}

// segmentBLEU leaves out the orders that a short segment has no n-grams of.
func segmentBLEU(row []int64) float64 {
	orders := int(row[bleuOutputLength])
	if row[bleuMatches] == 0 || orders >= bleuOrder {
		return bleuScore(row)
	}
	geometricMean := portable.Exp(portable.Log(precisionProduct(row, orders)) / float64(orders))
	return 100 * brevityPenalty(row) * geometricMean
}

type bleuCounter struct {
	wordReader
	ngrams trie // of the segment's references
}

func newBLEUCounter(options recipe.MetricOptions) counter {
	return &bleuCounter{wordReader: newWordReader(options)}
}

func (c *bleuCounter) setReferences(references []string) {
	c.wordReader.setReferences(references)
	c.indexReferences(&c.ngrams, bleuOrder)
}

func (c *bleuCounter) count(output string, row []int64) {
	words := c.read(output)
	c.ngrams.match(words, row[bleuMatches:], nil)
	for n := range bleuOrder {
		row[bleuNgrams+n] = ngramsIn(len(words), n+1)
	}
	row[bleuReferenceLength] = c.closestLength(len(words))
}
