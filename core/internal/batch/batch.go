// Package batch runs numbered pieces of work, such as segments or trials, a batch at a time.
package batch

import (
	"context"
	"io"

	"phraselab/core/internal/parallel"
)

// A Runner says how work is run. It cannot change a result. The zero value
// uses one thread and reports nothing.
type Runner struct {
	Threads int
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

// A span is one batch, and what came of it.
type span struct {
	from, to int
	err      error
}

// Each does the pieces 0 to n-1 in batches of the given size, or of 1 if that is
// less. It stops at the first error, or when ctx ends.
func (r Runner) Each(ctx context.Context, n, size int, newWorker func() Worker) error {
	size = max(size, 1)
	next := 0
	pipeline := parallel.Pipeline[span]{
		Read: func(s *span) error {
			if next == n {
				return io.EOF
			}
			s.from = next
			s.to = min(next+size, n)
			next = s.to
			return nil
		},
		NewWorker: func() func(*span) {
			work := newWorker()
			return func(s *span) {
				s.err = ctx.Err()
				if s.err == nil {
					s.err = work(s.from, s.to)
				}
			}
		},
		Finish: func(s *span) error {
			if s.err == nil && r.Progress != nil {
				r.Progress(float64(s.to) / float64(n))
			}
			return s.err
		},
	}
	batches := (n + size - 1) / size
	return pipeline.Run(min(r.Threads, batches))
}
