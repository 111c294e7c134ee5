//go:build js && wasm

package worker

import (
	"runtime"
	"runtime/debug"
)

// limitGarbage has Go collect garbage sooner, the more memory is in use. By itself it waits until
// there is as much again, and WebAssembly never gives that back. Large data has few pointers here,
// so a collection takes little time.
//
// It sets the allowance anew after each collection, which it hears of through a piece of garbage.
func limitGarbage() {
	const allowance, leastPercent, usualPercent = 24 << 20, 5, 100
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	percent := int(100 * allowance / max(1, stats.HeapAlloc))
	debug.SetGCPercent(max(leastPercent, min(percent, usualPercent)))
	runtime.AddCleanup(new(*byte), func(struct{}) { limitGarbage() }, struct{}{})
}
