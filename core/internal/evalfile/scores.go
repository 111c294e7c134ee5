package evalfile

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/message"
)

// largestScore bounds a score. Beyond it, a number is none, and its square may overflow.
const largestScore = 1e15

// numberPattern allows a decimal comma, and Unicode's minus sign.
var numberPattern = regexp.MustCompile(`^[-+−]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`)

// missingScores are what programs write where they have no number.
var missingScores = []string{"nan", "inf", "-inf", "infinity", "-infinity", "na", "n/a", "#n/a", "none", "null"}

// looksLikeScore is true of numbers, and of missingScores in upper or lower case.
func looksLikeScore(cell string) bool {
	if numberPattern.MatchString(cell) {
		return true
	}
	return len(cell) <= len("-infinity") && slices.Contains(missingScores, strings.ToLower(cell))
}

func notAScore(file string, line int, written string) message.Message {
	return message.Message{
		File:    file,
		Line:    line,
		Problem: quote(written) + " is not a score",
		Remedy:  "Give each segment a number such as 0.85, or take the segment out of every file",
	}
}

// A Measure is a metric that a file of scores names. The zero value is an unknown one.
type Measure struct {
	Name          string
	LowerIsBetter bool
}

var knownMeasures = []Measure{
	{Name: "BLEU"}, {Name: "chrF"}, {Name: "COMET"}, {Name: "BLEURT"}, {Name: "METEOR"}, {Name: "BERTScore"},
	{Name: "TER", LowerIsBetter: true}, {Name: "HTER", LowerIsBetter: true}, {Name: "WER", LowerIsBetter: true},
	{Name: "CER", LowerIsBetter: true}, {Name: "MetricX", LowerIsBetter: true},
}

// measureOf returns the metric that a heading names.
func measureOf(heading string) Measure {
	name := strings.TrimSuffix(lettersOf(heading), "score")
	for _, measure := range knownMeasures {
		if name == strings.TrimSuffix(strings.ToLower(measure.Name), "score") {
			return measure
		}
	}
	return Measure{}
}

// indexFold returns the index of a word in a list, in upper or lower case, or -1.
func indexFold(list []string, word string) int {
	return slices.IndexFunc(list, func(item string) bool { return strings.EqualFold(item, word) })
}

func parseScore(cell string) (float64, bool) {
	if !numberPattern.MatchString(cell) {
		return 0, false
	}
	plain := strings.Replace(cell, ",", ".", 1)
	plain = strings.Replace(plain, "−", "-", 1)
	score, err := strconv.ParseFloat(plain, 64)
	return score, err == nil && math.Abs(score) <= largestScore
}

// noteRowNumbers warns of scores that only count the rows.
func (f *File) noteRowNumbers() {
	const fewRows = 10 // so few may rise by 1 by chance
	rows := f.Segments[:f.filledLength()]
	if len(rows) < fewRows {
		return
	}
	for i := 1; i < len(rows); i++ {
		if rows[i].Score != rows[i-1].Score+1 {
			return
		}
	}
	f.note(message.Message{
		Problem: "the scores rise by 1 from row to row, like row numbers",
		Remedy:  "Check that the file has its column of scores",
	})
}

// checkDecimalMarks refuses a file in which 1,250 may mean more than a thousand.
func (f *File) checkDecimalMarks() error {
	withComma, found := f.firstScoreWith(",")
	if !found {
		return nil
	}
	if withPoint, found := f.firstScoreWith("."); found {
		return message.Message{
			File: f.Name,
			Line: withComma.Line,
			Problem: fmt.Sprintf("%s has a comma, but line %d has a decimal point",
				quote(withComma.Text), withPoint.Line),
			Remedy: "Use one decimal mark throughout, and no thousands separators",
		}
	}
	f.note(message.Message{
		Line:    withComma.Line,
		Problem: fmt.Sprintf("commas were read as decimal marks, so %s is %v", quote(withComma.Text), withComma.Score),
	})
	return nil
}

func (f *File) firstScoreWith(mark string) (Segment, bool) {
	for _, segment := range f.Segments {
		if strings.Contains(segment.Text, mark) {
			return segment, true
		}
	}
	return Segment{}, false
}
