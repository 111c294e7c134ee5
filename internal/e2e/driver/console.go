//go:build !js

package driver

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/chromedp/chromedp"
)

// A Console gathers the errors that a tab logs.
type Console struct {
	mu       sync.Mutex
	errors   []string
	expected []string
}

// watchConsole gathers errors until the test is over. Its cleanups then stop servers and
// browsers in any order, and a page that loses its server may well complain.
func watchConsole(test, tab context.Context) *Console {
	c := &Console{}
	messages := chromedp.Console(tab)
	go func() {
		for m, err := range messages {
			if test.Err() != nil {
				continue
			}
			if err != nil || m.Type != chromedp.ConsoleError && !m.IsException() {
				continue
			}
			if strings.HasSuffix(m.URL, "/favicon.ico") { // the browser's guess, for a document that names no icon
				continue
			}
			c.mu.Lock()
			c.errors = append(c.errors, m.String())
			c.mu.Unlock()
		}
	}()
	return c
}

// Expect names errors that a test causes on purpose, each by a part of its text.
func (c *Console) Expect(parts ...string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.expected = append(c.expected, parts...)
}

// Errors returns those errors so far that are not expected.
func (c *Console) Errors() []string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(c.errors), func(text string) bool {
		return slices.ContainsFunc(c.expected, func(part string) bool { return strings.Contains(text, part) })
	})
}
