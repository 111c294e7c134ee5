//go:build js && wasm

package browser

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall/js"
)

// Fetch is a lab.Fetcher. It sends no cookies and no referrer.
func Fetch(ctx context.Context, url string) (io.Reader, error) {
	controller := js.Global().Get("AbortController").New()
	context.AfterFunc(ctx, func() { controller.Call("abort") })
	request := func(mode string) (js.Value, error) {
		return await(js.Global().Call("fetch", url, map[string]any{"mode": mode, "credentials": "omit", "referrerPolicy": "no-referrer", "signal": controller.Get("signal")}))
	}
	response, err := request("cors")
	if err != nil {
		// A page is not told why a request failed. If the server does answer a
		// request whose result stays hidden, it was the server that refused.
		if _, err := request("no-cors"); err == nil {
			return nil, errors.New("its server does not let pages of other sites read it (CORS)")
		}
		return nil, errors.New("you are offline, or its server cannot be reached")
	}
	if !response.Get("ok").Bool() {
		return nil, fmt.Errorf("its server answered with status %d", response.Get("status").Int())
	}
	if response.Get("body").IsNull() {
		return strings.NewReader(""), nil
	}
	return readStream(response.Get("body"), func(err error) error { return fmt.Errorf("the connection broke (%w)", err) }), nil
}
