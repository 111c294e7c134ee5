package corpus

import (
	"fmt"
	"math"

	"phraselab/internal/message"
)

// unequalLines explains that two sides differ in length, and where they part.
func unequalLines(source, target *Side) error {
	long, short := source, target
	if len(long.Starts) < len(short.Starts) {
		long, short = short, long
	}
	where := fmt.Sprintf("Sentence lengths agree until %s ends, so it may be cut off after line %d", short.Name, len(short.Starts))
	if row := findSlip(logLengths(long), logLengths(short)); row < len(short.Starts) {
		where = fmt.Sprintf("Sentence lengths suggest that they slip apart at about line %d", row+1)
	}
	return message.Message{
		Problem: fmt.Sprintf("%s has %s but %s has %s. %s",
			source.Name, message.Count(len(source.Starts), "line", "lines"),
			target.Name, message.Count(len(target.Starts), "line", "lines"), where),
		Remedy: "Mend the files so that each line of one translates the same line of the other",
	}
}

// logLengths returns the log of each sentence's length, less their mean, so
// that a wordier language does not look out of step.
func logLengths(s *Side) []float64 {
	lengths := make([]float64, len(s.Starts))
	mean := 0.0
	for i := range lengths {
		lengths[i] = math.Log(float64(1 + len(s.Sentence(i))))
		mean += lengths[i] / float64(len(lengths))
	}
	for i := range lengths {
		lengths[i] -= mean
	}
	return lengths
}

// findSlip returns the first row from which short fits long better when it is
// shifted, or len(short) if there is none. The extra lines may be in one place
// or in several, so it tries a shift by all of them and by the first few.
func findSlip(long, short []float64) int {
	extra := len(long) - len(short)
	first := changePoint(long, short, extra)
	if first == len(short) {
		return first
	}
	for shift := 1; shift < min(extra, 8); shift++ {
		first = min(first, changePoint(long, short, shift))
	}
	return first
}

// changePoint returns the row k that gives the least total misfit when rows
// before k pair up as they stand and rows from k pair up shifted.
func changePoint(long, short []float64, shift int) int {
	best, least, total := 0, 0.0, 0.0
	for i, length := range short {
		total += math.Abs(length-long[i]) - math.Abs(length-long[i+shift])
		if total <= least {
			best, least = i+1, total
		}
	}
	return best
}
