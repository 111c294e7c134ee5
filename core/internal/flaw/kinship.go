package flaw

import (
	"strings"
	"unicode"
)

// A Wording is some of the words of a text. Two of them show whether their texts are
// translations into one language, or a text and its translation.
type Wording struct {
	lines []bag
	all   bag
}

// A bag counts words, in lower case.
type bag struct {
	counts map[string]int
	size   int
}

func (b *bag) add(word string) {
	if b.counts == nil {
		b.counts = map[string]int{}
	}
	b.counts[word]++
	b.size++
}

// shared returns how many words two bags have in common, with repeats.
func (b bag) shared(other bag) int {
	common := 0
	for word, count := range b.counts {
		common += min(count, other.counts[word])
	}
	return common
}

// WordingOf takes a sample of the lines of a text: the first few, and then some at fixed places, since
// the start of a sorted file is not like the rest. In a script without spaces, each letter is a word.
func WordingOf(lines []string) Wording {
	const firstLines, step, lastLine, enoughBytes = 30, 10, 3000, 1000
	var w Wording
	for i, line := range lines[:min(len(lines), lastLine)] {
		if i >= firstLines && i%step != 0 {
			continue
		}
		var words bag
		isBreak := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }
		for run := range strings.FieldsFuncSeq(strings.ToLower(line[:min(len(line), enoughBytes)]), isBreak) {
			pieces := []string{run}
			if strings.ContainsFunc(run, isUnspaced) {
				pieces = strings.Split(run, "")
			}
			for _, word := range pieces {
				words.add(word)
				w.all.add(word)
			}
		}
		w.lines = append(w.lines, words)
	}
	return w
}

func isUnspaced(r rune) bool {
	return r > unicode.MaxLatin1 &&
		unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer)
}

// fewestWords are needed of each text for a judgement.
const fewestWords = 8

// SaysTheSame reports whether two texts share many words line by line. Two translations of a text
// share half or more. Unrelated lines of one language share about a tenth.
func (w Wording) SaysTheSame(other Wording) bool {
	const leastShare = 0.45
	shared, words := 0, 0
	for i := range min(len(w.lines), len(other.lines)) {
		shared += w.lines[i].shared(other.lines[i])
		words += w.lines[i].size + other.lines[i].size
	}
	return words >= 2*fewestWords && 2*float64(shared) >= leastShare*float64(words)
}

// DiffersInLanguage reports whether two texts share few words, wherever those stand. Even two
// languages share some, such as names.
func (w Wording) DiffersInLanguage(other Wording) bool {
	const mostShare = 0.2
	smaller := min(w.all.size, other.all.size)
	return smaller >= fewestWords && float64(w.all.shared(other.all)) <= mostShare*float64(smaller)
}
