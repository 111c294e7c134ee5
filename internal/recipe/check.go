package recipe

import (
	"fmt"
	"slices"

	"phraselab/internal/message"
)

// CheckChoice returns an error that lists the choices, unless value is one of them.
func CheckChoice[S ~string](what string, value S, choices []S) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("there is no %s called %s", what, message.Quote([]byte(value))),
		Remedy:  "Choose " + message.JoinWords(choices, "or"),
	}
}

// CheckCount returns an error unless 1 ≤ n ≤ most.
func CheckCount(what string, n, most int) error {
	if 1 <= n && n <= most {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("%s cannot be %s", what, message.Commas(n)),
		Remedy:  "Choose a number from 1 to " + message.Commas(most),
	}
}
