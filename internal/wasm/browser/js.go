//go:build js && wasm

// Package browser has what the page, the worker and the store share: JavaScript
// exceptions and promises as Go errors, blobs, and messages between threads.
package browser

import (
	"errors"
	"fmt"
	"syscall/js"
)

// Try runs f, and returns the JavaScript exception that it throws, if any.
func Try(f func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			err = asError(thrown.Value)
		default:
			panic(thrown)
		}
	}()
	f()
	return nil
}

func asError(v js.Value) error {
	if v.Type() == js.TypeObject {
		return fmt.Errorf("%s: %s", v.Get("name").String(), v.Get("message").String())
	}
	return errors.New(js.Global().Call("String", v).String())
}

// await waits for a promise. It must not be called from a JavaScript callback.
func await(promise js.Value) (value js.Value, err error) {
	done := make(chan struct{})
	fulfilled := js.FuncOf(func(_ js.Value, args []js.Value) any { value = args[0]; close(done); return nil })
	defer fulfilled.Release()
	rejected := js.FuncOf(func(_ js.Value, args []js.Value) any { err = asError(args[0]); close(done); return nil })
	defer rejected.Release()
	promise.Call("then", fulfilled, rejected)
	<-done
	return value, err
}

// Listen handles events for as long as the target lives. The handler must not block.
func Listen(target js.Value, event string, handle func(event js.Value)) {
	target.Call("addEventListener", event, js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}))
}

func bytesToJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func bytesFromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
