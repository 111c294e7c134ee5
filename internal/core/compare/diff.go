package compare

import (
	"slices"
	"unicode"

	"phraselab/internal/core/metric/tokenize"
)

// A span is where a word stands in its segment.
type span struct{ from, to int }

// Diff marks the words of two segments that are not in their longest common subsequence.
func Diff(a, b string, byCharacter bool) (ofA, ofB []Piece) {
	numbers := map[string]int{}
	number := func(segment string, spans []span) []int {
		words := make([]int, len(spans))
		for i, s := range spans {
			word := segment[s.from:s.to]
			if numbers[word] == 0 {
				numbers[word] = len(numbers) + 1
			}
			words[i] = numbers[word]
		}
		return words
	}
	spansA, spansB := findWords(a, byCharacter), findWords(b, byCharacter)
	keptA, keptB := make([]bool, len(spansA)), make([]bool, len(spansB))
	markCommon(number(a, spansA), number(b, spansB), keptA, keptB)
	return pieces(a, spansA, keptA), pieces(b, spansB, keptB)
}

// findWords takes runs of letters and digits for words, and each other visible
// character for a word of its own. By character, only ASCII makes runs.
func findWords(segment string, byCharacter bool) (spans []span) {
	inRun := false
	for i, r := range segment {
		end := i + len(string(r))
		joins := (unicode.IsLetter(r) || unicode.IsDigit(r)) && (!byCharacter || r <= unicode.MaxASCII)
		switch {
		case tokenize.IsSpace(r):
		case joins && inRun:
			spans[len(spans)-1].to = end
		case unicode.IsMark(r) && len(spans) > 0 && spans[len(spans)-1].to == i:
			spans[len(spans)-1].to, joins = end, inRun // an accent stays with its letter
		default:
			spans = append(spans, span{i, end})
		}
		inRun = joins
	}
	return spans
}

// markCommon marks a longest common subsequence, in memory that grows with the
// lengths and not with their product (Hirschberg 1975): it halves a, finds where
// b is best cut to go with the halves, and treats each half likewise.
func markCommon(a, b []int, keptA, keptB []bool) {
	if len(a) == 0 || len(b) == 0 {
		return
	}
	if len(a) == 1 {
		if j := slices.Index(b, a[0]); j >= 0 {
			keptA[0], keptB[j] = true, true
		}
		return
	}
	half, cut := len(a)/2, 0
	front, back := commonLengths(a[:half], b), commonLengths(reversed(a[half:]), reversed(b))
	for j := range front {
		if front[j]+back[len(b)-j] > front[cut]+back[len(b)-cut] {
			cut = j
		}
	}
	markCommon(a[:half], b[:cut], keptA[:half], keptB[:cut])
	markCommon(a[half:], b[cut:], keptA[half:], keptB[cut:])
}

// commonLengths returns, for each j, the length of the longest common subsequence of a and b[:j].
func commonLengths(a, b []int) []int {
	lengths := make([]int, len(b)+1)
	for _, x := range a {
		diagonal := 0
		for j, y := range b {
			if x == y {
				diagonal++
			}
			diagonal, lengths[j+1] = lengths[j+1], max(diagonal, lengths[j], lengths[j+1])
		}
	}
	return lengths
}

func reversed(words []int) []int {
	words = slices.Clone(words)
	slices.Reverse(words)
	return words
}

// pieces cuts a segment around each run of words that were not kept.
func pieces(segment string, spans []span, kept []bool) (all []Piece) {
	done := 0
	cut := func(to int, changed bool) {
		if to > done {
			all, done = append(all, Piece{Text: segment[done:to], Changed: changed}), to
		}
	}
	for i, s := range spans {
		if !kept[i] && (i == 0 || kept[i-1]) {
			cut(s.from, false)
		}
		if !kept[i] && (i+1 == len(spans) || kept[i+1]) {
			cut(s.to, true)
		}
	}
	cut(len(segment), false)
	return all
}
