package parallel

import (
	"errors"
	"io"
)

// A Pipeline takes items through three stages. Only the middle one runs on several
// threads. Items are reused, so only a few for each thread exist at a time, and Read
// finds in an item whatever its last use left there.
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

// runInline is the definition of what a pipeline does.
func (p Pipeline[T]) runInline() error {
	var item T
	work := p.NewWorker()
	for {
		if err := p.Read(&item); err != nil {
			return err
		}
		work(&item)
		if err := p.Finish(&item); err != nil {
			return err
		}
	}
}

// A slot carries one item after another through the stages.
type slot[T any] struct {
	item  T
	ready chan error // gets nil when a worker is done with the item, or the error of Read
}

// runThreaded passes a fixed number of slots round through three queues:
//
//	free ──► Read ──► toWork ──► a worker, which makes the slot ready
//	 ▲         └────► toFinish ──► wait until the slot is ready ──► Finish ──┐
//	 └───────────────────────────────────────────────────────────────────────┘
//
// Workers may overtake each other, but toFinish keeps the order of reading. Each
// queue has room for all slots, so no send ever waits.
func (p Pipeline[T]) runThreaded(threads int) error {
	slots := 2*threads + 2 // two for each worker, one for Read and one for Finish
	free := make(chan *slot[T], slots)
	toWork := make(chan *slot[T], slots)
	toFinish := make(chan *slot[T], slots)
	defer close(free) // which ends the reader, and through it the workers
	for range slots {
		free <- &slot[T]{ready: make(chan error, 1)}
	}

	go p.readAll(free, toWork, toFinish)
	for range threads {
		go p.workOnAll(toWork)
	}
	for {
		s := <-toFinish
		if err := <-s.ready; err != nil {
			return err
		}
		if err := p.Finish(&s.item); err != nil {
			return err
		}
		free <- s
	}
}

func (p Pipeline[T]) readAll(free <-chan *slot[T], toWork, toFinish chan<- *slot[T]) {
	defer close(toWork)
	for s := range free {
		toFinish <- s
		if err := p.Read(&s.item); err != nil {
			s.ready <- err
			return
		}
		toWork <- s
	}
}

func (p Pipeline[T]) workOnAll(toWork <-chan *slot[T]) {
	work := p.NewWorker()
	for s := range toWork {
		work(&s.item)
		s.ready <- nil
	}
}
