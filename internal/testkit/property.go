package testkit

import (
	"flag"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Property checks a property on the same generated cases in every run. Set
// RAPID_SEED and RAPID_CHECKS to try others, or more.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		Check(t, flag.Set("rapid.seed", "2007"))
	}
	Check(t, flag.Set("rapid.nofailfile", "true"))
	rapid.Check(t, property)
}

// Words generates a run of words, each one of some letters.
func Words(letters string, least, most int) *rapid.Generator[string] {
	words := rapid.SliceOfN(rapid.SampledFrom(strings.Split(letters, "")), least, most)
	return rapid.Map(words, func(w []string) string { return strings.Join(w, " ") })
}
