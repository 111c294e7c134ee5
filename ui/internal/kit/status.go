package kit

import (
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
)

// StatusBar shows the progress of the oldest task that has any. The time left has its room from the start.
func (p *Page) StatusBar() g.Node {
	if p.Idle() {
		p.timeLeft = timeLeft{}
	}
	i := slices.IndexFunc(p.running, func(task *Task) bool { return task.progress.Stage != "" })
	if i < 0 {
		return nil
	}
	progress := p.running[i].progress
	return h.Div(h.ID("status"), h.Class("status"),
		h.Span(h.ID("stage"), h.Role("status"), g.Text(progress.Stage+"…")),
		h.Progress(h.Aria("labelledby", "stage"), g.If(progress.Share >= 0, h.Value(Fixed(progress.Share, 3)))),
		h.Small(h.ID("time-left"), g.Text(p.timeLeft.text(time.Now(), progress))),
		p.Button("cancel", "Cancel", p.cancelAll))
}

// timeLeft follows the progress that the status bar shows.
type timeLeft struct{ job, stage forecast }

// text tells the time left of the whole job if that is known, and otherwise that of its stage.
func (t *timeLeft) text(now time.Time, progress protocol.Progress) string {
	t.job.observe(now, progress.Job.Name, progress.Job.Share)
	t.stage.observe(now, progress.Stage, progress.Share)
	if left := t.job.left(now); left > 0 {
		return timeLeftText(left)
	}
	if left := t.stage.left(now); left > 0 {
		return timeLeftText(left) + " in this step"
	}
	return ""
}

// cancelAll is the Cancel button. Tasks may be waiting for one another, so
// stopping only one would let the next take up its work.
func (p *Page) cancelAll() {
	for _, task := range slices.Clone(p.running) {
		task.Drop()
		task.failed(protocol.Failure{Text: cancelled})
	}
	p.refresh() // an import may have been saved just before
}
