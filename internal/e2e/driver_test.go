//go:build !js

package e2e

import (
	"fmt"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// A recordingRunner keeps the driver's first complaint instead of failing the test.
type recordingRunner struct {
	*testing.T
	recording bool
	complaint string
}

func (r *recordingRunner) Fatalf(format string, args ...any) {
	if !r.recording {
		r.T.Fatalf(format, args...)
	}
	r.recording = false
	r.complaint = fmt.Sprintf(format, args...)
}

func TestAClickFailsIfItsTargetMovesAway(t *testing.T) {
	t.Parallel()
	runner := &recordingRunner{T: t}
	p := driver.Launch(runner)
	openData(p, serve(t))
	driver.Eval[bool](p, `addEventListener("pointerdown", () => { document.body.style.paddingTop = "200px" }), true`)
	runner.recording = true
	p.Click("#tab-compare")
	testkit.Mentions(t, runner.complaint, "#tab-compare moved from under the pointer")
	p.Lacks("#compare") // it was not clicked again
}

func TestErrorsInTheConsoleAreNoticed(t *testing.T) {
	t.Parallel()
	p := driver.Launch(t)
	p.Console.Expect("on purpose")
	driver.Eval[bool](p, `console.error("on purpose"), console.error("by mistake"), true`)
	testkit.Equal(t, driver.Poll(func() bool { return len(p.Console.Errors()) > 0 }), true)
	testkit.Mentions(t, p.Console.Errors()[0], "by mistake")
}

// Every reading in these tests rests on this signal.
func TestThePageSettlesOnlyAfterItsLastAnswer(t *testing.T) {
	t.Parallel()
	p := launch(t)
	replies := driver.InterceptReplies(p, true)
	p.Open(serve(t) + fragmentFor(t, sharedView{Tab: "prune", BuiltIn: "example"}))
	steps := 0
	for !driver.Eval[bool](p, driver.Settled) {
		if !replies.Next() {
			t.Fatal("the page waits for nothing, yet has not settled")
		}
		steps++
	}
	testkit.Equal(t, steps > 1, true)
	testkit.Equal(t, replies.Next(), false)
	p.Shows("#answer", "entries kept")
	p.Shows("#row-0")
}
