package call

import (
	"errors"
	"strings"
	"time"

	"phraselab/core/internal/pool"
	"phraselab/internal/protocol"
)

// Tests change these.
var (
	// LeastSharedWork is how much work it takes to pay for starting a helper.
	LeastSharedWork = 500 * time.Millisecond
	// HelpersIdle is how long helpers are kept for more work.
	HelpersIdle = 3 * time.Second
)

const (
	mostHelpers = 7 // the worker reads and collects all pieces, and cannot keep more busy

	// Helpers may take a quarter of the device's memory, and there is at most one for each 2 GB of that.
	helpersShare    = 4
	memoryPerHelper = 2e9
	assumedMemory   = 6e9 // where the browser does not say
)

// NewPool returns the pool that suits a device, or nil if it can afford no helper.
func NewPool(device protocol.Device) *pool.Pool {
	memory := device.Memory
	if memory == 0 {
		memory = assumedMemory
	}
	helpers := min(device.Cores-1, int(memory/memoryPerHelper), mostHelpers)
	if helpers < 1 {
		return nil
	}
	return &pool.Pool{Settings: pool.Settings{
		Start:     func() pool.Helper { return helper{device.StartHelper()} },
		Helpers:   helpers,
		Memory:    memory / helpersShare,
		LeastWork: LeastSharedWork,
		Patience:  5 * time.Second,
		Idle:      HelpersIdle,
	}}
}

// helpPrefix starts the method of a call that carries a message to a helper.
const helpPrefix = "help: "

// A helper sends the pool's messages as calls.
type helper struct{ protocol.Helper }

func (h helper) Send(m pool.Message, done func([]byte, error)) {
	packed := protocol.Call{Method: helpPrefix + m.Duty, Body: m.Body}
	if m.Text != nil {
		packed.Blobs = []protocol.Blob{m.Text.(protocol.Blob)} // as the Text of every File is
	}
	h.Helper.Send(packed, func(reply protocol.Reply) {
		if reply.Failure != nil {
			done(nil, errors.New(reply.Failure.Text))
			return
		}
		done(reply.Body, nil)
	})
}

// MessageIn returns the message that a call carries to a helper, if it is such a call.
func MessageIn(packed protocol.Call) (pool.Message, bool) {
	duty, ok := strings.CutPrefix(packed.Method, helpPrefix)
	m := pool.Message{Duty: duty, Body: packed.Body}
	if ok && len(packed.Blobs) > 0 {
		m.Text = packed.Blobs[0]
	}
	return m, ok
}
