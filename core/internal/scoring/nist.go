package scoring

import (
	"context"
	"math"

	"phraselab/core/internal/portable"
	"phraselab/core/internal/scoring/tokenize"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// nist is NIST (Doddington 2002), as mteval-v13a.pl computes it:
//
//	NIST = BP · Σ (information of the matching n-grams / n-grams of the output), for n from 1 to 5
//	Info(w₁…wₙ) = log₂(count(w₁…wₙ₋₁) / count(w₁…wₙ))
//	BP = exp(β · ln² min(1, length of the output / mean length of the references))
//
// So an n-gram weighs more the less its last word was to be expected. Matches are
// clipped as in BLEU. The counts of Info are those in all references of all
// segments, and stay fixed when segments are resampled.
var nist = Metric{
	Name:      recipe.NIST,
	Label:     "NIST",
	Better:    report.HigherIsBetter,
	Decimals:  4,
	Input:     recipe.TextInput,
	Tokenizes: true,
	width:     nistWidth,
	start:     startNIST,
	score:     nistScore,
}

// nistOrder is the length of the longest n-grams.
const nistOrder = 5

// The columns of a row.
const (
	nistInformation     = 0                           // that of each order starts here, in bitUnits
	nistNgrams          = nistInformation + nistOrder // the output's n-grams of each order start here
	nistReferenceLength = nistNgrams + nistOrder      // the mean, in lengthUnits
	nistWidth           = nistReferenceLength + 1

	nistOutputLength = nistNgrams // since the 1-grams are the words
)

// bitUnit is one bit of information, in fixed point.
const bitUnit = 1 << 26

func nistScore(sum []int64) float64 {
	if sum[nistOutputLength] == 0 || sum[nistReferenceLength] == 0 {
		return 0
	}
	score := 0.0
	for n := range nistOrder {
		bits := float64(sum[nistInformation+n]) / bitUnit
		ngrams := float64(max(sum[nistNgrams+n], 1))
		score += bits / ngrams
	}
	lengthRatio := float64(sum[nistOutputLength]) * lengthUnit / float64(sum[nistReferenceLength])
	return score * nistPenalty(lengthRatio)
}

// nistPenalty returns BP. β is −ln 2 / ln²(3/2), which makes the penalty ½ for an
// output of two thirds the references' length.
func nistPenalty(lengthRatio float64) float64 {
	if lengthRatio >= 1 {
		return 1
	}
	const logOfThreeHalves = 0.4054651081081644
	shortfall := portable.Log(lengthRatio) / logOfThreeHalves
	return portable.Exp(-math.Ln2 * shortfall * shortfall)
}

// referenceCounts are the counts that Info needs. All threads share them.
type referenceCounts struct {
	ngrams trie // of all references of all segments
	words  int  // likewise
}

// information returns Info of an n-gram in bitUnits. It takes the n-gram's node.
func (c *referenceCounts) information(id nodeID) int64 {
	ngram := c.ngrams.nodes[id]
	prefix := c.ngrams.nodes[ngram.parent]
	prefixCount := float64(prefix.most)

	// A 1-gram has the empty prefix, which stands before every word. To Perl, and so
	// to mteval, the prefix "0" is as false as the empty one.
	prefixIsZero := prefix.parent == root && prefix.last == wordZero
	if ngram.parent == root || prefixIsZero {
		prefixCount = float64(c.words)
	}
	bits := portable.Log(prefixCount/float64(ngram.most)) / math.Ln2
	return int64(math.Round(bits * bitUnit))
}

var wordZero = hashing.Bytes([]byte("0"))

func startNIST(ctx context.Context, options recipe.MetricOptions, references [][]string) (func() counter, error) {
	counts, err := countReferences(ctx, newMtevalReader(options), references)
	if err != nil {
		return nil, err
	}
	return func() counter { return &nistCounter{wordReader: newMtevalReader(options), counts: counts} }, nil
}

func newMtevalReader(options recipe.MetricOptions) wordReader {
	reader := newWordReader(options)
	reader.tokenizer.Mteval = true
	return reader
}

// countReferences splits all references into words first, since a trie must know its size in advance.
func countReferences(ctx context.Context, reader wordReader, references [][]string) (*referenceCounts, error) {
	const checkEvery = 256 // segments
	counts := new(referenceCounts)
	var segments [][]symbol
	for _, reference := range references {
		for i, segment := range reference {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if tokenize.IsBlank(segment) {
				continue
			}
			words := appendWords(nil, reader.tokenizer.Split(segment))
			segments = append(segments, words)
			counts.words += len(words)
		}
	}

	// All segments go in as one reference, so that an n-gram's highest count is its total.
	counts.ngrams.reset(nistOrder, counts.words)
	counts.ngrams.add(nil)
	for i, words := range segments {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		counts.ngrams.extend(words)
	}
	return counts, nil
}

type nistCounter struct {
	wordReader
	counts *referenceCounts

	ngrams      trie     // of the segment's references
	inCounts    []nodeID // by node of ngrams: the same n-gram's node in counts
	information []int64  // by node of ngrams
}

func (c *nistCounter) setReferences(references []string) {
	c.wordReader.setReferences(references)
	c.indexReferences(&c.ngrams, nistOrder)

	c.inCounts = append(c.inCounts[:0], root)
	c.information = append(c.information[:0], 0)
	for _, ngram := range c.ngrams.nodes[root+1:] { // a node comes after its parent
		counted := *c.counts.ngrams.slot(c.inCounts[ngram.parent], ngram.last)
		c.inCounts = append(c.inCounts, counted)
		c.information = append(c.information, c.counts.information(counted))
	}
}

func (c *nistCounter) count(output string, row []int64) {
	words := c.read(output)
	c.ngrams.match(words, row[nistInformation:], c.information)
	for n := range nistOrder {
		row[nistNgrams+n] = ngramsIn(len(words), n+1)
	}
	row[nistReferenceLength] = c.meanLength()
}
