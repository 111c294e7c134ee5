// Package chance measures how much of a table's significance is chance, class by
// class. It is the fast form of package noise, which has the definition (Tomeh et al.
// 2009, after Moore 2004).
//
// A class has a set S of source phrases and a set T of target phrases. Of all pairs in
// S × T, observed(β) score at least β, and expected(β) would under a null hypothesis.
// Noise is expected / observed.
//
// These are the steps of the paper's section 4, from the third on:
//
//	3, 4  A Collector puts the entries into classes, and gathers S and T (classes.go, phrases.go).
//	      A Model finds the sentences of those phrases (model.go).
//	5     Observe counts the pairs that reach each β (curves.go, count.go).
//	6     Expect sums the expected counts exactly (exact.go, tails.go), or counts again in
//	      shuffled corpora (simulate.go).
//	7, 8  Package report divides the one by the other, and finds the thresholds.
//
// S × T has billions of pairs even for a small corpus, so they are never listed:
//
//   - Phrases that occur in just the same sentences are a group, and are counted as
//     one phrase with a weight (groups.go).
//   - A pair whose phrases never meet scores 0, which reaches no β. So only those that
//     meet are visited, by way of an inverted index (index.go).
//   - A score depends only on C(s), C(t) and C(s,t). The groups with one C(s), or one
//     C(t), are a stratum (groups.go). Pairs are added up by their two strata and their
//     C(s,t), and each such sum is scored once (pairs.go).
//   - Each sum goes into a histogram of scores, which gives the counts for all β at
//     once (histogram.go).
package chance
