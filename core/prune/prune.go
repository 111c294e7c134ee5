// Package prune is significance pruning of phrase tables, as Johnson et al.
// (2007, section 2) define it.
//
// A phrase table has many pairs (s, t) whose two phrases met only by chance.
// Three steps remove them:
//
//  1. [Count] counts the sentence pairs that hold s, that hold t, and that hold
//     both (section 2.2).
//  2. [fisher.Table.Score] turns those counts into −ln p. The higher that is, the
//     less chance explains them.
//  3. [Keep] keeps the pairs whose score reaches a threshold (section 2.3).
//
// Two thresholds are special (section 2.4). Much of a table is 1-1-1 pairs, whose
// phrases occur once each, and together. All of them score [Alpha], so
// Alpha + [Epsilon] just removes them, and Alpha − Epsilon just keeps them.
//
// This package reads the whole corpus for each pair, so it suits small examples
// and tests. The prune command and package core get the same counts from an
// index, and also know gaps and hierarchical rules.
//
// Later versions may add fields to the structs. Name the fields when you write
// one of them down.
package prune

import (
	"math"
	"slices"

	"phraselab/core/fisher"
)

// A SentencePair is a sentence and its translation, each as a list of words.
type SentencePair struct {
	Source []string
	Target []string
}

// A PhrasePair is an entry of a phrase table, without its probabilities. Two
// words are the same only if all their bytes are.
type PhrasePair struct {
	Source []string // s
	Target []string // t
}

// Count returns C(s,t), C(s), C(t) and N for a phrase pair (section 2.2).
//
// A sentence holds a phrase if it has its words in a row. It counts once, however
// often it has them, and whatever they are aligned to. Every sentence holds a
// phrase without words. The time is in proportion to the words of the corpus.
func Count(corpus []SentencePair, pair PhrasePair) fisher.Table {
	counts := fisher.Table{N: len(corpus)}
	for _, sentences := range corpus {
		hasSource := holds(sentences.Source, pair.Source)
		hasTarget := holds(sentences.Target, pair.Target)
		if hasSource {
			counts.Source++
		}
		if hasTarget {
			counts.Target++
		}
		if hasSource && hasTarget {
			counts.Both++
		}
	}
	return counts
}

// holds reports whether a sentence has the words of a phrase in a row.
func holds(sentence, phrase []string) bool {
	for start := 0; start+len(phrase) <= len(sentence); start++ {
		if slices.Equal(sentence[start:start+len(phrase)], phrase) {
			return true
		}
	}
	return false
}

// Keep returns the entries whose score reaches a threshold, in their order
// (section 2.3). It calls Count once for each entry.
//
// An entry whose phrases never meet scores 0. So does one with a side that has
// no words, which the prune command keeps without a test instead.
func Keep(corpus []SentencePair, entries []PhrasePair, threshold float64) []PhrasePair {
	var kept []PhrasePair
	for _, pair := range entries {
		score := Count(corpus, pair).Score()
		if Reaches(score, threshold) {
			kept = append(kept, pair)
		}
	}
	return kept
}

// Reaches reports whether a score is kept at a threshold: whether it is at least
// that high, or misses it by no more than 1e-9, which is taken for rounding.
func Reaches(score, threshold float64) bool {
	const rounding = 1e-9
	return score >= threshold-rounding
}

// IsOneOneOne reports whether counts are those of a 1-1-1 pair (section 2.4). No
// other pair with C(s,t) = 1 scores as high.
func IsOneOneOne(counts fisher.Table) bool {
	return counts.Both == 1 && counts.Source == 1 && counts.Target == 1
}

// Alpha returns α = ln n for a corpus of n sentence pairs, where n is at least 1.
// It is the score of a 1-1-1 pair, whose p-value is 1/n.
func Alpha(n int) float64 { return math.Log(float64(n)) }

// Epsilon is ε: how far the thresholds α + ε and α − ε lie from α. The paper asks
// only that it be small.
const Epsilon = 0.001
