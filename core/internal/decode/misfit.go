package decode

// A table, a language model and a text that do not belong together still give a translation,
// only a far worse one. These notices say so.

import (
	"fmt"
	"strings"

	"phraselab/core/internal/lm"
	"phraselab/internal/message"
)

const checkTheSource = "Check that the text is in the table's source language, " +
	"and is tokenized and lower-cased as its corpus was"

// Mismatch returns a notice if so many words were copied, a fifth or more, that
// the text cannot be like the table's source side.
func Mismatch(copies, words int) []message.Message {
	const fewestWords = 10 // fewer say too little
	if words < fewestWords || 5*copies < words {
		return nil
	}
	return []message.Message{{
		Problem: message.Percent(copies, words) + " of the source words have no entry in the table, and were copied",
		Remedy:  checkTheSource,
	}}
}

// ExplainAsHeldOut gives any notice of Mismatch the cause that it has when the text was held out
// of the table's own corpus. Stored points have such notices too, so it is done last.
func ExplainAsHeldOut(notices []message.Message) {
	for i, notice := range notices {
		if notice.Remedy == checkTheSource {
			notices[i].Remedy = "They were held out of the corpus, and the rest of it is too small or too varied " +
				"to have them. A larger corpus, tokenized and in lower case, has fewer such words"
		}
	}
}

// otherForms are ways in which a model may write the words of a table, each with its remedy.
var otherForms = []struct {
	of     func(word string) string
	remedy string
}{
	{of: firstFactor, remedy: "The table’s words have factors, and the model’s have none: use a model with factors"},
	{of: strings.ToLower, remedy: "The model is in lower case, and the table is not: use a model of text with capitals"},
	{of: strings.ToUpper, remedy: "The model is in upper case, and the table is not: use a model in the table’s case"},
}

func firstFactor(word string) string {
	first, _, _ := strings.Cut(word, "|")
	return first
}

// UnknownTo returns a notice if a model lacks most of the target words of the entries.
func (t *Entries) UnknownTo(model *lm.Model, file string) []message.Message {
	uses := make([]int, len(t.vocabulary.spellings))
	for _, w := range t.targets {
		uses[w]++
	}
	// lacking counts the uses of the words that the model lacks in some form, and returns the commonest.
	lacking := func(form func(string) string) (count int, commonest string) {
		most := 0
		for w, spelling := range t.vocabulary.spellings {
			if model.Lookup(form(spelling)) != lm.Unknown {
				continue
			}
			count += uses[w]
			if uses[w] > most {
				most = uses[w]
				commonest = spelling
			}
		}
		return count, commonest
	}

	unknown, example := lacking(func(word string) string { return word })
	if 2*unknown <= len(t.targets) {
		return nil
	}
	remedy := "Check that the model is of the table’s target language, and of text that was prepared as its corpus was"
	for _, form := range otherForms {
		if still, _ := lacking(form.of); 2*still < unknown {
			remedy = form.remedy
			break
		}
	}
	problem := fmt.Sprintf("the language model lacks %s of the target words that the table offers for this text, "+
		"such as %s, so it can hardly choose among them",
		message.Percent(unknown, len(t.targets)), message.Quote([]byte(example)))
	return []message.Message{{File: file, Problem: problem, Remedy: remedy}}
}
