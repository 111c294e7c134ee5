// Package parallel spreads work over threads in ways that cannot change a
// result. With one thread it starts no goroutine.
//
// Do runs a few different tasks, Each runs numbered pieces of one task, and a
// Pipeline works on a stream whose order must be kept.
package parallel

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"
)

// Do runs the tasks, all at once unless threads is 1. It returns the error of the
// first in the list that fails, whichever fails first in time.
func Do(threads int, tasks ...func() error) error {
	if threads <= 1 {
		for _, task := range tasks {
			if err := task(); err != nil {
				return err
			}
		}
		return nil
	}
	errs := make([]error, len(tasks))
	var running sync.WaitGroup
	for i, task := range tasks {
		running.Go(func() { errs[i] = task() })
	}
	running.Wait()
	return cmp.Or(errs...)
}

// Each calls a worker function with each number below n, in any order. Every thread
// makes its own function with newWorker, which can therefore keep buffers without
// locks. After an error, no further number is handed out.
func Each(threads, n int, newWorker func() func(i int) error) error {
	// Threads take numbers from a shared counter, so none waits while there is work.
	var taken atomic.Int64
	task := func() error {
		work := newWorker()
		for {
			i := int(taken.Add(1)) - 1
			if i >= n {
				return nil
			}
			if err := work(i); err != nil {
				taken.Store(int64(n))
				return err
			}
		}
	}
	workers := max(1, min(threads, n))
	return Do(threads, slices.Repeat([]func() error{task}, workers)...)
}

// A Progress hears how far long work has come, and may stop it with an error.
// It can be called from several threads at once.
type Progress func(stage string, done, total int) error

// Silent is a Progress that only stops when ctx ends.
func Silent(ctx context.Context) Progress {
	return func(string, int, int) error { return ctx.Err() }
}
