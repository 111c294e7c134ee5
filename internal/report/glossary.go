package report

import (
	"slices"
	"strings"
	"unicode/utf8"

	"phraselab/core/fisher"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Glossary is the terms of a corpus, the most term-like first.
type Glossary struct {
	Terms     []Term
	Sentences int // pairs of the corpus
	Notices   []message.Message
}

// A Term is a source phrase with its translations, the best first.
type Term struct {
	Wording
	Translations []TermTranslation
}

// A Wording is a phrase of a glossary.
type Wording struct {
	Key     string // its tokens in lower case, with a space between each two
	Written string // as the corpus usually has it
}

// A TermTranslation is one way in which a term is translated.
type TermTranslation struct {
	Wording
	Count    int     // how often the two are linked
	Share    float64 // of the counts of all the term's translations in the glossary
	Counts   fisher.Table
	Score    float64
	Examples []TermExample // at least one, the easiest to read first
}

// A TermExample is a sentence pair that has a term with one of its translations.
type TermExample struct {
	Sentences [2]MarkedText // by side
}

// MarkedText is a sentence as it is written, cut before and after a phrase.
type MarkedText struct{ Before, Phrase, After string }

func (t MarkedText) String() string { return t.Before + t.Phrase + t.After }

// HasSeveralWays reports whether a term is translated in more than one way. Translations that are
// rare do not count, and neither do those that are only forms of one another.
func (t *Term) HasSeveralWays() bool {
	const leastShare, leastCount = 0.1, 2
	var first string
	for i := range t.Translations {
		other := &t.Translations[i]
		switch {
		case other.Share < leastShare || other.Count < leastCount:
		case first == "":
			first = other.Key
		case !areForms(first, other.Key):
			return true
		}
	}
	return false
}

// areForms guesses whether two phrases differ only by inflection: each two words have one stem.
func areForms(a, b string) bool {
	return slices.EqualFunc(strings.Fields(a), strings.Fields(b), haveOneStem)
}

// haveOneStem reports whether two words differ only in short endings, as “cell” and “cells” do.
func haveOneStem(a, b string) bool {
	const shortestStem, longestEnding = 3, 3
	stem := 0
	for a != "" && b != "" {
		first, size := utf8.DecodeRuneInString(a)
		if !strings.HasPrefix(b, string(first)) {
			break
		}
		a, b = a[size:], b[size:]
		stem++
	}
	ending := max(utf8.RuneCountInString(a), utf8.RuneCountInString(b))
	return ending == 0 || stem >= shortestStem && ending <= longestEnding
}

// A Review is what a user has decided about the pairs of a glossary, by PairKey. It is stored as JSON.
type Review map[string]TermDecision

// PairKey returns the name of a pair in a Review. No key of a term has a bar.
func PairKey(term *Term, translation *TermTranslation) string {
	return term.Key + "|" + translation.Key
}

// A TermDecision is about one pair. The zero value is to have decided nothing.
type TermDecision struct {
	Status TermStatus `json:"status,omitempty"`
	// The user's own wordings, where they are not the corpus's.
	Source string `json:"source,omitempty"`
	Target string `json:"target,omitempty"`
}

// A TermStatus says whether a pair is right.
type TermStatus string

// The statuses.
const (
	Undecided TermStatus = ""
	Accepted  TermStatus = "accepted"
	Rejected  TermStatus = "rejected"
)

// IsSound reports whether a review that came from outside has only known statuses.
func (r Review) IsSound() bool {
	return r.Count(Undecided)+r.Count(Accepted)+r.Count(Rejected) == len(r)
}

// Count returns the number of pairs that have a status.
func (r Review) Count(status TermStatus) int {
	count := 0
	for _, decision := range r {
		if decision.Status == status {
			count++
		}
	}
	return count
}

// A GlossaryExport says how a glossary is written.
type GlossaryExport struct {
	Format       recipe.GlossaryFormat
	Languages    recipe.Languages // for TBX
	Review       Review
	OnlyAccepted bool // otherwise, all pairs that are not rejected
}

// LanguagesOf returns the languages that a corpus names: in its layout if it is one file, and
// otherwise by the endings of the names of its two.
func LanguagesOf(layout *CorpusLayout, sourceFile, targetFile string) recipe.Languages {
	ofFile := func(name string) string {
		for _, part := range slices.Backward(strings.Split(name, ".")[1:]) {
			if code := recipe.AsLanguage(part); len(strings.Split(code, "-")[0]) == 2 && part != "gz" && part != "xz" {
				return code
			}
		}
		return ""
	}
	if layout == nil {
		return recipe.Languages{recipe.SourceSide: ofFile(sourceFile), recipe.TargetSide: ofFile(targetFile)}
	}
	ofColumn := func(column CorpusColumn) string { return ofFile("." + column.Label) }
	return recipe.Languages{recipe.SourceSide: ofColumn(layout.Source), recipe.TargetSide: ofColumn(layout.Target)}
}
