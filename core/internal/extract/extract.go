// Package extract builds phrase tables from a word-aligned corpus, as Moses
// does (Koehn et al. 2003), with flexibility scores (Sennrich 2013).
//
// The stages:
//
//  1. An Extractor lists the instances in one sentence pair (extractor.go):
//     contiguous phrases (phrases.go), hierarchical rules (rules.go) or gappy
//     phrases (gappy.go).
//  2. Build keeps a record of each instance (build.go, collect.go, records.go), in which
//     numbers stand for its phrases (keys.go) and for its links (patterns.go).
//  3. It sorts the records by their target phrase, makes an entry of each run of equal
//     ones, and sums up c(t) (count.go).
//  4. Write sorts the entries by their source phrase, and sums up c(s) (entries.go). It prints
//     each (write.go) with its probabilities (smooth.go) and its lexical weights (lexicon.go).
//
// Both sorts deal their records into piles first. Threads can then sort different piles, and piles
// can wait on a disk, so the table need not fit in memory (memory.go).
//
// Flexibility is defined in phraselab/core/flexibility. Its counts come from the
// same runs of records as the entries do, so they are made here, in four files
// that have nothing else:
//
//   - flexibility.go finds the contexts of instances, and counts the distinct ones.
//   - flexibility_annotate.go adds the scores to a table that was made elsewhere.
//   - flexibility_usage.go lists the translations of one phrase, with their contexts.
//   - flexibility_frequent.go lists the contexts of the most frequent pairs.
//
// An array of two is indexed by corpus.Source and corpus.Target, unless its
// comment says otherwise. A symbol is a word, a gap or a nonterminal.
package extract
