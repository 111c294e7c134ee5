package scoring

import (
	"context"
	"strings"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/english"

	"phraselab/core/internal/portable"
	"phraselab/core/internal/scoring/tokenize"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// meteor is METEOR as Meteor 1.5 computes it for English with its modules “exact” and “stem”,
// on a scale from 0 to 1:
//
//	METEOR = P·R / (α·P + (1 − α)·R) · (1 − γ·(chunks / matches)^β)
//
// The words of the output are first aligned one to one with those of the reference
// (meteor_align.go). Precision P and recall R are the weighted shares of matched words on each
// side. A chunk is a run of matches that are adjacent on both sides, so few chunks mean a like
// order of words. All counts are sums over the segments.
var meteor = Metric{
	Name:  "meteor",
	Label: "METEOR",
	Note: "METEOR has exact matches and English stems only, without synonyms and paraphrases, " +
		"so it is lower than most published scores.",
	Better:              report.HigherIsBetter,
	Decimals:            4,
	Input:               recipe.TextInput,
	Tokenizes:           true,
	WeighsFunctionWords: true,
	width:               meteorWidth,
	start:               startMeteor,
	score:               meteorScore,
}

// Meteor's parameters for ranking English translations.
const (
	meteorAlpha = 0.85
	meteorBeta  = 0.2
	meteorGamma = 0.6
)

// Its weights, as whole numbers. A content word weighs 0.75 and a function word 0.25. An exact
// match counts in full, and a match of stems 0.6.
const (
	contentWeight  = 3
	functionWeight = 1
	exactWeight    = 5
	stemWeight     = 3
)

// The columns of a row. The first four are weighted.
const (
	meteorOutputMatched = iota
	meteorOutputWords
	meteorReferenceMatched
	meteorReferenceWords
	meteorMatches
	meteorChunks
	meteorWidth
)

func meteorScore(sum []int64) float64 {
	if sum[meteorMatches] == 0 {
		return 0
	}
	precision := float64(sum[meteorOutputMatched]) / float64(sum[meteorOutputWords])
	recall := float64(sum[meteorReferenceMatched]) / float64(sum[meteorReferenceWords])
	mean := precision * recall / (float64(meteorAlpha*precision) + float64((1-meteorAlpha)*recall))
	if sum[meteorChunks] == 0 {
		return mean
	}
	fragmentation := float64(sum[meteorChunks]) / float64(sum[meteorMatches])
	penalty := float64(meteorGamma * portable.Exp(meteorBeta*portable.Log(fragmentation)))
	return mean * (1 - penalty)
}

// A meteorWord is a word as METEOR sees it.
type meteorWord struct {
	form, stem symbol
	weight     int64
}

type meteorCounter struct {
	tokenizer  tokenize.Tokenizer
	isFunction map[string]bool
	known      map[symbol]meteorWord // by form, since stemming is slow
	references [][]meteorWord
	aligner    meteorAligner
}

func startMeteor(ctx context.Context, options recipe.MetricOptions, _ [][]string) (func() counter, error) {
	isFunction := map[string]bool{}
	for word := range strings.FieldsSeq(options.FunctionWords) {
		isFunction[strings.ToLower(word)] = true
	}
	return func() counter {
		return &meteorCounter{
			tokenizer:  tokenize.Tokenizer{Scheme: options.Tokenizer, Lowercase: options.Lowercase},
			isFunction: isFunction,
			known:      map[symbol]meteorWord{},
			aligner:    meteorAligner{ctx: ctx},
		}
	}, nil
}

func (c *meteorCounter) read(segment string) []meteorWord {
	var words []meteorWord
	for _, written := range c.tokenizer.Split(segment) {
		form := hashing.Bytes(written)
		word, ok := c.known[form]
		if !ok {
			word = c.describe(string(written))
			c.known[form] = word
		}
		words = append(words, word)
	}
	return words
}

func (c *meteorCounter) describe(written string) meteorWord {
	stemmer := snowballstem.NewEnv(written)
	english.Stem(stemmer)
	word := meteorWord{
		form:   hashing.Bytes([]byte(written)),
		stem:   hashing.Bytes([]byte(stemmer.Current())),
		weight: contentWeight,
	}
	if c.isFunction[strings.ToLower(written)] {
		word.weight = functionWeight
	}
	return word
}

func (c *meteorCounter) setReferences(references []string) {
	c.references = c.references[:0]
	for _, reference := range references {
		c.references = append(c.references, c.read(reference))
	}
}

// count takes the reference that gives the segment its best score.
func (c *meteorCounter) count(output string, row []int64) {
	words := c.read(output)
	for k, reference := range c.references {
		counts := c.countAgainst(words, reference)
		if k == 0 || meteorScore(counts[:]) > meteorScore(row) {
			copy(row, counts[:])
		}
	}
}

func (c *meteorCounter) countAgainst(output, reference []meteorWord) (row [meteorWidth]int64) {
	for _, word := range output {
		row[meteorOutputWords] += word.weight * exactWeight
	}
	for _, word := range reference {
		row[meteorReferenceWords] += word.weight * exactWeight
	}

	best := c.aligner.align(output, reference)
	for m := best.last; m != nil; m = m.previous {
		inOutput, inReference := output[m.output], reference[m.reference]
		strength := int64(stemWeight)
		if inOutput.form == inReference.form {
			strength = exactWeight
		}
		row[meteorOutputMatched] += inOutput.weight * strength
		row[meteorReferenceMatched] += inReference.weight * strength
		row[meteorMatches]++
	}

	matches := int(row[meteorMatches])
	isWholeMatch := matches == len(output) && matches == len(reference) && best.chunks == 1
	if !isWholeMatch {
		row[meteorChunks] = int64(best.chunks)
	}
	return row
}
