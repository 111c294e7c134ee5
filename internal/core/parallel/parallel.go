// Package parallel spreads work over threads in ways that cannot change a
// result. With one thread it starts no goroutine.
package parallel

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"sync"
	"sync/atomic"
)

// Do runs the tasks, all at once unless threads is 1. It returns the error of
// the first in the list that fails.
func Do(threads int, tasks ...func() error) error {
	errs := make([]error, len(tasks))
	var wg sync.WaitGroup
	for i, task := range tasks {
		if threads > 1 {
			wg.Go(func() { errs[i] = task() })
		} else if err := task(); err != nil {
			return err
		}
	}
	wg.Wait()
	return cmp.Or(errs...)
}

// A Pipeline takes items through three stages. Items are reused, so only a few
// for each thread exist at a time.
type Pipeline[T any] struct {
	// Read fills the next item, or returns io.EOF.
	Read func(*T) error
	// NewWorker returns one thread's function for the middle stage.
	NewWorker func() func(*T)
	// Finish gets the items one at a time, in the order they were read.
	Finish func(*T) error
}

// Run runs the pipeline to its end, or to the first error in the order of the
// items. After an error, a call of Read may still be waiting for its input.
func (p Pipeline[T]) Run(threads int) error {
	var err error
	if threads <= 1 {
		err = p.runInline()
	} else {
		err = p.runThreaded(threads)
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (p Pipeline[T]) runInline() error {
	var item T
	for work := p.NewWorker(); ; {
		if err := p.Read(&item); err != nil {
			return err
		}
		work(&item)
		if err := p.Finish(&item); err != nil {
			return err
		}
	}
}

type job[T any] struct {
	item T
	done chan error
}

func (p Pipeline[T]) runThreaded(threads int) error {
	slots := 2*threads + 2
	free, todo, inOrder := make(chan *job[T], slots), make(chan *job[T], slots), make(chan *job[T], slots)
	defer close(free)
	for range slots {
		free <- &job[T]{done: make(chan error, 1)}
	}
	go func() {
		defer close(todo)
		for j := range free {
			inOrder <- j
			if err := p.Read(&j.item); err != nil {
				j.done <- err
				return
			}
			todo <- j
		}
	}()
	for range threads {
		go func() {
			work := p.NewWorker()
			for j := range todo {
				work(&j.item)
				j.done <- nil
			}
		}()
	}
	for {
		j := <-inOrder
		if err := <-j.done; err != nil {
			return err
		}
		if err := p.Finish(&j.item); err != nil {
			return err
		}
		free <- j
	}
}

// Each calls a worker function with each number below n, in any order. Every
// thread makes its own function with newWorker. Each stops at the first error.
func Each(threads, n int, newWorker func() func(i int) error) error {
	var next atomic.Int64
	task := func() error {
		for work := newWorker(); ; {
			i := int(next.Add(1)) - 1
			if i >= n {
				return nil
			}
			if err := work(i); err != nil {
				next.Store(int64(n))
				return err
			}
		}
	}
	return Do(threads, slices.Repeat([]func() error{task}, max(1, min(threads, n)))...)
}

// A Progress is told how far long work has come, and may stop it with an error.
// It can be called from several threads at once.
type Progress func(stage string, done, total int) error

// Silent is a Progress that only stops when ctx ends.
func Silent(ctx context.Context) Progress {
	return func(string, int, int) error { return ctx.Err() }
}
