package protocol

import (
	"maps"
	"slices"
	"strings"

	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// The methods that find examples, for the start page, the lessons and the playground.
var (
	// Story has no words if the corpus has no short sentence pair with links.
	Story = Method[StoryRequest, report.Story]{"story"}
	// Telling returns an entry that makes a good example, or none.
	Telling = Method[TellingRequest, []Row]{"telling"}
	// Sighting returns a short sentence pair that has both phrases, or none.
	Sighting = Method[SightingRequest, []SentencePair]{"sighting"}
	// Decoy returns a target phrase that makes a wrong 1-1-1 pair with the source phrase of a
	// 1-1-1 pair, or "" if their sentence has none.
	Decoy = Method[SightingRequest, string]{"decoy"}
	Toss  = Method[TossRequest, report.Toss]{"toss"}
	Play  = Method[PlayRequest, Played]{"play"}
)

// A StoryRequest asks for one of the sentence pairs that are easiest to follow.
type StoryRequest struct {
	Dataset string
	Choice  int // from 0, the easiest; after the last it starts again
}

// A TellingRequest asks for a good translation with something in each cell of its 2×2 table.
type TellingRequest struct {
	Dataset string
	Single  bool // for a doubtful 1-1-1 pair instead
}

// A SightingRequest asks where a phrase pair occurs.
type SightingRequest struct {
	Dataset string
	Phrases [2]string // by side
}

// A TossRequest asks for one trial of a test.
type TossRequest struct {
	PairRequest
	Trial int // from 0
}

// The limits of the playground.
const (
	MostPlayPairs = 50
	MostPlayWords = 30 // in a sentence
	PlayPageSize  = 10 // entries
)

// A Playground is a small corpus that is typed in. Its JSON is part of links.
type Playground struct {
	// Text has a sentence pair on each line, with a tab, “|||” or “ = ” between the two.
	Text string `json:"text"`
	// Corrections has a line for each sentence pair whose links the user has set. That is the pair's
	// name, a tab, and the links as in a file. They last for as long as the pair's words stay.
	Corrections string           `json:"corrections,omitempty"`
	Sentence    int              `json:"sentence"` // that is shown, from 0
	Threshold   recipe.Threshold `json:"threshold"`
}

// A PlayRequest asks for all that the playground shows.
type PlayRequest struct {
	Playground
	Page int // of the table
}

// Played is a playground's corpus, taken through the pipeline.
type Played struct {
	Sentences int
	Unpaired  []int  // the numbers of the lines that lack one of their sides, and are left out
	TooLarge  string // why the text cannot be played with, or ""; only Sides is then set
	Sides     [2]string

	Story    report.Story // of the sentence that is shown
	Sentence int          // that was asked for, or the nearest
	Name     string       // of that pair, for Playground.Corrections

	Table EntryPage // by score
	Kept  int
}

// ReadCorrections returns the links of a playground's corrections, by the name of their sentence pair.
func ReadCorrections(corrections string) map[string]string {
	byName := map[string]string{}
	for line := range strings.Lines(corrections) {
		if name, links, ok := strings.Cut(strings.TrimSuffix(line, "\n"), "\t"); ok {
			byName[name] = links
		}
	}
	return byName
}

// WriteCorrections is the inverse of ReadCorrections.
func WriteCorrections(byName map[string]string) string {
	var lines strings.Builder
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		lines.WriteString(name + "\t" + byName[name] + "\n")
	}
	return lines.String()
}
