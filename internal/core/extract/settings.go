// Package extract builds phrase tables from a word-aligned corpus, as Moses
// does (Koehn et al. 2003), with flexibility scores (Sennrich 2013).
//
// The stages, each in its own file:
//
//  1. An Extractor lists the instances in one sentence pair: contiguous phrases
//     (phrases.go), hierarchical rules (rules.go) or gappy phrases (gappy.go).
//  2. Build numbers their phrases (trie.go), sorts them, and counts (build.go).
//  3. Write scores each entry (smooth.go, lexicon.go, flexibility.go) and prints it (write.go).
package extract

import (
	"fmt"
)

// smaller names the settings that make a table smaller.
func smaller(s Settings) string {
	if s.Kind == Gappy {
		return fmt.Sprintf("the cepts (now %d) or the gaps (now %d)", s.Cepts, s.Gaps)
	}
	return fmt.Sprintf("the max length (now %d)", s.MaxSpan())
}
