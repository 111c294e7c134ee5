package decode

import (
	"bytes"
	"fmt"
	"math"
	"strings"

	"phraselab/core/internal/lm"
	"phraselab/internal/recipe"
)

// A Translation is one path through the search.
type Translation struct {
	Text     string   // in normal form, as references are
	Phrases  []Phrase // in the order of the translation
	Features recipe.FeatureVector
	Fixed    float64 // the part of the score that no weight changes: the cost of copied words
	Score    float64

	entries *Entries
	path    []int // for each phrase: the index of its entry in entries, or copied
}

// A Phrase is the translation of the source words from Start up to End.
type Phrase struct {
	Start, End int
	Words      int // that it adds
	Entry      int // its place in the table
}

// Copied reports whether the phrase is a source word that the table has no entry for.
func (p Phrase) Copied() bool { return p.Entry == copied }

// describe works out the words and the features of a path. The search keeps only
// weighted sums, so this is the plain definition of a translation's score.
func (d *Decoder) describe(sentence Sentence, path []*arc) Translation {
	t := Translation{
		Text:     d.textOf(sentence, path),
		Phrases:  make([]Phrase, len(path)),
		Features: make(recipe.FeatureVector, len(d.Weights)),
		entries:  d.Entries,
		path:     make([]int, len(path)),
	}
	logProb := 0.0 // to base 10
	state := d.Model.Start()
	lastEnd := int32(0)
	for i, a := range path {
		o := a.option
		t.Phrases[i] = Phrase{Start: int(a.start), End: int(a.end), Words: len(o.words), Entry: copied}
		t.path[i] = o.entry
		if o.entry == copied {
			t.Fixed += copyScore
		} else {
			t.Phrases[i].Entry = d.Entries.entries[o.entry].place
			for column, log := range d.Entries.logScoresOf(o.entry) {
				t.Features[recipe.TableFeatures+column] += float64(log)
			}
		}
		t.Features[recipe.WordPenaltyFeature] -= float64(len(o.words))
		t.Features[recipe.PhrasePenaltyFeature]++

		t.Features[recipe.DistortionFeature] -= math.Abs(float64(a.start - lastEnd))
		lastEnd = a.end

		ofPhrase, next := d.Model.ScoreAll(state, o.words)
		logProb += ofPhrase
		state = next
	}
	ofEnd, _ := d.Model.Score(state, lm.End)
	t.Features[recipe.LanguageModelFeature] = (logProb + ofEnd) * math.Ln10
	t.Score = d.Weights.Dot(t.Features) + t.Fixed
	return t
}

// textOf returns the target words of a path, with spaces between them.
func (d *Decoder) textOf(sentence Sentence, path []*arc) string {
	var words []byte
	for _, a := range path {
		if a.option.entry == copied {
			words = append(words, sentence[a.start]...)
			words = append(words, ' ')
			continue
		}
		for _, w := range d.Entries.targetOf(a.option.entry) {
			words = append(words, d.Entries.vocabulary.spellings[w]...)
			words = append(words, ' ')
		}
	}
	return string(bytes.TrimSuffix(words, []byte(" ")))
}

// Respell changes Text to the user's own spelling: that of the table, and for copied words, that of
// the source, which is given as it was written.
func (t *Translation) Respell(source []string) {
	var words []string
	for i, entry := range t.path {
		if entry == copied {
			words = append(words, source[t.Phrases[i].Start])
			continue
		}
		for _, w := range t.entries.targetOf(entry) {
			words = append(words, t.entries.vocabulary.written[w])
		}
	}
	t.Text = strings.Join(words, " ")
}

// Targets returns the words of each phrase.
func (t *Translation) Targets() []string {
	words := Sentence(strings.Split(t.Text, " "))
	targets := make([]string, len(t.Phrases))
	for i, p := range t.Phrases {
		targets[i] = words[:p.Words].String()
		words = words[p.Words:]
	}
	return targets
}

// Segmented returns the text with the source words after each phrase, as in
// Moses' “a man |0-1| runs |2-2|”.
func (t *Translation) Segmented() string {
	var pieces []string
	for i, target := range t.Targets() {
		if target != "" {
			pieces = append(pieces, target)
		}
		p := t.Phrases[i]
		pieces = append(pieces, fmt.Sprintf("|%d-%d|", p.Start, p.End-1))
	}
	return strings.Join(pieces, " ")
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
			words += p.End - p.Start
			if p.Copied() {
				copies++
			}
		}
	}
	return copies, words
}
