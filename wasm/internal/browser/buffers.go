//go:build js && wasm

package browser

import "syscall/js"

// Memory that is touched for the first time costs several times as much as copying into it. And a
// JavaScript buffer that Go has seen lasts until the garbage collectors of both have run. So buffers
// are used again where that is possible, and otherwise freed at once.

// An envelope is an ArrayBuffer with room for a batch of a table. It goes to a helper with one
// message, and comes back with another.
const (
	envelopeSize   = 320 << 10
	leastEnclosed  = 16 << 10
	spareEnvelopes = 32 // at most
)

var envelopes []js.Value // that are spare

// enclose returns the body of a message as a byte array that nothing else uses.
func enclose(body []byte) js.Value {
	if len(body) < leastEnclosed || len(body) > envelopeSize {
		return bytesToJS(body)
	}
	if len(envelopes) == 0 {
		envelopes = append(envelopes, js.Global().Get("ArrayBuffer").New(envelopeSize))
	}
	last := len(envelopes) - 1
	array := js.Global().Get("Uint8Array").New(envelopes[last], 0, len(body))
	envelopes = envelopes[:last]
	js.CopyBytesToJS(array, body)
	return array
}

// takeOut is the inverse of enclose. The array cannot be used again.
func takeOut(array js.Value) []byte {
	body := make([]byte, array.Length())
	js.CopyBytesToGo(body, array)
	buffer := array.Get("buffer")
	if buffer.Get("byteLength").Int() == envelopeSize && len(envelopes) < spareEnvelopes {
		envelopes = append(envelopes, buffer)
	} else {
		discard(buffer)
	}
	return body
}

// discard frees an ArrayBuffer, if the browser can.
func discard(buffer js.Value) {
	if buffer.Get("transfer").Truthy() {
		buffer.Call("transfer", 0)
	}
}
