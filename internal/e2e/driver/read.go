//go:build !js

package driver

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/chromedp/chromedp"

	"phraselab/internal/testkit"
)

// Settled is a JavaScript condition. It holds when the page has no answer to
// wait for and no change to draw, so that what it shows is final.
const Settled = `!document.documentElement.hasAttribute("data-working")`

// Eval returns the value of a JavaScript expression, or of the promise that it
// gives, whatever the page is doing. Each %s in it is replaced by an argument,
// as JSON.
func Eval[T any](p *Page, expression string, args ...any) T {
	p.t.Helper()
	return run(p, chromedp.Evaluate[T](withArguments(p, expression, args...), chromedp.EvalAwaitPromise))
}

func withArguments(p *Page, expression string, args ...any) string {
	if len(args) == 0 {
		return expression
	}
	quoted := make([]any, len(args))
	for i, arg := range args {
		text, err := json.Marshal(arg)
		testkit.Check(p.t, err)
		quoted[i] = text
	}
	return fmt.Sprintf(expression, quoted...)
}

// Read is Eval for the settled page. Nothing runs in the page between the check
// that it has settled and the expression.
func Read[T any](p *Page, expression string, args ...any) T {
	p.t.Helper()
	return evalWhen[T](p, Settled, withArguments(p, expression, args...))
}

// evalWhen evaluates an expression as soon as a condition holds.
func evalWhen[T any](p *Page, condition, expression string) T {
	p.t.Helper()
	type outcome struct {
		Held  bool `json:"held"`
		Value T    `json:"value"`
	}
	limit := Patience - time.Second // so that it is the script that gives up, and not the call
	script := fmt.Sprintf("driver.when(() => (%s), () => (%s), %d)", condition, expression, limit.Milliseconds())
	result := Eval[outcome](p, script)
	if !result.Held {
		fail(p, "this never came true: %s", condition)
	}
	return result.Value
}

// fail ends the test, and shows the state of the page.
func fail(p *Page, format string, args ...any) {
	p.t.Helper()
	shown := Eval[string](p, `document.body?.innerText ?? ""`)
	p.t.Fatalf("%s\nconsole: %q\npage:\n%.3000s", fmt.Sprintf(format, args...), p.Console.Errors(), shown)
}

// Settle waits for the page to settle.
func (p *Page) Settle() {
	p.t.Helper()
	p.Until(Settled)
}

// Text returns the text of an element of the settled page, which must have it.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	text := Read[*string](p, `document.querySelector(%s)?.textContent ?? null`, selector)
	if text == nil {
		fail(p, "the page has settled without %s", selector)
	}
	return *text
}

// Shows checks that an element of the settled page has all the given texts.
func (p *Page) Shows(selector string, texts ...string) {
	p.t.Helper()
	shown := p.Text(selector)
	for _, text := range texts {
		if !strings.Contains(shown, text) {
			fail(p, "the page has settled without %q in %s, which has %.500q", text, selector, shown)
		}
	}
}

// Lacks checks that the settled page has no element that fits a selector.
func (p *Page) Lacks(selector string) {
	p.t.Helper()
	found := Read[string](p, `document.querySelector(%s)?.outerHTML ?? ""`, selector)
	if found != "" {
		fail(p, "the page has settled with %s: %.500s", selector, found)
	}
}

// Until waits for a JavaScript condition on the document, written as for Eval.
func (p *Page) Until(condition string, args ...any) {
	p.t.Helper()
	evalWhen[bool](p, withArguments(p, condition, args...), "true")
}

// Await waits until an element shows some text that is not marked as out of
// date. The page may still be at work: this is for progress, and for timing.
func (p *Page) Await(selector, text string) {
	p.t.Helper()
	p.Until("driver.showsCurrent(%s, %s)", selector, text)
}

// awaitLoad waits for the tab to have loaded so many documents of its origin,
// counting those that the page loads by itself.
func awaitLoad(p *Page, count int) {
	p.t.Helper()
	loaded := Poll(func() bool {
		// Between two documents there is none to ask, which is an error.
		loads, err := chromedp.Run(p.ctx, chromedp.Evaluate[int]("driver.loads"))
		return err == nil && loads >= count
	})
	if !loaded {
		fail(p, "the tab never came to load number %d", count)
	}
	p.Until(started)
}
