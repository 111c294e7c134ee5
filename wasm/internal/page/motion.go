//go:build js && wasm

package page

import (
	"slices"
	"syscall/js"
)

// Animate implements ui.Host.
func (h *host) Animate(step func() (more bool)) {
	wantsLessMotion := js.Global().Call("matchMedia", "(prefers-reduced-motion: reduce)").Get("matches").Bool()
	for more := wantsLessMotion; more; {
		more = step()
	}
	if !wantsLessMotion {
		h.animations = append(h.animations, step)
	}
	h.Invalidate()
}

// advance takes one step of each animation, and asks for another frame if any goes on.
func (h *host) advance() {
	h.animations = slices.DeleteFunc(h.animations, func(step func() bool) bool { return !step() })
	if len(h.animations) > 0 {
		h.Invalidate()
	}
}
