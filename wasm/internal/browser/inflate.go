//go:build js && wasm

package browser

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"sync"
	"syscall/js"
)

// Inflate reads gzip data through the browser's DecompressionStream, which is several times as fast as
// Go's reader is in WebAssembly. It fails at once in a browser whose stream cannot be trusted.
func Inflate(compressed io.Reader) io.Reader {
	if !inflatesStrictly() {
		return &streamReader{err: errors.ErrUnsupported}
	}
	return inflate(compressed)
}

// inflatesStrictly tries whether the stream fails on data that is cut off, and on data that it reads
// only in part. The standard asks for that, but early versions ended quietly.
var inflatesStrictly = sync.OnceValue(func() bool {
	if !js.Global().Get("DecompressionStream").Truthy() {
		return false
	}
	member := []byte("\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x4b\x04\x00\x43\xbe\xb7\xe8\x01\x00\x00\x00") // of "a"
	_, cutErr := io.ReadAll(inflate(bytes.NewReader(member[:len(member)-1])))
	both, bothErr := io.ReadAll(inflate(bytes.NewReader(slices.Concat(member, member))))
	return cutErr != nil && (bothErr != nil || string(both) == "aa")
})

// feedSize is how much is inflated in one go. A byte can grow to a thousand, so it is small.
const feedSize = 64 << 10

// inflate pipes compressed through a DecompressionStream. Its source is pulled only as the result is read.
func inflate(compressed io.Reader) io.Reader {
	buffer := make([]byte, feedSize)
	var pull js.Func
	pull = js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		controller := arguments[0]
		return promiseOf(func() { // the stream pulls no more until this is done
			if ended := feed(controller, compressed, buffer); ended {
				pull.Release()
			}
		})
	})
	source := js.Global().Get("ReadableStream").New(map[string]any{"pull": pull})
	inflated := source.Call("pipeThrough", js.Global().Get("DecompressionStream").New("gzip"))
	return newStreamReader(inflated, func(err error) error { return err })
}

// feed gives a stream's controller the next bytes, or else tells it why there are none.
func feed(controller js.Value, from io.Reader, buffer []byte) (ended bool) {
	n, err := io.ReadAtLeast(from, buffer, 1)
	thrown := Try(func() { // the stream may have failed meanwhile
		switch {
		case err == nil:
			controller.Call("enqueue", bytesToJS(buffer[:n]))
		case errors.Is(err, io.EOF):
			controller.Call("close")
		default:
			controller.Call("error", err.Error())
		}
	})
	return err != nil || thrown != nil
}
