package protocol

import "phraselab/internal/report"

// The methods for flexibility.
var (
	Idioms       = Method[IdiomsRequest, IdiomPage]{"idioms"}
	Translations = Method[TranslationsRequest, TranslationPage]{"translations"}
)

// The sizes of their answers.
const (
	IdiomsShown       = 12
	TranslationsShown = 6
)

// An IdiomsRequest asks for a page of the frequent but inflexible pairs.
type IdiomsRequest struct {
	Dataset string
	Given   int // the side whose contexts count
	Page    int
}

// An IdiomPage is a page of the ranking, and the pairs to plot.
type IdiomPage struct {
	Rows             []report.Usage
	Page             int
	Total            int            // fragments
	Examined         int            // frequent pairs
	Plotted          []report.Usage // the most frequent ones, and after them the top fragments
	PlottedFragments int
}

// A TranslationsRequest asks for the translations of a phrase, with their contexts.
type TranslationsRequest struct {
	Dataset string
	Given   int       // the side of that phrase
	Phrases [2]string // by side; the other side's may be empty
}

// A TranslationPage has the most frequent translations, and the one asked for.
type TranslationPage struct {
	Translations []report.Usage
	Total        int
	Chosen       int // in Translations; -1 if the pair is never extracted
}
