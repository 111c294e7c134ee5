// Package terms finds the terms of a parallel corpus, with their translations. It is a thin layer
// over the papers' methods:
//
//  1. Each word is a content word, a function word, or no word at all. The corpus itself shows which
//     (words.go).
//  2. The candidates are the phrase pairs that the alignment allows (Koehn et al. 2003), if both
//     phrases are only words, and start and end in content words (candidates.go), or are names such
//     as “Save As” (names.go). The caller aligns the words' stems (stems.go).
//  3. The caller prunes their table by significance at a Noise level (Johnson et al. 2007; Tomeh et
//     al. 2009).
//  4. Pairs that are only pieces of longer ones are dropped (fragments.go).
//  5. A term's translations are ranked by both translation probabilities, and the terms by how much
//     they look like terms (rank.go).
//  6. Each phrase is given the wording that the raw text usually has (wording.go).
//
// The corpus must be tokenized and in lower case. An array of two is indexed by corpus.Source and
// corpus.Target.
package terms

import (
	"phraselab/core/internal/parallel"
	"phraselab/internal/report"
)

// Glossary takes steps 4 to 6. It is told the counts and the score of each line of the candidates'
// Table, and whether it is significant. The raw lines are those of the corpus's files.
func (c *Candidates) Glossary(
	judged func(entry int) (score *report.EntryScore, isKept bool), raw [2][][]byte, progress parallel.Progress,
) ([]report.Term, error) {
	var significant []*pair
	for entry, p := range c.pairs {
		score, isKept := judged(entry)
		p.score = *score
		if isKept && p.isWhole() {
			significant = append(significant, p)
		}
	}
	ranked := rank(c.withoutFragments(significant))

	writer := newWriter(c.corpus, raw)
	terms := make([]report.Term, len(ranked))
	for i, translations := range ranked {
		if err := progress("Finding how the terms are written", i, len(ranked)); err != nil {
			return nil, err
		}
		terms[i] = writer.term(translations)
	}
	return terms, nil
}
