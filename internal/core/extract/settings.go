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
	"cmp"
	"fmt"
	"slices"

	"phraselab/internal/message"
)

// A Kind is a kind of table.
type Kind string

// The kinds.
const (
	Phrases Kind = "phrases"
	Rules   Kind = "rules"
	Gappy   Kind = "gappy"
)

// The kinds of smoothing.
const (
	GoodTuring = "good-turing"
	KneserNey  = "kneser-ney"
	ZensNey    = "zens-ney"
)

// Settings say what is extracted, and how it is scored.
type Settings struct {
	Kind Kind `json:"kind"`
	// MaxLength is the most words that a side may span. 0 means 7 for phrases,
	// 10 for rules, and no limit for gappy phrases.
	MaxLength   int    `json:"maxLength"`
	Cepts       int    `json:"cepts"` // the most in a gappy entry
	Gaps        int    `json:"gaps"`  // the most on each of its sides
	Smoothing   string `json:"smoothing"`
	Flexibility bool   `json:"flexibility"`
	Variant     int    `json:"variant"` // of flexibility for rules: 1, 2 or 3; 0 means 3
}

const (
	longest  = 200 // symbols of a side, so that a place in it fits a byte
	maxCepts = 20
	maxGaps  = 50
)

// Check returns an error if the settings make no sense.
func (s Settings) Check() error {
	var problem, remedy string
	switch {
	case !slices.Contains([]Kind{Phrases, Rules, Gappy}, s.Kind):
		problem, remedy = "the kind of table is unknown", "Choose phrases, rules or gappy"
	case s.MaxLength < 0 || s.MaxLength > longest:
		problem, remedy = "the greatest length is out of range", fmt.Sprintf("Choose from 1 to %d", longest)
	case s.Kind == Gappy && (s.Cepts < 1 || s.Cepts > maxCepts || s.Gaps < 0 || s.Gaps > maxGaps):
		problem, remedy = "the number of cepts or gaps is out of range", fmt.Sprintf("Choose from 1 to %d cepts, and from 0 to %d gaps", maxCepts, maxGaps)
	case !slices.Contains([]string{"", GoodTuring, KneserNey, ZensNey}, s.Smoothing):
		problem, remedy = "the smoothing "+message.Quote([]byte(s.Smoothing))+" is unknown", "Choose good-turing, kneser-ney or zens-ney"
	case s.Variant < 0 || s.Variant > 3:
		problem, remedy = "the variant of flexibility is unknown", "Choose H1, H2 or H3"
	default:
		return nil
	}
	return message.Message{Problem: problem, Remedy: remedy}
}

func (s Settings) span() int {
	return cmp.Or(s.MaxLength, map[Kind]int{Phrases: 7, Rules: 10, Gappy: longest}[s.Kind])
}

// measures returns how many flexibility scores each direction gets.
func (s Settings) measures() int {
	switch {
	case !s.Flexibility:
		return 0
	case s.Kind == Rules && cmp.Or(s.Variant, 3) == 3:
		return 3
	}
	return 2
}

// Scores returns how many scores each entry gets.
func (s Settings) Scores() int { return 4 + 2*s.measures() }

// smaller names the settings that make a table smaller.
func (s Settings) smaller() string {
	if s.Kind == Gappy {
		return fmt.Sprintf("the cepts (now %d) or the gaps (now %d)", s.Cepts, s.Gaps)
	}
	return fmt.Sprintf("the max length (now %d)", s.span())
}
