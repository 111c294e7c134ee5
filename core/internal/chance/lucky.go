package chance

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"phraselab/core/fisher"
	"phraselab/core/internal/corpus"
	"phraselab/internal/report"
)

// LuckyPairs returns pairs of single words that meet more than once in the run's corpus, the highest
// scores first, and at most one for each source word. They are examples, so it looks only at the first
// rare words: frequent ones take long, and are seldom lucky.
func (r *Run) LuckyPairs(most int) []report.LuckyPair {
	const mostSentences, mostWords = 20, 3000
	sources, targets := r.Corpus.Source, r.Corpus.Target
	sentencesOf := sentencesByWord(sources)
	targetSentencesOf := sentencesByWord(targets)
	isSpelled := func(side *corpus.Side, word corpus.Word) bool {
		return strings.ContainsFunc(side.Vocabulary.Spelling(word), unicode.IsLetter)
	}

	var lucky []report.LuckyPair
	tried := 0
	for number, sentences := range sentencesOf {
		source := corpus.Word(number)
		if len(sentences) < 2 || len(sentences) > mostSentences || tried == mostWords || !isSpelled(sources, source) {
			continue
		}
		tried++
		var best report.LuckyPair
		for target, both := range r.meetings(sentences) {
			if both < 2 || !isSpelled(targets, target) {
				continue
			}
			counts := fisher.Table{Both: both, Source: len(sentences), Target: len(targetSentencesOf[target]), N: len(r.Pairing)}
			pair := report.LuckyPair{
				Words:  [2]string{sources.Vocabulary.Spelling(source), targets.Vocabulary.Spelling(target)},
				Result: report.EntryScore{Table: counts, Score: counts.Score()},
			}
			if luckierFirst(pair, best) < 0 {
				best = pair
			}
		}
		if best.Result.Both > 0 {
			lucky = append(lucky, best)
		}
	}
	slices.SortFunc(lucky, luckierFirst)
	return lucky[:min(most, len(lucky))]
}

func luckierFirst(a, b report.LuckyPair) int {
	return cmp.Or(cmp.Compare(b.Result.Score, a.Result.Score), slices.Compare(a.Words[:], b.Words[:]))
}

// meetings counts, for each target word, the partners of some source sentences that have it.
func (r *Run) meetings(sentences []uint32) map[corpus.Word]int {
	met := map[corpus.Word]int{}
	for _, sentence := range sentences {
		words := r.Corpus.Target.Sentence(int(r.Pairing[sentence]))
		for at, word := range words {
			if slices.Index(words, word) == at {
				met[word]++
			}
		}
	}
	return met
}

// sentencesByWord lists the sentences that have each word.
func sentencesByWord(side *corpus.Side) [][]uint32 {
	lists := make([][]uint32, side.Vocabulary.Len())
	for sentence := range side.Starts {
		for _, word := range side.Sentence(sentence) {
			if list := lists[word]; len(list) == 0 || list[len(list)-1] != uint32(sentence) {
				lists[word] = append(list, uint32(sentence))
			}
		}
	}
	return lists
}
