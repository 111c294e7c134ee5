// Package mismatch finds out why a corpus lacks the phrases of a table.
package mismatch

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"

	"phraselab/internal/core/cooc"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A Diagnosis explains a sample of entries with missing phrases.
type Diagnosis struct {
	Lacking []string // for each entry, a phrase that the corpus lacks, in quotes
	Causes  []string // each with its remedy, the commonest first
	Swapped bool
}

// A cause is one way in which the same text can be prepared differently.
type cause struct {
	advice string
	fold   func(word string) string // makes the two preparations of a word equal
}

var causes = []cause{
	{"Letter case differs between the table and the corpus: use the lower-cased or truecased corpus that the table was built from",
		strings.ToLower},
	{"One of the table and the corpus has Moses escapes such as &apos; and the other does not: escape the corpus as the table is",
		html.UnescapeString},
	{"The table and the corpus have different factors, as in chat|NN: give the corpus the table's factors",
		func(w string) string { surface, _, _ := strings.Cut(w, "|"); return surface }},
}

const untokenized = "The corpus or the table looks untokenized, with punctuation joined to words: use the tokenized corpus that the table was built from, or have this one tokenized"

const oddSpaces = "One of the table and the corpus has no-break spaces or the like, which do not part words, where the other has plain ones: use the same spaces in both"

// Diagnose looks at table lines that each have a phrase missing from the
// corpus. It names each cause that would explain a tenth of them.
func Diagnose(ix *cooc.Index, lines [][]byte, rules bool) Diagnosis {
	var d Diagnosis
	sides := [2]*lexicon{{vocabulary: ix.Corpus.Source.Vocabulary}, {vocabulary: ix.Corpus.Target.Vocabulary}}
	counter := ix.NewCounter()
	count := func(source, target table.Phrase) (found [2]bool) {
		counter.SetSource(source.Encode(nil, sides[0].vocabulary))
		t := counter.Count(target.Encode(nil, sides[1].vocabulary))
		return [2]bool{t.Source > 0, t.Target > 0}
	}
	swapped, votes := 0, map[string]int{}
	e := table.Entry{Rules: rules}
	for _, line := range lines {
		_, _ = e.Parse(line) // it has been parsed before
		phrases := [2]table.Phrase{e.Source(), e.Target()}
		found := count(phrases[0], phrases[1])
		side := max(0, slices.Index(found[:], false))
		d.Lacking = append(d.Lacking, message.Quote(phrases[side].Text()))
		if count(phrases[1], phrases[0]) == [2]bool{true, true} || fitsBetterSwapped(sides, phrases) {
			swapped++
			continue
		}
		for _, advice := range sides[side].explain(phrases[side]) {
			votes[advice]++
		}
	}
	if d.Swapped = 2*swapped > len(lines); d.Swapped {
		d.Causes = []string{fmt.Sprintf("The sides look swapped: make %s the source and %s the target", ix.Corpus.Target.Name, ix.Corpus.Source.Name)}
		return d
	}
	for advice, n := range votes {
		if 10*n >= len(lines) {
			d.Causes = append(d.Causes, advice)
		}
	}
	slices.Sort(d.Causes)
	slices.SortStableFunc(d.Causes, func(a, b string) int { return votes[b] - votes[a] })
	return d
}

// fitsBetterSwapped reports whether each phrase has more of its words on the
// wrong side, which shows swapped sides even when something else differs too.
func fitsBetterSwapped(sides [2]*lexicon, phrases [2]table.Phrase) bool {
	return sides[1].known(phrases[0]) > sides[0].known(phrases[0]) && sides[0].known(phrases[1]) > sides[1].known(phrases[1])
}

// A lexicon is one side's words, as each cause would change them.
type lexicon struct {
	vocabulary *corpus.Vocabulary
	folded     []map[string]bool // by cause; only words that the cause changes
	pieces     map[string]bool   // of words that have punctuation in them
	joined     map[string]bool   // what odd spaces hide inside words: each part, and each two in a row
}

// prepare folds the vocabulary, which only sides with missing phrases need.
func (l *lexicon) prepare() {
	l.pieces, l.joined = map[string]bool{}, map[string]bool{}
	for range causes {
		l.folded = append(l.folded, map[string]bool{})
	}
	for w := 1; w < l.vocabulary.Len(); w++ {
		word := l.vocabulary.Spelling(corpus.Word(w))
		for i, c := range causes {
			if folded := c.fold(word); folded != word {
				l.folded[i][folded] = true
			}
		}
		if strings.ContainsFunc(word, text.IsOddSpace) {
			previous := ""
			for _, part := range strings.Fields(word) {
				l.joined[part], l.joined[previous+" "+part], previous = true, true, part
			}
		}
		if parts := splitAtPunctuation(word); len(parts) > 1 {
			for _, part := range parts {
				l.pieces[part] = true
			}
		}
	}
}

func (l *lexicon) has(word string) bool { return l.vocabulary.Lookup([]byte(word)) != corpus.Unknown }

func (l *lexicon) known(p table.Phrase) int {
	n := 0
	for word := range p.Words() {
		if l.has(string(word)) {
			n++
		}
	}
	return n
}

// explain returns the advice of each cause that fits a missing phrase.
func (l *lexicon) explain(p table.Phrase) []string {
	if l.folded == nil {
		l.prepare()
	}
	var advice []string
	previous := ""
	for w := range p.Words() {
		word := string(text.Normalize(w))
		switch {
		case previous != "" && l.joined[previous+" "+word]:
			advice = append(advice, oddSpaces)
		case previous != "" && len(splitAtPunctuation(previous+word)) > 1 && l.has(previous+word):
			advice = append(advice, untokenized) // the corpus has two words of the table as one
		case !l.has(word):
			advice = append(advice, l.explainWord(word)...)
		}
		previous = word
	}
	slices.Sort(advice)
	return slices.Compact(advice)
}

func (l *lexicon) explainWord(word string) []string {
	for i, c := range causes {
		if folded := c.fold(word); l.folded[i][folded] || l.has(folded) {
			return []string{c.advice}
		}
	}
	lacks := func(part string) bool { return !l.has(part) }
	if l.joined[word] || strings.ContainsFunc(word, text.IsOddSpace) && !slices.ContainsFunc(strings.Fields(word), lacks) {
		return []string{oddSpaces}
	}
	for _, part := range splitAtPunctuation(word) {
		if !l.has(part) && !l.pieces[part] {
			return nil
		}
	}
	return []string{untokenized}
}

// splitAtPunctuation makes each punctuation mark a part of its own, but for
// those that escapes and factors are written with.
func splitAtPunctuation(word string) []string {
	if strings.Contains(word, "|") || html.UnescapeString(word) != word {
		return []string{word}
	}
	var spaced strings.Builder
	for _, r := range word {
		if unicode.IsPunct(r) {
			spaced.WriteString(" " + string(r) + " ")
		} else {
			spaced.WriteRune(r)
		}
	}
	return strings.Fields(spaced.String())
}
