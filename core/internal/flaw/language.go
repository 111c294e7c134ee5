package flaw

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// isOtherLanguage reports whether an output lacks the commonest words of a reference, which even a
// poor translation has. It is false if the reference has no such words, because it is very short,
// or in a script without spaces.
func isOtherLanguage(reference, output []string) bool {
	const commonWords, leastDistinct, leastShare = 20, 60, 0.1
	inReference := countWords(reference)
	if len(inReference) < leastDistinct {
		return false
	}
	byCount := slices.SortedFunc(maps.Keys(inReference), func(a, b string) int {
		return cmp.Or(inReference[b]-inReference[a], strings.Compare(a, b))
	})
	common := slices.DeleteFunc(byCount[:commonWords], func(word string) bool { return inReference[word] < 2 })
	usual := shareOf(common, inReference)
	return usual > leastShare && 4*shareOf(common, countWords(output)) < usual
}

// countWords counts the words of a sample of lines, in lower case and without punctuation.
func countWords(lines []string) map[string]int {
	const sampleSize = 300
	counts := map[string]int{}
	for i := 0; i < len(lines); i += 1 + len(lines)/sampleSize {
		for word := range strings.FieldsSeq(lines[i]) {
			if bare := strings.Trim(word, `.,;:!?"'()-`); bare != "" {
				counts[strings.ToLower(bare)]++
			}
		}
	}
	return counts
}

// shareOf returns the share that some words have of a text with these counts.
func shareOf(words []string, counts map[string]int) float64 {
	some, all := 0, 0
	for _, word := range words {
		some += counts[word]
	}
	for _, count := range counts {
		all += count
	}
	return float64(some) / float64(max(all, 1))
}
