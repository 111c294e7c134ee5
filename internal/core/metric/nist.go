package metric

import (
	"context"
	"math"

	"phraselab/internal/core/portable"
	"phraselab/internal/core/text"
)

// NIST (Doddington 2002) adds up, for 1- to 5-grams, the information in the
// matches per n-gram of output. The information of w1..wn is
// log2(count(w1..wn-1) / count(w1..wn)), counted in all references of all
// segments. It stays fixed when segments are resampled.

// A row has the information of each order, the output's n-grams of each order,
// and the mean length of the references.
const (
	nistOrder     = 5
	nistTotals    = nistOrder
	nistReference = 2 * nistOrder
	nistWidth     = nistReference + 1

	bitUnit = 1 << 26 // one bit of information
)

type nistCounter struct {
	wordReader
	all     *trie // the n-grams of all segments, shared between threads
	words   int   // in all segments
	ngrams  trie
	inAll   []uint32 // by node of ngrams: the same n-gram's node in all
	weights []int64  // by node of ngrams
}

func startNIST(ctx context.Context, o Options, references [][]string) (func() counter, error) {
	newReader := func() wordReader {
		w := newWordReader(o)
		w.tokenizer.Mteval = true
		return w
	}
	reader, words := newReader(), 0
	var segments [][]symbol
	for _, reference := range references {
		for i, segment := range reference {
			if i%256 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if !IsBlank(segment) {
				segments = append(segments, appendWords(nil, reader.tokenizer.Split(segment)))
				words += len(segments[len(segments)-1])
			}
		}
	}
	all := new(trie)
	all.reset(nistOrder, words)
	all.add(nil) // all segments count as one reference
	for i, segment := range segments {
		if i%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		all.extend(segment)
	}
	return func() counter { return &nistCounter{wordReader: newReader(), all: all, words: words} }, nil
}

func (c *nistCounter) setReferences(references []string) {
	c.wordReader.setReferences(references)
	c.index(&c.ngrams, nistOrder)
	c.inAll, c.weights = append(c.inAll[:0], 0), append(c.weights[:0], 0)
	zero := text.Hash([]byte("0"))
	for _, n := range c.ngrams.nodes[1:] { // a node comes after its parent
		parent := c.inAll[n.parent]
		self, prefix := *c.all.slot(parent, n.last), c.all.nodes[parent]
		chances := float64(prefix.most)
		// To Perl, and so to mteval, the prefix "0" is as false as the empty one.
		if parent == 0 || prefix.parent == 0 && prefix.last == zero {
			chances = float64(c.words)
		}
		information := portable.Log(chances/float64(c.all.nodes[self].most)) / math.Ln2
		c.inAll, c.weights = append(c.inAll, self), append(c.weights, int64(math.Round(information*bitUnit)))
	}
}

func (c *nistCounter) count(output string, row []int64) {
	words := c.read(output)
	c.ngrams.match(words, row, c.weights)
	for n := range nistOrder {
		row[nistTotals+n] = ngramsIn(len(words), n+1)
	}
	row[nistReference] = meanLength(c.total, len(c.references))
}

func nistScore(sum []int64) float64 {
	if sum[nistTotals] == 0 || sum[nistReference] == 0 {
		return 0
	}
	score := 0.0
	for n := range nistOrder {
		score += float64(sum[n]) / bitUnit / float64(max(sum[nistTotals+n], 1))
	}
	ratio := float64(sum[nistTotals]) * lengthUnit / float64(sum[nistReference])
	if ratio >= 1 {
		return score
	}
	// The penalty is one half for output of two thirds the references' length.
	const logOfThreeHalves = 0.4054651081081644
	shortfall := portable.Log(ratio) / logOfThreeHalves
	return score * portable.Exp(-math.Ln2*shortfall*shortfall)
}
