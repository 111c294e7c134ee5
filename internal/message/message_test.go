package message_test

import (
	"strings"
	"testing"

	"phraselab/internal/message"
)

// checkWording takes what a function gave and what it should give, in turn.
func checkWording(t *testing.T, gotAndWant ...string) {
	t.Helper()
	for i := 0; i < len(gotAndWant); i += 2 {
		if got, want := gotAndWant[i], gotAndWant[i+1]; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestErrorHasOnlyThePartsThatAreSet(t *testing.T) {
	checkWording(t,
		message.Message{File: "f", Line: 3, Problem: "it is odd", Remedy: "Mend it"}.Error(), "f, line 3: it is odd. Mend it.",
		message.Message{File: "f", Line: 1, Problem: "it is odd"}.Error(), "f, line 1: it is odd.",
		message.Message{File: "f", Problem: "it is odd"}.Error(), "f: it is odd.",
		message.Message{Line: 3, Problem: "it is odd"}.Error(), "it is odd.",
	)
}

func TestCommas(t *testing.T) {
	checkWording(t,
		message.Commas(0), "0",
		message.Commas(999), "999",
		message.Commas(-999), "-999",
		message.Commas(-1000), "-1,000",
		message.Commas(1234567), "1,234,567",
	)
}

func TestCount(t *testing.T) {
	checkWording(t,
		message.Count(0, "entry", "entries"), "0 entries",
		message.Count(1, "entry", "entries"), "1 entry",
		message.Count(2000, "entry", "entries"), "2,000 entries",
	)
}

func TestSize(t *testing.T) {
	checkWording(t,
		message.Size(1), "1 byte",
		message.Size(999), "999 bytes",
		message.Size(1000), "1 kB",
		message.Size(1_000_000), "1.0 MB",
		message.Size(18_440_000), "18.4 MB",
		message.Size(1_000_000_000), "1.00 GB",
	)
}

func TestPercentNeverRoundsToNothingOrEverything(t *testing.T) {
	checkWording(t,
		message.Percent(0, 0), "0%",
		message.Percent(0, 8), "0%",
		message.Percent(1, 1e6), "<0.1%",
		message.Percent(6, 1e4), "0.1%",
		message.Percent(1, 8), "12.5%",
		message.Percent(9994, 1e4), "99.9%",
		message.Percent(999_999, 1e6), ">99.9%",
		message.Percent(8, 8), "100%",
	)
}

func TestShortenCountsCharacters(t *testing.T) {
	checkWording(t,
		message.Shorten("été", 3), "été",
		message.Shorten("étés", 3), "ét…",
	)
}

func TestQuote(t *testing.T) {
	checkWording(t,
		message.Quote(nil), "“”",
		message.Quote([]byte("a\x1b[2J \"é\"")), `“a\x1b[2J "é"”`,
		message.Quote([]byte("caf\xe9\u00a0")), `“caf\xe9\u00a0”`,
		message.Quote([]byte(strings.Repeat("é", 61))), "“"+strings.Repeat("é", 59)+"…”",
	)
}
