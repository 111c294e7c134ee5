package prune

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"

	"phraselab/internal/core/cooc"
	"phraselab/internal/core/entropy"
	"phraselab/internal/core/flat"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// Measures are the measures of a whole table.
type Measures struct {
	Values  []float64 // by entry; +Inf for an untestable one
	Notices []message.Message
	Spread  func() Spread // sorts the values when it is first called
}

// A Meter takes a measure of one entry after another.
type Meter struct {
	measure Measure
	file    string
	shape   table.Shape
	parsed  table.Entry
	values  []float64
	entropy entropy.Table
}

// NewMeter returns a meter for a table. If that has no counts, its entries must
// have been scored on a corpus, for C(s,t) stands in.
func NewMeter(m Measure, file string, shape table.Shape, scored bool) (*Meter, error) {
	if m.Column < 0 {
		m.Column = table.ForwardColumn(shape.Scores)
	}
	switch {
	case m.By == Entropy && shape.Rules:
		return nil, message.Message{File: file, Problem: "the table has hierarchical rules, but relative entropy composes only contiguous phrases", Remedy: "Choose another criterion"}
	case m.By != Probability && !shape.Counted && !scored:
		return nil, message.Message{File: file, Problem: "the table has no counts “c(t) c(s) c(s,t)” in its fifth field", Remedy: "Give the corpus, so that sentence pairs can be counted instead"}
	}
	return &Meter{measure: m, file: file, shape: shape, parsed: table.Entry{Rules: shape.Rules}}, nil
}

// Of returns the count or the probability of a well-formed line, which has a
// number in the file. Under Entropy, it only takes the entry in.
func (m *Meter) Of(line []byte, number int, r *Result) (float64, error) {
	if r.Untestable {
		return math.Inf(1), nil
	}
	_, fault := m.parsed.Parse(line)
	var count, p float64
	if fault == nil && m.measure.By != Probability {
		count, fault = m.count(r)
	}
	if fault == nil && m.measure.By != Count {
		p, fault = m.probability()
	}
	if fault != nil {
		fault.File, fault.Line = m.file, number
		return 0, *fault
	}
	if m.measure.By == Entropy {
		m.entropy.Add(&m.parsed, count, p)
	}
	return cmp.Or(count, p), nil
}

func (m *Meter) count(r *Result) (float64, *message.Message) {
	if !m.shape.Counted {
		return float64(r.Both), nil
	}
	count, ok := m.parsed.JointCount()
	if !ok {
		return 0, &message.Message{Problem: "this entry lacks the counts “c(t) c(s) c(s,t)” that the first ones have", Remedy: "Mend or remove the line"}
	}
	return count, nil
}

func (m *Meter) probability() (float64, *message.Message) {
	const remedy = "Choose the column that has p(t|s); columns count from 0"
	p, ok := m.parsed.Score(m.measure.Column)
	switch {
	case !ok:
		return 0, &message.Message{Problem: fmt.Sprintf("this entry has no score in column %d", m.measure.Column), Remedy: remedy}
	case p < 0 || p > 1.001:
		return 0, &message.Message{Problem: fmt.Sprintf("%g in column %d is not a probability", p, m.measure.Column), Remedy: remedy}
	case m.measure.By == Entropy && m.parsed.HasGaps():
		return 0, &message.Message{Problem: "this entry has a gap, but relative entropy composes only contiguous phrases", Remedy: "Choose another criterion"}
	}
	return p, nil
}

// Add is Of, and keeps the result for Finish.
func (m *Meter) Add(line []byte, number int, r *Result) error {
	value, err := m.Of(line, number, r)
	m.values = flat.Append(m.values, value)
	return err
}

// Notices returns what had to be assumed so far.
func (m *Meter) Notices() (notices []message.Message) {
	if m.measure.By != Probability && !m.shape.Counted {
		notices = append(notices, message.Message{File: m.file, Problem: "the table has no counts, so C(s,t), the number of sentence pairs with both phrases, stands for c(s,t)"})
	}
	if n := m.entropy.TooLong; n > 0 {
		problem := fmt.Sprintf("%s a side of more than %d words, and counted as if shorter entries could not compose them", message.Count(n, "entry has", "entries have"), entropy.MaxWords)
		notices = append(notices, message.Message{File: m.file, Problem: problem})
	}
	return notices
}

// Finish returns the measures of the added entries.
func (m *Meter) Finish(threads int, progress parallel.Progress) (Measures, error) {
	if m.measure.By == Entropy {
		scores, err := m.entropy.Scores(m.measure.Floor, threads, progress)
		if err != nil {
			return Measures{}, err
		}
		for i, value := range m.values {
			if !math.IsInf(value, 1) {
				m.values[i], scores = scores[0], scores[1:]
			}
		}
	}
	values := m.values // so that the result does not keep the meter
	return Measures{values, m.Notices(), sync.OnceValue(func() Spread { return SpreadOf(values) })}, nil
}

// ReadMeasures reads a whole table, and measures its entries. The index may be nil.
func ReadMeasures(ctx context.Context, r *text.Reader, ix *cooc.Index, opts Options, m Measure, progress parallel.Progress) (Measures, error) {
	var meter *Meter
	_, err := Scan(ctx, r, ix, opts, Needs{}, func(b *Batch) (err error) {
		if meter == nil {
			meter, err = NewMeter(m, r.Name(), b.Shape, ix != nil)
		}
		for i := 0; i < len(b.Entries) && err == nil; i++ {
			e := &b.Entries[i]
			err = meter.Add(b.Line(e), e.Number, &e.Result)
		}
		return err
	})
	if err != nil {
		return Measures{}, err
	}
	return meter.Finish(opts.Threads, progress)
}
