package scan

import (
	"math"
	"strconv"

	"phraselab/core/internal/portable"
	"phraselab/core/internal/table"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// AppendLine appends a well-formed line of a table with its extras, and a line feed.
// With all three extras, that is
//
//	source ||| target ||| scores feature ||| other fields ||| C(s,t) C(s) C(t) ||| score
func AppendLine(dst, line []byte, extras recipe.Extras, e *report.EntryScore) []byte {
	if extras.Feature {
		dst = appendWithFeature(dst, line, e.Score)
	} else {
		dst = append(dst, line...)
	}
	if extras.Counts {
		dst = append(dst, " |||"...)
		for _, count := range [...]int{e.Both, e.Source, e.Target} {
			dst = append(dst, ' ')
			dst = strconv.AppendInt(dst, int64(count), 10)
		}
	}
	if extras.Score {
		dst = append(dst, " ||| "...)
		dst = appendScore(dst, e.Score)
	}
	return append(dst, '\n')
}

// appendWithFeature appends a line with one more column after the table's own scores.
func appendWithFeature(dst, line []byte, score float64) []byte {
	var parsed table.Entry
	_, _ = parsed.Parse(line) // it was checked when it was scored
	line = parsed.Line()
	end := parsed.ScoreEnd(parsed.Scores())

	dst = append(dst, line[:end]...)
	dst = append(dst, ' ')
	dst = strconv.AppendFloat(dst, feature(score), 'g', 6, 64)
	return append(dst, line[end:]...)
}

// feature returns e^(score/100). A decoder takes the logarithm of each column, and so
// gets the score on a scale like that of its other features.
func feature(score float64) float64 {
	const largest = 88 // e^88 is nearly the largest number that Moses can read
	// Rounding the score to four decimals drops the bits that differ between platforms.
	exponent := math.Round(score*1e4) / (1e4 * 100)
	return portable.Exp(min(largest, exponent))
}

// appendScore writes six decimals without trailing zeros. More would show the
// last bits, in which one platform's logarithms differ from another's.
func appendScore(dst []byte, score float64) []byte {
	const million = 1_000_000
	millionths := int64(math.Round(score * million))
	dst = strconv.AppendInt(dst, millionths/million, 10)

	fraction := millionths % million
	if fraction > 0 {
		dst = append(dst, '.')
	}
	// One digit at a time, from the tenths on, until only zeros are left.
	for unit := int64(million / 10); fraction > 0; unit /= 10 {
		dst = append(dst, byte('0'+fraction/unit))
		fraction %= unit
	}
	return dst
}
