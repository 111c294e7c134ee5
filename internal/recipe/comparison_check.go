package recipe

import (
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/message"
)

// CheckChoice returns an error that lists the choices, unless value is one of them.
func CheckChoice[S ~string](what string, value S, choices []S) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("there is no %s called %s", what, message.Quote([]byte(value))),
		Remedy:  "Choose " + JoinWords(choices, "or"),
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

// JoinWords joins items as a sentence does: "a, b and c".
func JoinWords[S ~string](items []S, conjunction string) string {
	var b strings.Builder
	for i, item := range items {
		switch {
		case i == 0:
		case i == len(items)-1:
			b.WriteString(" " + conjunction + " ")
		default:
			b.WriteString(", ")
		}
		b.WriteString(string(item))
	}
	return b.String()
}
