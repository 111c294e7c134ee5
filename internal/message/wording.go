package message

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Commas writes n with thousands separators: 53,408.
func Commas(n int) string {
	if n < 0 {
		return "-" + Commas(-n)
	}
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes n with the noun that fits it: "1 entry", "2,000 entries".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Commas(n) + " " + many
}

// Size writes a number of bytes in decimal units: 18.4 MB.
func Size(n int64) string {
	switch {
	case n >= 1e9:
		return fmt.Sprintf("%.2f GB", float64(n)/1e9)
	case n >= 1e6:
		return fmt.Sprintf("%.1f MB", float64(n)/1e6)
	case n >= 1e3:
		return fmt.Sprintf("%.0f kB", float64(n)/1e3)
	}
	return Count(int(n), "byte", "bytes")
}

// Percent writes part/whole to one decimal. It never rounds a share to
// nothing or to everything.
func Percent(part, whole int) string {
	share := 100 * float64(part) / float64(whole)
	switch {
	case part == 0:
		return "0%"
	case part == whole:
		return "100%"
	case share < 0.05:
		return "<0.1%"
	case share >= 99.95:
		return ">99.9%"
	default:
		return fmt.Sprintf("%.1f%%", share)
	}
}

// Shorten cuts s to at most limit characters, of which the last then marks the cut.
// The limit must be positive.
func Shorten(s string, limit int) string {
	if utf8.RuneCountInString(s) <= limit {
		return s
	}
	return string([]rune(s)[:limit-1]) + "…"
}

// Quote sets a piece of a user's file into a message: shortened, in quotes,
// with control characters escaped.
func Quote(piece []byte) string {
	const longest = 60
	// Go's quoting does the escaping. Its straight quotes give way to curly ones, so
	// those inside need no backslash.
	quoted := strconv.Quote(Shorten(string(piece), longest))
	escaped := quoted[1 : len(quoted)-1]
	return "“" + strings.ReplaceAll(escaped, `\"`, `"`) + "”"
}
