package compare

import (
	"slices"
	"unicode"

	"phraselab/core/internal/scoring/tokenize"
	"phraselab/internal/report"
)

// Diff marks the words of two segments that are not in their longest common subsequence.
// The time grows with the product of their lengths, and the memory with the sum.
func Diff(a, b string, byCharacter bool) (ofA, ofB []report.DiffPiece) {
	spansA := findWords(a, byCharacter)
	spansB := findWords(b, byCharacter)
	numbers := map[string]int{}
	wordsA := numberWords(a, spansA, numbers)
	wordsB := numberWords(b, spansB, numbers)

	commonA := make([]bool, len(wordsA))
	commonB := make([]bool, len(wordsB))
	markCommon(wordsA, wordsB, commonA, commonB)
	return splitIntoPieces(a, spansA, commonA), splitIntoPieces(b, spansB, commonB)
}

// A span is where a word stands in its segment, in bytes.
type span struct{ from, to int }

// findWords takes runs of letters and digits for words, and each other visible
// character for a word of its own. By character, only ASCII makes runs.
func findWords(segment string, byCharacter bool) []span {
	var spans []span
	inRun := false // the character before this one can be joined
	for i, r := range segment {
		end := i + len(string(r))
		last := len(spans) - 1
		joins := (unicode.IsLetter(r) || unicode.IsDigit(r)) && (!byCharacter || r <= unicode.MaxASCII)
		switch {
		case tokenize.IsSpace(r):
		case joins && inRun:
			spans[last].to = end
		case unicode.IsMark(r) && last >= 0 && spans[last].to == i:
			spans[last].to = end
			continue // an accent stays with its letter, and neither starts nor ends a run
		default:
			spans = append(spans, span{from: i, to: end})
		}
		inRun = joins
	}
	return spans
}

// numberWords returns the number of each word, and gives new words new numbers.
func numberWords(segment string, spans []span, numbers map[string]int) []int {
	words := make([]int, len(spans))
	for i, s := range spans {
		word := segment[s.from:s.to]
		if _, known := numbers[word]; !known {
			numbers[word] = len(numbers)
		}
		words[i] = numbers[word]
	}
	return words
}

// markCommon marks a longest common subsequence by Hirschberg's algorithm (1975),
// which needs no grid of all pairs of words. It halves a, finds where b is best split
// to go with the halves, and treats each half likewise.
func markCommon(a, b []int, commonA, commonB []bool) {
	if len(a) == 0 || len(b) == 0 {
		return
	}
	if len(a) == 1 {
		if j := slices.Index(b, a[0]); j >= 0 {
			commonA[0] = true
			commonB[j] = true
		}
		return
	}

	half := len(a) / 2
	front := commonLengths(a[:half], b)
	back := commonLengths(reversed(a[half:]), reversed(b))
	lengthWith := func(split int) int { return front[split] + back[len(b)-split] }
	best := 0
	for split := range len(b) + 1 {
		if lengthWith(split) > lengthWith(best) {
			best = split
		}
	}
	markCommon(a[:half], b[:best], commonA[:half], commonB[:best])
	markCommon(a[half:], b[best:], commonA[half:], commonB[best:])
}

// commonLengths returns, for each j, the length of the longest common subsequence of a and b[:j].
// It is the usual dynamic programming, with one row that each word of a overwrites.
func commonLengths(a, b []int) []int {
	lengths := make([]int, len(b)+1)
	for _, x := range a {
		diagonal := 0
		for j, y := range b {
			if x == y {
				diagonal++
			}
			above := lengths[j+1]
			lengths[j+1] = max(diagonal, lengths[j], above)
			diagonal = above
		}
	}
	return lengths
}

func reversed(words []int) []int {
	words = slices.Clone(words)
	slices.Reverse(words)
	return words
}

// splitIntoPieces splits a segment around each run of words that are not common.
func splitIntoPieces(segment string, spans []span, common []bool) []report.DiffPiece {
	var pieces []report.DiffPiece
	done := 0
	addUpTo := func(end int, changed bool) {
		if end > done {
			pieces = append(pieces, report.DiffPiece{Text: segment[done:end], Changed: changed})
			done = end
		}
	}
	for i, s := range spans {
		if common[i] {
			continue
		}
		if i == 0 || common[i-1] { // a run starts
			addUpTo(s.from, false)
		}
		if i+1 == len(spans) || common[i+1] { // a run ends
			addUpTo(s.to, true)
		}
	}
	addUpTo(len(segment), false)
	return pieces
}
