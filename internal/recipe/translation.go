package recipe

import (
	"fmt"

	"phraselab/internal/message"
)

// The order of a language model is the number of words in its longest n-grams.
const (
	DefaultOrder = 4 // suits corpora of up to some million sentences
	MaxOrder     = 10
)

// CheckOrder returns an error unless a language model can have that order.
func CheckOrder(order int) error {
	if order < 1 || order > MaxOrder {
		return message.Message{
			Problem: fmt.Sprintf("a language model cannot have the order %d", order),
			Remedy:  fmt.Sprintf("Choose one from 1 to %d", MaxOrder),
		}
	}
	return nil
}

// Search bounds the decoder's search for the best translation.
//
// The keys of stored results have a Search as package fmt prints it. So its
// fields must stay in this order, and it must not get a String method.
type Search struct {
	Stack      int `json:"stack"`      // hypotheses kept for each number of covered words
	Distortion int `json:"distortion"` // the longest jump between source phrases
	Options    int `json:"options"`    // translations tried for each source phrase
}

// The widest search.
const (
	MaxStack      = 100_000
	MaxDistortion = 24 // the decoder has a bit for each word that a jump can reach
	maxOptions    = 100_000
)

// DefaultSearch returns the settings of the reference runs with Moses.
func DefaultSearch() Search {
	return Search{Stack: 100, Distortion: 6, Options: 30}
}

// Check returns an error if a setting is out of its range.
func (s Search) Check() error {
	settings := []struct {
		name               string
		value, least, most int
	}{
		{name: "stack size", value: s.Stack, least: 1, most: MaxStack},
		{name: "distortion limit", value: s.Distortion, least: 0, most: MaxDistortion},
		{name: "number of options", value: s.Options, least: 1, most: maxOptions},
	}
	for _, setting := range settings {
		if setting.value < setting.least || setting.value > setting.most {
			return message.Message{
				Problem: fmt.Sprintf("the %s cannot be %d", setting.name, setting.value),
				Remedy:  fmt.Sprintf("Choose one from %d to %s", setting.least, message.Commas(setting.most)),
			}
		}
	}
	return nil
}
