package parallel_test

import (
	"errors"
	"io"
	"runtime"
	"sync/atomic"
	"testing"

	"phraselab/core/internal/parallel"
)

func TestPipelineKeepsOrderAndStopsAtTheFirstError(t *testing.T) {
	broken := errors.New("broken")
	for _, threads := range []int{1, 2, 7} {
		for _, c := range []struct {
			readEnd, want    error
			failAt, finished int
		}{{io.EOF, nil, -1, 500}, {broken, broken, -1, 500}, {io.EOF, broken, 123, 123}} {
			read, finished := 0, 0
			err := parallel.Pipeline[int]{
				Read: func(n *int) error {
					if *n = read; read == 500 {
						return c.readEnd
					}
					read++
					return nil
				},
				NewWorker: func() func(*int) { return func(n *int) { runtime.Gosched(); *n *= 2 } },
				Finish: func(n *int) error {
					if *n != 2*finished {
						t.Fatalf("item %d is %d", finished, *n)
					}
					if finished == c.failAt {
						return broken
					}
					finished++
					return nil
				},
			}.Run(threads)
			if !errors.Is(err, c.want) || finished != c.finished {
				t.Errorf("%d threads: finished %d with %v, want %d with %v", threads, finished, err, c.finished, c.want)
			}
		}
	}
}

func TestDoReturnsTheFirstErrorInTheList(t *testing.T) {
	first, second := errors.New("first"), errors.New("second")
	for _, threads := range []int{1, 2} {
		err := parallel.Do(threads, func() error { return nil }, func() error { runtime.Gosched(); return first }, func() error { return second })
		if !errors.Is(err, first) {
			t.Errorf("%d threads: got %v", threads, err)
		}
	}
}

func TestEachGivesEveryNumberOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		for _, n := range []int{0, 1, 500} {
			calls := make([]atomic.Int32, n)
			err := parallel.Each(threads, n, func() func(int) error {
				return func(i int) error { calls[i].Add(1); return nil }
			})
			for i := range calls {
				if calls[i].Load() != 1 || err != nil {
					t.Fatalf("%d threads: number %d came %d times, with %v", threads, i, calls[i].Load(), err)
				}
			}
		}
	}
}
