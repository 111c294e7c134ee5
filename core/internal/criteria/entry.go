package criteria

import (
	"fmt"

	"phraselab/core/internal/table"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// An entry is the line that is being measured, with the facts that gauges can ask of it.
type entry struct {
	parsed table.Entry
	score  *report.EntryScore
	shape  table.Shape // of the whole table
	column int         // of p(t|s)
}

// count returns c(s,t), the number of times that the pair was extracted. In a table
// without counts, C(s,t), the number of sentence pairs with both phrases, stands in.
func (e *entry) count() (float64, *message.Message) {
	if !e.shape.Counted {
		return float64(e.score.Both), nil
	}
	count, ok := e.parsed.JointCount()
	if !ok {
		return 0, &message.Message{
			Problem: "this entry lacks the counts “c(t) c(s) c(s,t)” that the first ones have",
			Remedy:  "Mend or remove the line",
		}
	}
	return count, nil
}

// probability returns p(t|s).
func (e *entry) probability() (float64, *message.Message) {
	const highest = 1.001 // tables round their scores
	const remedy = "Choose the column that has p(t|s); columns count from 0"
	p, ok := e.parsed.Score(e.column)
	if !ok {
		problem := fmt.Sprintf("this entry has no score in column %d", e.column)
		return 0, &message.Message{Problem: problem, Remedy: remedy}
	}
	if p < 0 || p > highest {
		problem := fmt.Sprintf("%g in column %d is not a probability", p, e.column)
		return 0, &message.Message{Problem: problem, Remedy: remedy}
	}
	return p, nil
}
