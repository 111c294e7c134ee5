package kit

import (
	"slices"

	"phraselab/internal/protocol"
)

// cancelled is the failure of every task that the Cancel button ends.
const cancelled = "Cancelled."

// A Scope owns tasks and queries, so that all can be dropped at once when what
// they work for is closed.
type Scope struct{ page *Page }

// NewScope returns a scope without tasks.
func NewScope(page *Page) *Scope { return &Scope{page: page} }

// Close drops the scope's tasks, including those of its queries.
func (s *Scope) Close() {
	for _, task := range slices.Clone(s.page.running) {
		if task.scope == s {
			task.Drop()
		}
	}
}

// A Task is a call that the worker is working on. A nil Task is one that has ended.
type Task struct {
	scope    *Scope
	progress protocol.Progress // its Stage is empty until there is one to show
	pinned   bool              // the worker's progress does not replace it
	abort    func()
	failed   func(protocol.Failure)
}

// Start calls a method of the worker. Later, either done or failed is called, unless
// the task is dropped. If failed is nil, a failure shows at the top of the page.
func Start[Request, Response any](
	scope *Scope, method protocol.Method[Request, Response], request Request,
	done func(Response, protocol.Blob), failed func(protocol.Failure), blobs ...protocol.Blob,
) *Task {
	deliver := func(reply protocol.Reply) error {
		response, err := method.Response(reply)
		if err != nil {
			return err
		}
		done(response, reply.Blob)
		return nil
	}
	return scope.start(method.Call(request, blobs...), deliver, failed)
}

func (s *Scope) start(call protocol.Call, deliver func(protocol.Reply) error, failed func(protocol.Failure)) *Task {
	page := s.page
	if failed == nil {
		failed = page.Fail
	}
	task := &Task{scope: s, failed: failed}
	page.running = append(page.running, task)
	task.abort = page.Host.Call(call, task.advance, func(reply protocol.Reply) {
		task.leave()
		if reply.Failure != nil {
			task.fail(*reply.Failure)
		} else if err := deliver(reply); err != nil {
			task.fail(protocol.Failure{Text: err.Error()})
		}
		page.sync()
	})
	return task
}

func (t *Task) advance(progress protocol.Progress) {
	if progress.Job.Name == "" {
		progress.Job = t.progress.Job
	}
	if !t.pinned {
		t.progress = progress
	}
	t.scope.page.Host.Invalidate() // the time left changes either way
}

func (t *Task) fail(failure protocol.Failure) {
	t.failed(failure)
	if failure.Kind == protocol.Gone {
		// The dataset's views are about to close, and cannot show the failure.
		t.scope.page.Problem = failure.Text
		t.scope.page.refresh()
	}
}

// leave takes the task off the list of running ones.
func (t *Task) leave() {
	page := t.scope.page
	page.running = slices.DeleteFunc(page.running, func(other *Task) bool { return other == t })
}

// Running reports whether the worker is still working on the task.
func (t *Task) Running() bool {
	return t != nil && slices.Contains(t.scope.page.running, t)
}

// Drop ends a task whose result is no longer wanted.
func (t *Task) Drop() {
	if t.Running() {
		t.abort()
		t.leave()
	}
}

// ShowProgress sets what the status bar says of the task: until the worker says
// more, or if pinned to the end. That suits a task that is one of a series.
func (t *Task) ShowProgress(progress protocol.Progress, pinned bool) {
	t.progress = progress
	t.pinned = pinned
}

// Continue says that the task is the next of so many rounds of a job, of which some are done.
func (t *Task) Continue(job string, done, rounds int) {
	if t != nil {
		t.progress.Job = protocol.JobProgress{Name: job, Share: float64(done) / float64(rounds)}
	}
}

// Idle reports whether the worker has nothing to do.
func (p *Page) Idle() bool { return len(p.running) == 0 }
