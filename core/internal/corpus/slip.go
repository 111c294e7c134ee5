package corpus

import (
	"fmt"
	"math"

	"phraselab/internal/message"
)

// When one side has lost or gained a line, all later sentences stand beside the
// wrong translations. This file finds that slip. It relies on the fact that long
// sentences have long translations.

// unequalLines explains that two sides differ in length, and where they slip apart.
func unequalLines(source, target *Side) error {
	long, short := source, target
	if len(long.Starts) < len(short.Starts) {
		long, short = short, long
	}
	rows := len(short.Starts)
	where := fmt.Sprintf("Sentence lengths agree until %s ends, so it may be cut off after line %d", short.Name, rows)
	if row := findSlip(logLengths(long), logLengths(short)); row < rows {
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
	const fewLines = 8
	extra := len(long) - len(short)
	first := changePoint(long, short, extra)
	if first == len(short) {
		return first
	}
	for shift := 1; shift < min(extra, fewLines); shift++ {
		first = min(first, changePoint(long, short, shift))
	}
	return first
}

// changePoint returns the row k that gives the least total misfit, when rows before
// k pair up as they stand and rows from k on pair up shifted. The misfit of a row is
// the distance between its two lengths.
//
// Raising k by one changes only the misfit of one row. So one pass tries every k,
// with a running sum of how the total differs from that for k = 0.
func changePoint(long, short []float64, shift int) int {
	var best int
	var total, least float64
	for row, length := range short {
		standing := math.Abs(length - long[row])
		shifted := math.Abs(length - long[row+shift])
		total += standing - shifted
		if total <= least {
			best = row + 1
			least = total
		}
	}
	return best
}
