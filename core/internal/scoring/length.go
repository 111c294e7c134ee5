package scoring

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// lengthRatio is the length of the output over that of the closest reference.
// It is c/r of BLEU's brevity penalty.
var lengthRatio = Metric{
	Name:      "length",
	Label:     "Length ratio",
	Better:    report.NeitherIsBetter,
	Decimals:  4,
	Input:     recipe.TextInput,
	Tokenizes: true,
	width:     lengthWidth,
	start:     eachSegmentAlone(newLengthCounter),
	score:     lengthScore,
}

// The columns of a row.
const (
	lengthOfOutput = iota
	lengthOfReference
	lengthWidth
)

func lengthScore(sum []int64) float64 {
	if sum[lengthOfReference] == 0 {
		return 0
	}
	return float64(sum[lengthOfOutput]) / float64(sum[lengthOfReference])
}

type lengthCounter struct{ wordReader }

func newLengthCounter(options recipe.MetricOptions) counter {
	return &lengthCounter{wordReader: newWordReader(options)}
}

func (c *lengthCounter) count(output string, row []int64) {
	length := len(c.read(output))
	row[lengthOfOutput] = int64(length)
	row[lengthOfReference] = c.closestLength(length)
}
