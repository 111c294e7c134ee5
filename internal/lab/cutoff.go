package lab

import (
	"cmp"
	"slices"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// measuresOf returns each entry's measure under a rival criterion.
func (j *job) measuresOf(s *session, m prune.Measure) (prune.Measures, error) {
	return s.measures.get(m, func() (prune.Measures, error) {
		if m.By == prune.Entropy && len(s.offsets) > Limits.Composed {
			return prune.Measures{}, message.Message{
				Problem: "The page works out relative entropy for at most " + message.Commas(Limits.Composed) + " entries",
				Remedy:  "Use the command line: phraselab prune --entropy LEVEL TABLE",
			}
		}
		r, err := j.openPart(s, "Reading", Table)
		if err != nil {
			return prune.Measures{}, err
		}
		var shape table.Shape
		for shape.Entries == 0 {
			block, err := r.Next(nil)
			if err != nil {
				return prune.Measures{}, err
			}
			shape = table.ShapeOf(block)
		}
		meter, err := prune.NewMeter(m, r.Name(), shape, true)
		if err == nil {
			err = j.eachLine(s, "Measuring the entries", everyEntry, func(entry int, line []byte) error {
				return meter.Add(line, int(s.lines[entry]), s.columns.Of(entry))
			})
		}
		if err != nil {
			return prune.Measures{}, err
		}
		return meter.Finish(1, j.progress)
	})
}

// A CutoffRequest asks what a level of a rival criterion comes to.
type CutoffRequest struct {
	Dataset string
	Measure prune.Measure
	Level   prune.Level
}

// Cutoffs are the cut-off that was asked for, and others for comparison.
type Cutoffs struct {
	Least   float64
	Sizes   []CutoffSize // distinct, the largest first
	Notices []message.Message
}

// A CutoffSize is what one cut-off keeps.
type CutoffSize struct {
	Least float64
	Kept  int
}

func (j *job) cutoffs(r CutoffRequest) (Cutoffs, error) {
	s, err := j.open(r.Dataset)
	if err != nil {
		return Cutoffs{}, err
	}
	measures, err := j.measuresOf(s, r.Measure)
	if err != nil {
		return Cutoffs{}, err
	}
	spread := measures.Spread()
	c := Cutoffs{Least: r.Level.Value, Notices: measures.Notices}
	if r.Level.Share > 0 {
		c.Least = spread.Least(r.Level.Entries(len(spread)))
	}
	for _, share := range []float64{1, 0.9, 0.75, 0.5, 0.25, 0.1, 0.05, 0.02, 0.01, 0.001} {
		least := spread.Least(prune.Level{Share: share}.Entries(len(spread)))
		if size := (CutoffSize{least, spread.Kept(least)}); !slices.Contains(c.Sizes, size) {
			c.Sizes = append(c.Sizes, size)
		}
	}
	return c, nil
}

// A ReorderingRequest asks for the call's blob, filtered to the kept pairs.
type ReorderingRequest struct {
	Selection
	Name string
	Gzip bool
}

func (j *job) filterReordering(r ReorderingRequest) (f prune.Filtered, _ error) {
	p, err := j.apply(r.Selection)
	if err != nil {
		return f, err
	}
	var pairs prune.Pairs
	err = j.eachLine(p.session, "Listing the kept pairs", func(entry int) bool { return p.verdict(entry).Keeps() }, func(_ int, line []byte) error {
		pairs.Add(line)
		return nil
	})
	if err != nil {
		return f, err
	}
	lines, err := text.Open(r.Name, j.watch("Filtering "+r.Name, j.blobs[0]), "")
	if err != nil {
		return f, err
	}
	lines.SetLimit(Limits.Limit)
	w, finish := j.save(r.Gzip)
	f, err = pairs.FilterReordering(j.ctx, lines, w)
	return f, cmp.Or(err, finish())
}
