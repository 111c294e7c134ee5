package extract

import (
	"cmp"
	"slices"
	"strings"

	"phraselab/core/flexibility"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/internal/report"
)

// Translations returns the usage of each translation of a phrase on the given
// side, the most frequent first, with at most so many contexts at each end. That
// is Table 1 of Sennrich (2013) for any phrase, and needs no built table.
//
// It looks in the listed sentence pairs, which must include all that have the
// phrase. Rules that differ only in how their nonterminals are linked count as one.
func (x *Extractor) Translations(
	given int, phrase []corpus.Word, sentences []int, contexts int, progress parallel.Progress,
) ([]report.Usage, error) {
	other := corpus.OtherSide(given)
	translations := newTrie()
	tallies := map[uint32]*tally{} // by translation
	count := func(in *Instance) bool {
		if slices.Equal(in.Symbols[given], phrase) {
			translation := translations.add(in.Symbols[other])
			if tallies[translation] == nil {
				tallies[translation] = &tally{}
			}
			tallies[translation].add(x, given)
		}
		return true
	}
	for k, sentence := range sentences {
		if err := progress("Collecting contexts", k, len(sentences)); err != nil {
			return nil, err
		}
		x.Each(sentence, count)
	}

	sides := x.corpus.Sides()
	var usages []report.Usage
	for translation, t := range tallies {
		u := t.usage(sides[given].Vocabulary, contexts, nil)
		u.Phrases[given] = phraseText(sides[given].Vocabulary, phrase)
		u.Phrases[other] = phraseText(sides[other].Vocabulary, translations.symbols(nil, translation))
		usages = append(usages, u)
	}
	slices.SortFunc(usages, func(a, b report.Usage) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), strings.Compare(a.Phrases[other], b.Phrases[other]))
	})
	scoreTranslations(usages)
	return usages, nil
}

// scoreTranslations sets the frequency and the flexibility of all translations
// of one phrase, from their counts.
func scoreTranslations(usages []report.Usage) {
	var count float64
	var distinct [2]int // by end, N₁₊(•, s, •)
	for _, u := range usages {
		count += u.Count
		distinct[report.Left] += u.Distinct[report.Left]
		distinct[report.Right] += u.Distinct[report.Right]
	}
	for i := range usages {
		u := &usages[i]
		u.Frequency = u.Count / count
		for end := range u.Flexibility {
			u.Flexibility[end] = flexibility.Counts{Pair: u.Distinct[end], Phrase: distinct[end]}.Score()
		}
	}
}

// phraseText returns symbols as a table writes them, without a label.
func phraseText(v *corpus.Vocabulary, symbols []corpus.Word) string {
	words := make([]string, len(symbols))
	for i, symbol := range symbols {
		words[i] = Spell(v, symbol)
	}
	return strings.Join(words, " ")
}

// A tally counts the instances of a phrase or of a pair, and how often each word
// stands beside them. The zero value is ready to use.
type tally struct {
	count  float64
	beside [2]map[corpus.Word]float64 // by end: report.Left and report.Right
}

// add counts the given side of the extractor's current instance.
func (t *tally) add(x *Extractor, given int) {
	if t.beside[report.Left] == nil {
		t.beside = [2]map[corpus.Word]float64{report.Left: {}, report.Right: {}}
	}
	left, right := x.Contexts(given)
	weight := float64(x.instance.Weight)
	t.count += weight
	t.beside[report.Left][left] += weight
	t.beside[report.Right][right] += weight
}

// usage returns the counts of a pair, with at most so many contexts at each end.
// Context.All comes from the tally of the given phrase, unless that is nil.
func (t *tally) usage(v *corpus.Vocabulary, most int, ofPhrase *tally) report.Usage {
	u := report.Usage{Count: t.count}
	for end, words := range t.beside {
		var contexts []report.Context
		for word, count := range words {
			context := report.Context{Word: v.Spelling(word), Count: count}
			if ofPhrase != nil {
				context.All = ofPhrase.beside[end][word]
			}
			contexts = append(contexts, context)
		}
		slices.SortFunc(contexts, func(a, b report.Context) int {
			return cmp.Or(cmp.Compare(b.Count, a.Count), strings.Compare(a.Word, b.Word))
		})
		u.Distinct[end] = len(contexts)
		u.Contexts[end] = slices.Clone(contexts[:min(most, len(contexts))]) // which frees the rest
	}
	return u
}
