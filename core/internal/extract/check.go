package extract

import (
	"bytes"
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

// mosesMisreadings are the words that PhraseLab reads back from a table, and Moses does not.
var mosesMisreadings = []struct {
	misreads func(word []byte) bool
	as       string
	escapes  string
}{
	{misreads: table.IsBracketed, as: "a nonterminal", escapes: "&#91; and &#93; for brackets"},
	{misreads: hasBar, as: "several factors", escapes: "&#124; for the bar"},
}

func hasBar(word []byte) bool { return bytes.IndexByte(word, '|') >= 0 }

// mosesNotices warns of a side's words that Moses would misread in the table. If most words have
// a bar, they are meant as factors.
func mosesNotices(c *corpus.Corpus, side *corpus.Side) []message.Message {
	var notices []message.Message
	for _, kind := range mosesMisreadings {
		var words []corpus.Word
		for w := corpus.End + 1; int(w) < side.Vocabulary.Len(); w++ {
			if kind.misreads([]byte(side.Vocabulary.Spelling(w))) {
				words = append(words, w)
			}
		}
		if len(words) == 0 {
			continue
		}
		example := []byte(side.Vocabulary.Written(words[0]))
		isFactored := hasBar(example) && 2*len(words) > side.Vocabulary.Len()
		if sentence, ok := firstSentenceWith(side, words[0]); ok && !isFactored {
			notices = append(notices, message.Message{
				File: side.Name,
				Line: int(c.Lines[sentence]),
				Problem: fmt.Sprintf("the table has %s that Moses would take for %s, such as %s",
					message.Count(len(words), "word", "words"), kind.as, message.Quote(example)),
				Remedy: "If Moses is to use the table, it needs such words escaped in the corpus, with " + kind.escapes,
			})
		}
	}
	return notices
}

func firstSentenceWith(side *corpus.Side, w corpus.Word) (sentence int, ok bool) {
	for sentence := range side.Starts {
		if slices.Contains(side.Sentence(sentence), w) {
			return sentence, true
		}
	}
	return 0, false
}
