// Package batch runs numbered pieces of work, such as segments or trials, a batch at a time.
package batch

import (
	"context"
	"io"

	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pool"
)

// A Runner says how work is run. It cannot change a result. The zero value
// uses one thread and reports nothing.
type Runner struct {
	Threads int
	// Pool, if not nil, has helpers for the work that is given to Share.
	Pool *pool.Pool
	// Progress, if not nil, gets the share of the work that is done, from 0 to
	// 1. It is called on the goroutine that started the work.
	Progress func(share float64)
}

// Part returns the runner for step i of n equal steps.
func (r Runner) Part(i, n int) Runner {
	if whole := r.Progress; whole != nil {
		r.Progress = func(share float64) { whole((float64(i) + share) / float64(n)) }
	}
	return r
}

// A Worker does the pieces from to to-1. Each thread has its own, so it may keep buffers.
type Worker func(from, to int) error

// A Span is one batch: the pieces From to To-1.
type Span struct {
	From, To int
	err      error
}

// Each does the pieces 0 to n-1 in batches of the given size, or of 1 if that is
// less. It stops at the first error, or when ctx ends.
func (r Runner) Each(ctx context.Context, n, size int, newWorker func() Worker) error {
	return r.Share(ctx, nil, pool.Errand[Span]{}, n, size, newWorker)
}

// Share is Each for batches that the helpers of a team can do too. The team may be nil.
func (r Runner) Share(
	ctx context.Context, team *pool.Team, errand pool.Errand[Span], n, size int, newWorker func() Worker,
) error {
	size = max(size, 1)
	next := 0
	pipeline := parallel.Pipeline[Span]{
		Read: func(s *Span) error {
			if next == n {
				return io.EOF
			}
			s.From = next
			s.To = min(next+size, n)
			next = s.To
			return nil
		},
		NewWorker: func() func(*Span) {
			work := newWorker()
			return func(s *Span) {
				s.err = ctx.Err()
				if s.err == nil {
					s.err = work(s.From, s.To)
				}
			}
		},
		Finish: func(s *Span) error {
			if s.err == nil && r.Progress != nil {
				r.Progress(float64(s.To) / float64(n))
			}
			return s.err
		},
	}
	batches := (n + size - 1) / size
	return errand.Run(team, min(r.Threads, batches), pipeline)
}
