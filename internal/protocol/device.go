package protocol

import "io"

// A Device is what the worker has to work with. The zero value is one core, with ample memory.
type Device struct {
	Cores  int
	Memory int64 // in bytes, or 0 if the browser does not say

	// StartHelper starts another worker, which is only asked to help. It is needed for more than one core.
	StartHelper func() Helper
	// Inflate, if not nil, returns the content of gzip data faster than Go can. It may fail on any
	// data, but it must not end early without failing.
	Inflate func(io.Reader) io.Reader
}

// A Helper is a worker that another has started. It must be given one call at a time, in their order.
type Helper interface {
	// Send copies a call's body, and does not wait. It has done called with the reply, which is a
	// failure if the helper has died.
	Send(call Call, done func(Reply))
	// Stop ends the helper at once.
	Stop()
}
