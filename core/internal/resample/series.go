package resample

import (
	"context"
	"encoding/gob"
	"errors"
	"time"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/scoring"
)

// A series is numbered trials, or experiments, none of which depends on another. It is plain data, so
// that a helper (package pool) can be sent a copy, and prepare the same loop.
type series interface {
	prepare(ctx context.Context, t Tester) loop
}

func init() {
	for _, kind := range []series{swaps{}, resamples{}, permutations{}, mixtures{}, documentMixtures{}, draws{}} {
		gob.Register(kind)
	}
}

// A loop is a series that is ready to run.
type loop struct {
	results   [][]float64 // by what the series measures, and then by trial
	newWorker func() batch.Worker
	batchSize int
	rows      int // the cost of all trials, in rows that are added up
}

// rowsPerScore is about how many rows can be added up in the time of scoring one sum.
const rowsPerScore = 50

// rowTime is about how long a browser takes to add up a row.
const rowTime = 5 * time.Nanosecond

// newLoop returns a loop without workers, for trials that have so many results each.
func newLoop(results, trials, batchSize, rowsPerTrial int) loop {
	l := loop{batchSize: batchSize, rows: trials * rowsPerTrial}
	for range results {
		l.results = append(l.results, make([]float64, trials))
	}
	return l
}

// runSeries returns the results of all trials.
func (t Tester) runSeries(ctx context.Context, s series) ([][]float64, error) {
	l := s.prepare(ctx, t)
	trials := len(l.results[0])
	team := t.hire(ctx, s, l)
	defer team.Release()
	errand := pool.Errand[batch.Span]{
		Pace:   pool.Short,
		Pack:   func(span *batch.Span) (pool.Message, bool) { return pool.NewMessage(TrialsDuty, span), true },
		Unpack: l.unpack,
	}
	return l.results, t.Runner.Share(ctx, team, errand, trials, l.batchSize, l.newWorker)
}

// The names of the messages that a Helper answers.
const (
	SeriesDuty = "take a series of trials"
	TrialsDuty = "run trials"
)

// A packedSeries is all that decides the results of a series.
type packedSeries struct {
	Series  series
	Formula scoring.Formula
	Trials  int
	Seed    uint64
}

func (t Tester) hire(ctx context.Context, s series, l loop) *pool.Team {
	if t.Runner.Pool == nil {
		return nil
	}
	const bytesPerResult = 8
	packed := &packedSeries{Series: s, Formula: t.Formula, Trials: t.Trials, Seed: t.Seed}
	briefing := pool.Briefing{Key: packed, Pack: func() pool.Message { return pool.NewMessage(SeriesDuty, packed) }}
	return t.Runner.Pool.Hire(ctx, pool.Plan{
		Time:      time.Duration(l.rows) * rowTime,
		Memory:    int64(bytesPerResult * len(l.results) * len(l.results[0])),
		Briefings: []pool.Briefing{briefing},
	})
}

// pack returns the results of a batch.
func (l loop) pack(span batch.Span) []byte {
	ofBatch := make([][]float64, len(l.results))
	for k, byTrial := range l.results {
		ofBatch[k] = byTrial[span.From:span.To]
	}
	return pool.Pack(ofBatch)
}

// unpack puts what pack has returned in its place.
func (l loop) unpack(span *batch.Span, reply []byte) bool {
	var ofBatch [][]float64
	if !pool.Unpack(reply, &ofBatch) {
		return false
	}
	for k, byTrial := range l.results {
		copy(byTrial[span.From:span.To], ofBatch[k])
	}
	return true
}

// A Helper runs batches of the series that it was last sent. The zero value has none.
type Helper struct {
	loop loop
	work batch.Worker
}

var errUnreadable = errors.New("a helper cannot read the trials that it was sent")

// Take prepares a series, which can be run until ctx ends.
func (h *Helper) Take(ctx context.Context, body []byte) error {
	var packed packedSeries
	if !pool.Unpack(body, &packed) {
		return errUnreadable
	}
	t := Tester{Score: packed.Formula.Score(), Trials: packed.Trials, Seed: packed.Seed}
	if t.Score == nil {
		return errUnreadable
	}
	h.loop = packed.Series.prepare(ctx, t)
	h.work = h.loop.newWorker()
	return nil
}

// Run runs a batch, and returns its results.
func (h *Helper) Run(body []byte) ([]byte, error) {
	var span batch.Span
	if !pool.Unpack(body, &span) {
		return nil, errUnreadable
	}
	if err := h.work(span.From, span.To); err != nil {
		return nil, err
	}
	return h.loop.pack(span), nil
}
