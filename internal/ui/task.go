package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/lab"
)

// A task is a call that the lab is working on.
type task struct {
	app         *App
	progress    lab.Progress // its Stage is empty until the lab reports one
	ownProgress bool         // it is one of a series, whose progress is shown instead
	abort       func()
	failed      func(lab.Failure)
}

const cancelled = "Cancelled."

// start calls a method. If failed is nil, a failure shows at the top of the page.
func start[Request, Response any](a *App, m lab.Method[Request, Response], request Request,
	done func(Response, lab.Blob), failed func(lab.Failure), blobs ...lab.Blob,
) *task {
	t := &task{app: a, failed: failed}
	if failed == nil {
		t.failed = a.fail
	}
	a.running = append(a.running, t)
	t.abort = a.host.Call(m.Call(request, blobs...), func(p lab.Progress) {
		if !t.ownProgress {
			t.progress = p
			a.host.Invalidate()
		}
	}, func(reply lab.Reply) {
		defer a.sync()
		t.leave()
		if reply.Failure != nil {
			if t.failed(*reply.Failure); reply.Failure.Kind == lab.Gone {
				a.problem = reply.Failure.Text
				a.Refresh()
			}
		} else if response, err := m.Response(reply); err != nil {
			t.failed(lab.Failure{Text: err.Error()})
		} else {
			done(response, reply.Blob)
		}
	})
	return t
}

func (t *task) active() bool { return t != nil && slices.Contains(t.app.running, t) }

func (t *task) leave() {
	t.app.running = slices.DeleteFunc(t.app.running, func(other *task) bool { return other == t })
}

// drop ends a task whose result is no longer wanted.
func (t *task) drop() {
	if t.active() {
		t.abort()
		t.leave()
	}
}

// cancelAll is the Cancel button. Tasks may be waiting for one another, so
// stopping only one would let the next take up its work.
func (a *App) cancelAll() {
	for _, t := range slices.Clone(a.running) {
		t.drop()
		t.failed(lab.Failure{Text: cancelled})
	}
	a.Refresh() // an import may have been saved just before
}

// statusBar shows the progress of long work.
func (a *App) statusBar() g.Node {
	i := slices.IndexFunc(a.running, func(t *task) bool { return t.progress.Stage != "" })
	if i < 0 {
		return nil
	}
	p := a.running[i].progress
	return h.Div(h.ID("status"), h.Class("status"),
		h.Span(h.ID("stage"), h.Role("status"), g.Text(p.Stage+"…")),
		h.Progress(h.Aria("labelledby", "stage"), g.If(p.Share >= 0, h.Value(fixed(p.Share, 3)))),
		a.button("cancel", "Cancel", a.cancelAll))
}

// A query keeps the lab's answer to a question that changes with the state.
//
// One call runs at a time, and when it ends the newest question is asked, so
// dragging and typing cannot flood the lab.
type query[Request comparable, Response any] struct {
	wanted   Request
	answered Request   // what value or failure belongs to
	value    *Response // may be out of date; see current
	failure  *lab.Failure
	task     *task
}

// ask makes request the current question.
func (q *query[Request, Response]) ask(a *App, m lab.Method[Request, Response], request Request) {
	if q.wanted = request; q.task.active() || q.settled() {
		return
	}
	q.task = start(a, m, request, func(r Response, _ lab.Blob) {
		q.answered, q.value, q.failure = request, &r, nil
	}, func(f lab.Failure) {
		if q.answered, q.value, q.failure = request, nil, &f; f.Text == cancelled {
			q.answered = q.wanted
		}
	})
}

// askIf is ask for slow work: it runs only while it is wanted, and a call for
// another question is dropped, not waited for.
func (q *query[Request, Response]) askIf(wanted bool, a *App, m lab.Method[Request, Response], request Request) {
	if q.wanted != request {
		q.task.drop()
	}
	if q.wanted = request; wanted {
		q.ask(a, m, request)
	}
}

func (q *query[Request, Response]) settled() bool {
	return q.answered == q.wanted && (q.value != nil || q.failure != nil)
}

// current returns the answer to the current question, or nil.
func (q *query[Request, Response]) current() *Response {
	if !q.settled() {
		return nil
	}
	return q.value
}

// busy marks an element whose content is about to be replaced.
func (q *query[Request, Response]) busy() g.Node {
	return g.If(!q.settled(), h.Aria("busy", "true"))
}

// problem shows why the current question has no answer, if that is so.
func (q *query[Request, Response]) problem(a *App, id string) g.Node {
	if !q.settled() || q.failure == nil {
		return nil
	}
	return alert(id+"-problem", q.failure.Text, a.button(id+"-retry", "Try again", func() { q.failure = nil }))
}
