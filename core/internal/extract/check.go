package extract

import (
	"fmt"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/table"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// checkWords refuses a corpus with a word that would be misread in a table.
func checkWords(c *corpus.Corpus, kind recipe.TableKind) error {
	for _, side := range c.Sides() {
		for w := corpus.End + 1; int(w) < side.Vocabulary.Len(); w++ {
			word := []byte(side.Vocabulary.Spelling(w))
			misreading := misreadingOf(word, kind)
			if misreading == "" {
				continue
			}
			if sentence, ok := firstSentenceWith(side, w); ok {
				return message.Message{
					File:    side.Name,
					Line:    int(c.Lines[sentence]),
					Problem: fmt.Sprintf("the word %s would be taken for %s in the table", message.Quote(word), misreading),
					Remedy:  "Escape or remove it, or have the corpus tokenized",
				}
			}
		}
	}
	return nil
}

// misreadingOf returns what a word would be taken for in a kind of table, or ""
// if it would be read as a word.
func misreadingOf(word []byte, kind recipe.TableKind) string {
	switch {
	case string(word) == separator:
		return "the separator of fields"
	case kind == recipe.Rules && table.IsBracketed(word):
		return "a nonterminal"
	case kind == recipe.Gappy && table.IsGap(word):
		return "a gap"
	}
	return ""
}

func firstSentenceWith(side *corpus.Side, w corpus.Word) (sentence int, ok bool) {
	for sentence := range side.Starts {
		if slices.Contains(side.Sentence(sentence), w) {
			return sentence, true
		}
	}
	return 0, false
}
