package scan

import (
	"math"
	"strconv"

	"phraselab/core/internal/portable"
	"phraselab/core/internal/table"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// AppendLine appends a table line with its extras and a line feed.
func AppendLine(dst, line []byte, x recipe.Extras, r *report.EntryScore) []byte {
	if x.Feature {
		dst, line = appendFeature(dst, line, r.Score)
	}
	dst = append(dst, line...)
	if x.Counts {
		dst = append(dst, " |||"...)
		for _, n := range [...]int{r.Both, r.Source, r.Target} {
			dst = strconv.AppendInt(append(dst, ' '), int64(n), 10)
		}
	}
	if x.Score {
		dst = appendScore(append(dst, " ||| "...), r.Score)
	}
	return append(dst, '\n')
}

// appendFeature appends a line up to the end of its scores and one more score,
// and returns the rest of the line.
func appendFeature(dst, line []byte, score float64) (_, rest []byte) {
	const most = 88 // e^88 is nearly the largest number that Moses can read
	var e table.Entry
	_, _ = e.Parse(line) // it was checked when it was scored
	end := e.ScoreEnd(e.Scores())
	dst = append(append(dst, e.Line()[:end]...), ' ')
	return strconv.AppendFloat(dst, portable.Exp(min(most, math.Round(score*1e4)/1e6)), 'g', 6, 64), e.Line()[end:]
}

// appendScore writes six decimals without trailing zeros. More would show the
// last bits, in which one platform's logarithms differ from another's.
func appendScore(dst []byte, score float64) []byte {
	millionths := int64(math.Round(score * 1e6))
	dst = strconv.AppendInt(dst, millionths/1e6, 10)
	if fraction := millionths % 1e6; fraction > 0 {
		dst = append(dst, '.')
		for unit := int64(1e5); fraction > 0; unit /= 10 {
			dst = append(dst, byte('0'+fraction/unit))
			fraction %= unit
		}
	}
	return dst
}
