//go:build js && wasm

package worker

import (
	"context"
	"syscall/js"
	"time"

	"phraselab/wasm/internal/browser"
)

// timeSlice is how long work runs before waiting messages get their turn.
const timeSlice = 40 * time.Millisecond

// shortSlice takes its place while helpers are at work, since they run out of pieces unless their replies are seen.
const shortSlice = 10 * time.Millisecond

// A yieldingContext lets waiting messages in whenever long work asks whether it
// was cancelled. This is cooperative multitasking: a worker has one thread, so
// neither Cancel nor another call could arrive otherwise.
type yieldingContext struct {
	context.Context
	yielder *yielder
}

func (c yieldingContext) Err() error {
	c.yielder.yield()
	return c.Context.Err()
}

// A yielder hands the thread back to the browser's event loop, and resumes on a
// message that it has sent to itself. Unlike a timer, a message is not delayed
// in a hidden tab.
type yielder struct {
	port     js.Value        // of a MessageChannel, whose other end resumes
	waiting  []chan struct{} // one for each goroutine that has yielded, the oldest first
	resumed  time.Time       // when the current time slice began
	expected int             // replies of helpers
}

func newYielder() *yielder {
	channel := js.Global().Get("MessageChannel").New()
	y := &yielder{port: channel.Get("port1")}
	otherEnd := channel.Get("port2")
	browser.Listen(otherEnd, "message", func(js.Value) {
		close(y.waiting[0])
		y.waiting = y.waiting[1:]
	})
	otherEnd.Call("start")
	return y
}

// yield returns at once while the time slice lasts.
func (y *yielder) yield() {
	slice := timeSlice
	if y.expected > 0 {
		slice = shortSlice
	}
	if time.Since(y.resumed) < slice {
		return
	}
	resume := make(chan struct{})
	y.waiting = append(y.waiting, resume)
	y.port.Call("postMessage", nil)
	<-resume
	y.resumed = time.Now()
}
