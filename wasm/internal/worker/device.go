//go:build js && wasm

package worker

import (
	"syscall/js"

	"phraselab/internal/protocol"
	"phraselab/wasm/internal/browser"
)

// thisDevice returns what the browser says of the device, and what it offers.
func thisDevice(y *yielder) protocol.Device {
	device := protocol.Device{Memory: deviceMemory(), Inflate: browser.Inflate}
	cores := js.Global().Get("navigator").Get("hardwareConcurrency")
	if cores.Truthy() && js.Global().Get("Worker").Truthy() { // some browsers let no worker start another
		device.Cores = cores.Int()
		device.StartHelper = func() protocol.Helper { return startHelper(y) }
	}
	return device
}

// deviceMemory is in bytes. Browsers round it to a power of two, and only some tell it at all.
func deviceMemory() int64 {
	gigabytes := js.Global().Get("navigator").Get("deviceMemory")
	if !gigabytes.Truthy() {
		return 0
	}
	return int64(gigabytes.Float() * 1e9)
}
