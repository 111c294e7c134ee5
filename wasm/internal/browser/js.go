//go:build js && wasm

// Package browser has what the page, the worker and the store share: JavaScript
// exceptions and promises as Go errors, blobs, fetching, and the messages
// between the page and its worker.
//
// Go runs on the browser's one thread here. A function that JavaScript calls
// holds that thread until it returns, so it must not wait for anything that the
// browser has yet to deliver. It starts a goroutine for such work.
package browser

import (
	"errors"
	"fmt"
	"syscall/js"
)

// Try runs f, and returns the JavaScript exception that it throws, if any.
// Package syscall/js turns such an exception into a panic.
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

// asError describes what JavaScript has thrown, which can be any value.
func asError(thrown js.Value) error {
	if thrown.Type() == js.TypeObject {
		return fmt.Errorf("%s: %s", thrown.Get("name").String(), thrown.Get("message").String())
	}
	return errors.New(js.Global().Call("String", thrown).String())
}

// Global returns a global variable that the browser may forbid, such as
// localStorage. Reading it then throws an exception, which ends the program if
// it happens in js.Value.Get, but can be caught in a call of Reflect.get.
func Global(name string) (value js.Value, err error) {
	err = Try(func() { value = js.Global().Get("Reflect").Call("get", js.Global(), name) })
	return value, err
}

// callback makes a JavaScript function of one argument and no result.
func callback(f func(argument js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		f(arguments[0])
		return nil
	})
}

// Await waits for a promise. It must not be called from a JavaScript callback.
func Await(promise js.Value) (value js.Value, err error) {
	settled := make(chan struct{})
	fulfilled := callback(func(result js.Value) {
		value = result
		close(settled)
	})
	defer fulfilled.Release()
	rejected := callback(func(reason js.Value) {
		err = asError(reason)
		close(settled)
	})
	defer rejected.Release()

	promise.Call("then", fulfilled, rejected)
	<-settled
	return value, err
}

// promiseOf starts work that may block, and returns a promise of its end.
func promiseOf(work func()) js.Value {
	start := callback(func(resolve js.Value) {
		go func() {
			work()
			resolve.Invoke()
		}()
	})
	defer start.Release() // a promise calls it at once
	return js.Global().Get("Promise").New(start)
}

// Listen handles events for as long as the target lives. The handler must not block.
func Listen(target js.Value, event string, handle func(event js.Value)) {
	target.Call("addEventListener", event, callback(handle))
}

// newByteArray makes a Uint8Array, of a length or over an ArrayBuffer.
func newByteArray(lengthOrBuffer any) js.Value {
	return js.Global().Get("Uint8Array").New(lengthOrBuffer)
}

func bytesToJS(data []byte) js.Value {
	array := newByteArray(len(data))
	js.CopyBytesToJS(array, data)
	return array
}
