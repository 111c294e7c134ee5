package recipe

import (
	"fmt"
	"slices"

	"phraselab/internal/message"
)

// Extraction says what is extracted from an aligned corpus to make a phrase
// table, and how it is scored.
type Extraction struct {
	Kind TableKind `json:"kind"`
	// MaxLength is the most words that a side may span. 0 means 7 for phrases,
	// 10 for rules, and MaxPhraseLength for gappy phrases.
	MaxLength   int    `json:"maxLength"`
	Cepts       int    `json:"cepts"`     // the most in a gappy entry
	Gaps        int    `json:"gaps"`      // the most on each of its sides
	Smoothing   string `json:"smoothing"` // GoodTuring, KneserNey, ZensNey, or "" for none
	Flexibility bool   `json:"flexibility"`
	Variant     int    `json:"variant"` // of flexibility for rules: FlexH1, FlexH2 or FlexH3; 0 means FlexH3
}

// A TableKind says what the entries of a phrase table are.
type TableKind string

// The kinds of phrase table.
const (
	Phrases TableKind = "phrases" // contiguous phrases
	Rules   TableKind = "rules"   // hierarchical rules, with nonterminals
	Gappy   TableKind = "gappy"   // unions of cepts, with gaps of one word each
)

// The kinds of smoothing. The first two change the phrase probabilities, and
// the third the lexical weights.
const (
	GoodTuring = "good-turing"
	KneserNey  = "kneser-ney"
	ZensNey    = "zens-ney"
)

// The variants of flexibility for rules (Sennrich 2013, section 4.1).
const (
	FlexH1 = 1 // the contexts are the words beside the rule
	FlexH2 = 2 // a nonterminal at the rule's edge gives its innermost word instead
	FlexH3 = 3 // as FlexH2, with a third score for what the nonterminals stand for
)

// The highest values that an Extraction may have.
const (
	MaxPhraseLength = 200 // so that a place in a phrase fits a byte
	MaxCepts        = 20
	MaxGaps         = 50
)

// Check returns an error if the settings make no sense.
func (e Extraction) Check() error {
	switch {
	case !slices.Contains([]TableKind{Phrases, Rules, Gappy}, e.Kind):
		return message.Message{
			Problem: "the kind of table is unknown",
			Remedy:  "Choose phrases, rules or gappy",
		}
	case e.MaxLength < 0 || e.MaxLength > MaxPhraseLength:
		return message.Message{
			Problem: "the greatest length is out of range",
			Remedy:  fmt.Sprintf("Choose from 1 to %d", MaxPhraseLength),
		}
	case e.Kind == Gappy && (e.Cepts < 1 || e.Cepts > MaxCepts || e.Gaps < 0 || e.Gaps > MaxGaps):
		return message.Message{
			Problem: "the number of cepts or gaps is out of range",
			Remedy:  fmt.Sprintf("Choose from 1 to %d cepts, and from 0 to %d gaps", MaxCepts, MaxGaps),
		}
	case !slices.Contains([]string{"", GoodTuring, KneserNey, ZensNey}, e.Smoothing):
		return message.Message{
			Problem: "the smoothing " + message.Quote([]byte(e.Smoothing)) + " is unknown",
			Remedy:  "Choose good-turing, kneser-ney or zens-ney",
		}
	case e.Variant < 0 || e.Variant > FlexH3:
		return message.Message{
			Problem: "the variant of flexibility is unknown",
			Remedy:  "Choose H1, H2 or H3",
		}
	}
	return nil
}

// MaxSpan returns the most words that a side may span: MaxLength, or the
// default that 0 stands for.
func (e Extraction) MaxSpan() int {
	switch {
	case e.MaxLength != 0:
		return e.MaxLength
	case e.Kind == Phrases:
		return 7
	case e.Kind == Rules:
		return 10
	}
	return MaxPhraseLength
}

// FlexibilityScores returns how many flexibility scores each direction gets:
// none, left and right, or under FlexH3 one more.
func (e Extraction) FlexibilityScores() int {
	switch {
	case !e.Flexibility:
		return 0
	case e.Kind == Rules && (e.Variant == 0 || e.Variant == FlexH3):
		return 3
	}
	return 2
}

// Scores returns how many scores each entry gets. Each of the two directions
// has a probability, a lexical weight, and its flexibility scores.
func (e Extraction) Scores() int { return 2 * (2 + e.FlexibilityScores()) }
