package testkit

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"phraselab/core/prune"
)

// A Sample is a random corpus with a table, small enough for brute force. The
// method packages take its fields, and the engine takes its Files.
type Sample struct {
	Corpus  []prune.SentencePair
	Entries []prune.PhrasePair
}

// DrawSample draws at least one sentence pair and at most so many, with some
// entries. No sentence or phrase is empty.
//
// Source words are small letters, and most are translated by their capitals. So
// some phrases go together, while others meet by chance.
func DrawSample(t *rapid.T, mostSentences int) Sample {
	var s Sample
	for range rapid.IntRange(1, mostSentences).Draw(t, "sentences") {
		source := Words("abcdefgh", 1, 6).Draw(t, "source")
		target := strings.ToUpper(source)
		if oneIn(t, 4, "mistranslated") {
			target = Words("ABCDEFGH", 1, 6).Draw(t, "target")
		}
		s.Corpus = append(s.Corpus, prune.SentencePair{Source: strings.Fields(source), Target: strings.Fields(target)})
	}
	for range rapid.IntRange(1, 12).Draw(t, "entries") {
		sentences := rapid.SampledFrom(s.Corpus).Draw(t, "origin")
		entry := prune.PhrasePair{Source: drawPhrase(t, sentences.Source), Target: drawPhrase(t, sentences.Target)}
		if oneIn(t, 8, "invented") { // the corpus may lack this phrase, or even its words
			entry.Source = strings.Fields(Words("abz", 1, 3).Draw(t, "phrase"))
		}
		s.Entries = append(s.Entries, entry)
	}
	return s
}

// oneIn is true about once in n times. A failing case shrinks towards false.
func oneIn(t *rapid.T, n int, label string) bool { return rapid.IntRange(1, n).Draw(t, label) == n }

// drawPhrase draws a run of a sentence's words.
func drawPhrase(t *rapid.T, sentence []string) []string {
	start := rapid.IntRange(0, len(sentence)-1).Draw(t, "start")
	end := rapid.IntRange(start+1, len(sentence)).Draw(t, "end")
	return sentence[start:end]
}

// Files returns the text of the corpus's two sides, and of the table.
func (s Sample) Files() (source, target, table string) {
	for _, sentences := range s.Corpus {
		source += strings.Join(sentences.Source, " ") + "\n"
		target += strings.Join(sentences.Target, " ") + "\n"
	}
	return source, target, TableOf(s.Entries)
}

// TableOf returns entries as the lines of a table, each with the one score 1.
func TableOf(entries []prune.PhrasePair) string {
	var table strings.Builder
	for _, entry := range entries {
		fmt.Fprintf(&table, "%s ||| %s ||| 1\n", strings.Join(entry.Source, " "), strings.Join(entry.Target, " "))
	}
	return table.String()
}
