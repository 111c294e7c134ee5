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

// Fetch is a storage.Fetcher. It sends no cookies and no referrer.
func Fetch(ctx context.Context, url string) (io.Reader, error) {
	controller := js.Global().Get("AbortController").New()
	context.AfterFunc(ctx, func() { controller.Call("abort") })
	signal := controller.Get("signal")

	response, err := get(url, "cors", signal)
	if err != nil {
		return nil, whyNotFetched(url, signal)
	}
	if !response.Get("ok").Bool() {
		return nil, fmt.Errorf("its server answered with status %d", response.Get("status").Int())
	}
	body := response.Get("body")
	if body.IsNull() {
		return strings.NewReader(""), nil
	}
	return newStreamReader(body, connectionBroke), nil
}

// get waits for the start of a response. The signal can abort the request.
func get(url, mode string, signal js.Value) (js.Value, error) {
	options := map[string]any{
		"mode":           mode,
		"credentials":    "omit",
		"referrerPolicy": "no-referrer",
		"signal":         signal,
	}
	return Await(js.Global().Call("fetch", url, options))
}

// whyNotFetched finds out what the browser does not tell a page. A request in
// the mode "no-cors" needs no leave of the server, since its result stays
// hidden. If that one is answered, it was the server that refused the first.
func whyNotFetched(url string, signal js.Value) error {
	if _, err := get(url, "no-cors", signal); err != nil {
		return errors.New("you are offline, or its server cannot be reached")
	}
	return errors.New("its server does not let pages of other sites read it (CORS)")
}

func connectionBroke(err error) error {
	return fmt.Errorf("the connection broke (%w)", err)
}
