// Package mismatch finds out why a corpus lacks the phrases of a table.
//
// A table is built from a corpus, so each of its phrases should be there. When many
// are not, the usual reason is that the sides are swapped, or that the user has the
// same text in another preparation: not in lower case, say, or not tokenized.
//
// Diagnose takes a sample of entries with missing phrases. Each entry votes, either
// for swapped sides, or for the causes that would explain its words (lexicon.go).
package mismatch

import (
	"fmt"
	"slices"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/table"
	"phraselab/internal/message"
)

// A Diagnosis explains a sample of entries with missing phrases.
type Diagnosis struct {
	Lacking []string // for each entry, a phrase that the corpus lacks, in quotes
	Causes  []string // each with its remedy, the commonest first
	Swapped bool
}

// A cause is one way in which the same text can be prepared differently, as the
// user is told of it.
type cause string

const (
	letterCase cause = "Letter case differs between the table and the corpus: " +
		"use the lower-cased or truecased corpus that the table was built from"
	escapes cause = "One of the table and the corpus has Moses escapes such as &apos; and the other does not: " +
		"escape the corpus as the table is"
	factors cause = "The table and the corpus have different factors, as in chat|NN: " +
		"give the corpus the table's factors"
	untokenized cause = "The corpus or the table looks untokenized, with punctuation joined to words: " +
		"use the tokenized corpus that the table was built from, or have this one tokenized"
	oddSpaces cause = "One of the table and the corpus has no-break spaces or the like, which do not part words, " +
		"where the other has plain ones: use the same spaces in both"
)

// Diagnose looks at well-formed table lines that each have a phrase missing from the
// corpus. If most of them fit with the sides swapped, that is the one cause.
// Otherwise it names each cause that would explain a tenth of them.
func Diagnose(index *cooc.Index, lines [][]byte, rules bool) Diagnosis {
	var d Diagnosis
	search := newSearch(index)
	swapped := 0
	votes := map[cause]int{}
	entry := table.Entry{Rules: rules}
	for _, line := range lines {
		_, _ = entry.Parse(line)
		source, target := entry.Source(), entry.Target()
		side, missing := corpus.Source, source
		if hasSource, hasTarget := search.finds(source, target); hasSource && !hasTarget {
			side, missing = corpus.Target, target
		}
		d.Lacking = append(d.Lacking, message.Quote(missing.Text()))

		if search.fitsSwapped(source, target) {
			swapped++
			continue
		}
		for _, c := range search.sides[side].explain(missing) {
			votes[c]++
		}
	}

	if 2*swapped > len(lines) {
		d.Swapped = true
		d.Causes = []string{fmt.Sprintf("The sides look swapped: make %s the source and %s the target",
			index.Corpus.Target.Name, index.Corpus.Source.Name)}
		return d
	}
	d.Causes = commonCauses(votes, len(lines))
	return d
}

// commonCauses returns the causes that have the votes of a tenth of the entries,
// with the most votes first. Ties are in alphabetical order.
func commonCauses(votes map[cause]int, entries int) []string {
	var common []string
	for c, n := range votes {
		if 10*n >= entries {
			common = append(common, string(c))
		}
	}
	slices.Sort(common)
	slices.SortStableFunc(common, func(a, b string) int { return votes[cause(b)] - votes[cause(a)] })
	return common
}

// A search looks for phrases and words in a corpus.
type search struct {
	counter *cooc.Counter
	sides   [2]*lexicon
}

func newSearch(index *cooc.Index) search {
	s := search{counter: index.NewCounter()}
	for side, text := range index.Corpus.Sides() {
		s.sides[side] = &lexicon{vocabulary: text.Vocabulary}
	}
	return s
}

// finds reports whether each of two phrases is on its side of the corpus.
func (s search) finds(source, target table.Phrase) (hasSource, hasTarget bool) {
	s.counter.SetSource(source.Encode(nil, s.sides[corpus.Source].vocabulary))
	counts := s.counter.Count(target.Encode(nil, s.sides[corpus.Target].vocabulary))
	return counts.Source > 0, counts.Target > 0
}

// fitsSwapped reports whether an entry's phrases belong on each other's sides. It is
// enough that each has more of its words there, which shows swapped sides even when
// something else differs too.
func (s search) fitsSwapped(source, target table.Phrase) bool {
	if onSource, onTarget := s.finds(target, source); onSource && onTarget {
		return true
	}
	sourceWords, targetWords := s.sides[corpus.Source], s.sides[corpus.Target]
	return targetWords.countKnown(source) > sourceWords.countKnown(source) &&
		sourceWords.countKnown(target) > targetWords.countKnown(target)
}
