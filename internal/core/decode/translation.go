package decode

import (
	"fmt"
	"strings"

	"phraselab/internal/core/lm"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Translation is one path through the search.
type Translation struct {
	Text     string
	Phrases  []Phrase // in the order of the translation
	Features recipe.FeatureVector
	Fixed    float64 // the part of the score that no weight changes: the cost of copied words
	Score    float64
}

// A Phrase is the translation of the source words from Start up to End.
type Phrase struct {
	Start, End int
	Words      int // that it adds
	Entry      int // its place in the table
}

// Copied reports whether the phrase is a source word that the table has no entry for.
func (p Phrase) Copied() bool { return p.Entry == copied }

var endOfSentence = []lm.Word{lm.End}

// Targets returns the words of each phrase.
func (t *Translation) Targets() []string {
	words, targets := Split([]byte(t.Text)), make([]string, len(t.Phrases))
	for i, p := range t.Phrases {
		targets[i], words = strings.Join(words[:p.Words], " "), words[p.Words:]
	}
	return targets
}

// Segmented returns the text with the source words after each phrase, as in
// Moses' “a man |0-1| runs |2-2|”.
func (t *Translation) Segmented() string {
	parts := t.Targets()
	for i, p := range t.Phrases {
		parts[i] = strings.TrimPrefix(fmt.Sprintf("%s |%d-%d|", parts[i], p.Start, p.End-1), " ")
	}
	return strings.Join(parts, " ")
}

// Listed returns a line of an n-best list in Moses' format, for the sentence
// that has a number.
func (t *Translation) Listed(sentence int, text string) string {
	return fmt.Sprintf("%d ||| %s ||| %s||| %s", sentence, text, t.Features.Format(" "), recipe.FormatFeature(t.Score))
}

// Texts returns the best translation of each sentence.
func Texts(results [][]Translation) []string {
	texts := make([]string, len(results))
	for i, list := range results {
		texts[i] = list[0].Text
	}
	return texts
}

// CopiedWords counts the source words that the best translations copy, and all.
func CopiedWords(results [][]Translation) (copies, words int) {
	for _, list := range results {
		for _, p := range list[0].Phrases {
			if words += p.End - p.Start; p.Copied() {
				copies++
			}
		}
	}
	return copies, words
}

// Mismatch returns a notice if so many words were copied that the text cannot
// be like the table's source side.
func Mismatch(copies, words int) []message.Message {
	if words < 10 || 5*copies < words {
		return nil
	}
	return []message.Message{{
		Problem: message.Percent(copies, words) + " of the source words have no entry in the table, and were copied",
		Remedy:  "Check that the text is in the table's source language, and is tokenized and lower-cased as its corpus was",
	}}
}
