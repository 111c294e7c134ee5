package batch_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"phraselab/core/internal/batch"
)

func TestEachPieceIsDoneOnce(t *testing.T) {
	for _, threads := range []int{0, 1, 3} {
		var shares []float64
		done := make([]int, 10)
		run := batch.Runner{Threads: threads, Progress: func(share float64) { shares = append(shares, share) }}
		err := run.Part(1, 2).Each(t.Context(), len(done), 4, func() batch.Worker {
			return func(from, to int) error {
				for i := from; i < to; i++ {
					done[i]++
				}
				return nil
			}
		})
		if err != nil || slices.Min(done) != 1 || slices.Max(done) != 1 || !slices.Equal(shares, []float64{0.7, 0.9, 1}) {
			t.Errorf("%d threads: error %v, done %v, progress %v", threads, err, done, shares)
		}
	}
}

func TestWorkStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	batches := 0
	err := batch.Runner{}.Each(ctx, 100, 1, func() batch.Worker {
		return func(int, int) error {
			batches++
			cancel()
			return nil
		}
	})
	if !errors.Is(err, context.Canceled) || batches != 1 {
		t.Errorf("error %v after %d batches", err, batches)
	}
}
