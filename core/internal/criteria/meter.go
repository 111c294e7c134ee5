package criteria

import (
	"math"
	"sync"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/table"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A gauge is one criterion's way to measure an entry.
type gauge interface {
	measure(*entry) (float64, *message.Message)
}

// A gaugeFunc is a gauge that remembers nothing.
type gaugeFunc func(*entry) (float64, *message.Message)

func (f gaugeFunc) measure(e *entry) (float64, *message.Message) { return f(e) }

// A wholeTableGauge knows the measures only when it has seen all entries.
type wholeTableGauge interface {
	gauge
	// finish returns the measures of the entries that it has seen, in order.
	finish(threads int, progress parallel.Progress) ([]float64, []message.Message, error)
}

// untestable is the measure of glue rules and the like, which pass every cut-off.
var untestable = math.Inf(1)

// A Meter measures the entries of one table, one after another.
type Meter struct {
	measure recipe.Measure
	file    string
	gauge   gauge
	entry   entry
	values  []float64
	notices []message.Message
}

// NewMeter returns a meter for a table. Scored says that its entries come with
// their counts in a corpus.
func NewMeter(measure recipe.Measure, file string, shape table.Shape, scored bool) (*Meter, error) {
	m := &Meter{measure: measure, file: file}
	m.entry = entry{parsed: table.Entry{Rules: shape.Rules}, shape: shape, column: measure.Column}
	if measure.Column == recipe.UsualColumn {
		m.entry.column = recipe.ForwardColumn(shape.Scores)
	}

	cutoff := methods[measure.By].cutoff
	if cutoff == nil {
		return nil, message.Message{Problem: message.Quote([]byte(measure.By)) + " does not work by a cut-off"}
	}
	var err error
	if m.gauge, err = cutoff.newGauge(m); err != nil {
		return nil, err
	}
	if !cutoff.usesCount || shape.Counted {
		return m, nil
	}
	if !scored {
		return nil, message.Message{
			File:    file,
			Problem: "the table has no counts “c(t) c(s) c(s,t)” in its fifth field",
			Remedy:  "Give the corpus, so that sentence pairs can be counted instead",
		}
	}
	m.notices = []message.Message{{
		File:    file,
		Problem: "the table has no counts, so C(s,t), the number of sentence pairs with both phrases, stands for c(s,t)",
	}}
	return m, nil
}

// Of returns the measure of a well-formed line, which has a number in the file.
// It serves only criteria whose HeldCost is 0.
func (m *Meter) Of(line []byte, number int, score *report.EntryScore) (float64, error) {
	if score.Untestable {
		return untestable, nil
	}
	m.entry.score = score
	var value float64
	_, fault := m.entry.parsed.Parse(line)
	if fault == nil {
		value, fault = m.gauge.measure(&m.entry)
	}
	if fault != nil {
		fault.File = m.file
		fault.Line = number
		return 0, *fault
	}
	return value, nil
}

// Notices returns what had to be assumed.
func (m *Meter) Notices() []message.Message { return m.notices }

// Add takes in the next entry, as Of does, and keeps it for Finish.
func (m *Meter) Add(line []byte, number int, score *report.EntryScore) error {
	value, err := m.Of(line, number, score)
	m.values = flat.Append(m.values, value)
	return err
}

// Measures are the measures of a whole table.
type Measures struct {
	Values  []float64 // by entry; +Inf for an untestable one
	Notices []message.Message
	Spread  func() Spread // sorts the values when it is first called
}

// Finish returns the measures of the added entries.
func (m *Meter) Finish(threads int, progress parallel.Progress) (*Measures, error) {
	measures := &Measures{Values: m.values, Notices: m.notices}
	measures.Spread = sync.OnceValue(func() Spread { return SpreadOf(measures.Values) })
	whole, ok := m.gauge.(wholeTableGauge)
	if !ok {
		return measures, nil
	}
	values, notices, err := whole.finish(threads, progress)
	if err != nil {
		return nil, err
	}
	measures.Notices = append(measures.Notices, notices...)
	next := 0 // the gauge has seen only the testable entries
	for i, value := range measures.Values {
		if value != untestable {
			measures.Values[i] = values[next]
			next++
		}
	}
	return measures, nil
}
