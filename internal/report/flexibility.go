package report

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"phraselab/internal/recipe"
)

// The two ends of a phrase, as indexes into an array that has one element for each.
const (
	Left  = 0
	Right = 1
)

// A Usage sums up the contexts of a phrase pair, seen from one side: the given
// phrase with one of its translations.
type Usage struct {
	Phrases     [2]string  `json:"phrases"`     // by side
	Count       float64    `json:"count"`       // of extractions
	Frequency   float64    `json:"frequency"`   // its share of the given phrase's extractions
	Flexibility [2]float64 `json:"flexibility"` // Left and Right
	// Contexts has the commonest words to the Left and to the Right, the
	// commonest first. Distinct counts all such words.
	Contexts [2][]Context `json:"contexts"`
	Distinct [2]int       `json:"distinct"`
}

// A Context is a word beside the given phrase of a Usage.
type Context struct {
	Word  string  `json:"word"`  // "" for the edge of the sentence
	Count float64 `json:"count"` // extractions of the pair beside this word
	// All counts the given phrase beside this word under any translation. It is
	// set only in the usages of a corpus's most frequent pairs.
	All float64 `json:"all"`
}

// LessFlexibleEnd returns the end, Left or Right, with less flexibility.
func (u *Usage) LessFlexibleEnd() int {
	if u.Flexibility[Right] < u.Flexibility[Left] {
		return Right
	}
	return Left
}

// Neighbour returns the commonest context at the less flexible end.
func (u *Usage) Neighbour() Context { return u.Contexts[u.LessFlexibleEnd()][0] }

// Inflexibility is high for a pair that is frequent, and much less flexible than
// its frequency suggests: ln count · ln(frequency / flexibility).
func (u *Usage) Inflexibility() float64 {
	return math.Log(u.Count) * math.Log(u.Frequency/u.Flexibility[u.LessFlexibleEnd()])
}

// IsFragment reports whether a pair looks like a piece of a fixed expression.
// Low flexibility alone does not show that: a pair also has it for standing next
// to a full stop or an article. So three more things are asked:
//
//   - Two thirds of its extractions have one and the same neighbour.
//   - That neighbour and the pair have no punctuation.
//   - The translation is four times likelier beside that neighbour than elsewhere.
//
// The last needs Context.All.
func (u *Usage) IsFragment() bool {
	inflexible := u.Inflexibility() > 0
	oneNeighbour := 3*u.Neighbour().Count >= 2*u.Count
	beside, elsewhere := u.frequencyByNeighbour()
	return inflexible && oneNeighbour && beside >= 4*elsewhere && !u.hasPunctuation()
}

// frequencyByNeighbour returns the share of the given phrase's extractions that
// have this translation: beside the neighbour, and elsewhere. The second is
// smoothed by adding ½, since the phrase may occur nowhere else.
func (u *Usage) frequencyByNeighbour() (beside, elsewhere float64) {
	neighbour := u.Neighbour()
	pairElsewhere := u.Count - neighbour.Count
	phraseElsewhere := u.Count/u.Frequency - neighbour.All
	return neighbour.Count / neighbour.All, (pairElsewhere + 0.5) / (phraseElsewhere + 1)
}

// hasPunctuation reports whether the pair or its neighbour has a word without
// letters. The edge of the sentence is such a word; a gap is not.
func (u *Usage) hasPunctuation() bool {
	words := strings.Fields(u.Phrases[recipe.SourceSide] + " " + u.Phrases[recipe.TargetSide])
	words = append(words, u.Neighbour().Word)
	return slices.ContainsFunc(words, func(word string) bool {
		return word != "◇" && !strings.ContainsFunc(word, unicode.IsLetter)
	})
}

// Fragments returns the pieces of fixed expressions, the most inflexible first.
func Fragments(usages []Usage) []Usage {
	fragments := slices.DeleteFunc(slices.Clone(usages), func(u Usage) bool { return !u.IsFragment() })
	slices.SortStableFunc(fragments, func(a, b Usage) int {
		return cmp.Compare(b.Inflexibility(), a.Inflexibility())
	})
	return fragments
}
