package kit

import (
	g "maragu.dev/gomponents"

	"phraselab/internal/protocol"
)

// A Query keeps the worker's answer to a question that changes with the state.
//
// One call runs at a time. When it ends, the page syncs and so asks the newest
// question. Dragging and typing therefore cannot flood the worker.
type Query[Request comparable, Response any] struct {
	// Wanted is the current question. Setting it asks nothing, but keeps the
	// answer to another question from counting as current.
	Wanted Request
	// Latest is the last answer, or nil. It may be out of date; see Current.
	Latest *Response
	// Answered is the question that Latest, or else the failure, belongs to.
	Answered Request

	scope   *Scope
	method  protocol.Method[Request, Response]
	task    *Task
	failure *protocol.Failure
}

// NewQuery returns a query that has asked nothing yet.
func NewQuery[Request comparable, Response any](
	scope *Scope, method protocol.Method[Request, Response],
) *Query[Request, Response] {
	return &Query[Request, Response]{scope: scope, method: method}
}

// Ask makes request the current question. It calls the worker only if the answer is
// missing and no call is running, so it can be repeated at every sync.
func (q *Query[Request, Response]) Ask(request Request) {
	q.Wanted = request
	if q.Running() || q.Settled() {
		return
	}
	done := func(response Response, _ protocol.Blob) {
		q.Answered = request
		q.Latest = &response
		q.failure = nil
	}
	failed := func(failure protocol.Failure) {
		q.Answered = request
		q.Latest = nil
		q.failure = &failure
		if failure.Text == cancelled {
			q.Answered = q.Wanted // or a newer question would start the work again
		}
	}
	q.task = Start(q.scope, q.method, request, done, failed)
}

// AskIf is Ask for slow work. It starts a call only if the answer is needed, and
// a call for another question is dropped, not waited for.
func (q *Query[Request, Response]) AskIf(needed bool, request Request) {
	if q.Wanted != request {
		q.Drop()
	}
	q.Wanted = request
	if needed {
		q.Ask(request)
	}
}

// Drop ends the call that is running, if any.
func (q *Query[Request, Response]) Drop() { q.task.Drop() }

// Continue is Task.Continue for the call that is running, if any.
func (q *Query[Request, Response]) Continue(job string, done, rounds int) {
	q.task.Continue(job, done, rounds)
}

// Running reports whether the worker is working on a question, current or not.
func (q *Query[Request, Response]) Running() bool { return q.task.Running() }

// Settled reports whether the current question has been answered, or has failed.
func (q *Query[Request, Response]) Settled() bool {
	return q.Answered == q.Wanted && (q.Latest != nil || q.failure != nil)
}

// Cancelled reports whether the user has cancelled the current question.
func (q *Query[Request, Response]) Cancelled() bool {
	return q.Settled() && q.failure != nil && q.failure.Text == cancelled
}

// Current returns the answer to the current question, or nil.
func (q *Query[Request, Response]) Current() *Response {
	if !q.Settled() {
		return nil
	}
	return q.Latest
}

// Busy marks an element whose content is about to be replaced.
func (q *Query[Request, Response]) Busy() g.Node { return BusyIf(!q.Settled()) }

// Problem shows why the current question has failed. It is nil if it has not.
func (q *Query[Request, Response]) Problem(id string) g.Node {
	if !q.Settled() || q.failure == nil {
		return nil
	}
	retry := q.scope.page.Button(id+"-retry", "Try again", func() { q.failure = nil })
	return Alert(id+"-problem", q.failure.Text, retry)
}
