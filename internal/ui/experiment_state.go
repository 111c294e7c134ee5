package ui

import (
	"cmp"
	"slices"
	"strings"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/lab"
)

// experimentSettings are the user's choices in the Experiment tab.
type experimentSettings struct {
	lab.Setup
	Plan  sweep.Plan `json:"plan"`
	NIST  bool       `json:"nist"`  // the chart shows it, not BLEU
	Point string     `json:"point"` // the name of the open one; "" for the verdict's
	Typed *string    `json:"typed"` // nil for a sentence of the test set
}

func (s experimentSettings) check() error {
	_, err := s.Plan.Steps()
	return cmp.Or(err, s.Check())
}

// An experiment is what the lab has said about the sweep.
type experiment struct {
	sweep   query[lab.SweepRequest, lab.Sweep]
	round   int
	running bool // missing points are being worked out
	stopped bool // by the user, so that even a small corpus waits

	changes     query[lab.PointRequest, lab.ChangePage]
	changesPage int
	translation query[lab.TranslateRequest, [2]lab.Rendering]
	trained     lab.Experiment // that the lab has in memory, so that translating takes no time
	adding      *task          // a test set
	sending     *task
}

// quickCorpus is the most sentence pairs whose sweep starts without being asked.
const quickCorpus = 5000

func (w *workspace) quick() bool { return w.dataset.Sentences <= quickCorpus }

func (w *workspace) usualHoldOut() int { return max(1, min(1000, w.dataset.Sentences/10)) }

func (w *workspace) experimentRequest() lab.Experiment {
	e := lab.Experiment{Dataset: w.dataset.ID, Revision: w.dataset.Revision, Setup: w.Experiment.Setup}
	if e.HoldOut == 0 && !w.dataset.HasTestSet() {
		e.HoldOut = w.usualHoldOut()
	}
	return e
}

// syncExperiment asks for the stored points, and then for one more at a time.
func (w *workspace) syncExperiment(shown bool) {
	a, e := w.app, &w.experiment
	if e.adding.active() {
		return
	}
	request := lab.SweepRequest{Experiment: w.experimentRequest(), Plan: w.Experiment.Plan, Round: e.sweep.wanted.Round}
	switch q := &e.sweep; {
	case request != q.wanted:
		e.running = e.running && request.Experiment == q.wanted.Experiment
		request.Round, e.stopped = 0, false
	case q.settled() && q.failure != nil && q.failure.Text == cancelled && request.Round > 0:
		request.Round, e.running, e.stopped = 0, false, true
	case q.current() != nil:
		if request.Round > 0 {
			e.trained = request.Experiment
		}
		if e.running = q.value.Done < q.value.Planned && (e.running || shown && w.quick() && !e.stopped); e.running {
			e.round++
			request.Round = e.round
		}
	}
	e.sweep.askIf(true, a, lab.RunSweep, request)
	if !shown || !w.showsPoint() {
		return
	}
	row := w.openRow()
	point := lab.PointRequest{Experiment: request.Experiment, Step: row.Step}
	if point.Step != e.changes.wanted.Step || point.Experiment != e.changes.wanted.Experiment {
		e.changesPage = 0
	}
	point.Page = e.changesPage
	e.changes.ask(a, lab.Changes, point)
	if w.translates() {
		e.translation.ask(a, lab.Translate, lab.TranslateRequest{Experiment: request.Experiment, Step: row.Step, Text: w.typed()})
	}
}

// translates reports whether the box translates: at once if that is quick, and
// else when the user has asked.
func (w *workspace) translates() bool {
	return w.quick() || w.experiment.trained == w.experimentRequest()
}

// swept returns the latest points of the current setup, or nil. They may be those
// of another plan, which the current one will share most of.
func (w *workspace) swept() *lab.Sweep {
	if q := &w.experiment.sweep; q.answered.Experiment == w.experimentRequest() {
		return q.value
	}
	return nil
}

func (w *workspace) report() *sweep.Report {
	if s := w.swept(); s != nil {
		return s.Report
	}
	return nil
}

func pointName(row *sweep.Row) string { return string(row.Criterion) + " " + row.Level }

// openRow returns the pruned table that is looked at closely, or nil.
func (w *workspace) openRow() *sweep.Row {
	r := w.report()
	if r == nil || len(r.Rows) < 2 {
		return nil
	}
	if i := slices.IndexFunc(r.Rows, func(row sweep.Row) bool { return pointName(&row) == w.Experiment.Point }); i > 0 {
		return &r.Rows[i]
	}
	return cmp.Or(r.Smallest(), &r.Rows[1])
}

// showsPoint reports whether there is an open row that will stay so. The
// verdict's changes while points arrive.
func (w *workspace) showsPoint() bool {
	return w.openRow() != nil && (!w.experiment.running || w.Experiment.Point != "")
}

func (w *workspace) typed() string {
	if typed := w.Experiment.Typed; typed != nil {
		return *typed
	}
	return w.swept().Sample
}

// usualLevels returns what a criterion starts with when it is switched on.
func (w *workspace) usualLevels(by prune.Criterion) string {
	switch {
	case by == prune.PValue:
		return sweep.DefaultPlan().PValue
	case by == prune.Probability: // many entries have p(t|s) = 1, so most sizes cannot be matched
		return "0.01, 0.1, 0.3"
	case w.Experiment.Plan.PValue == "":
		return "50%, 10%, 5%, 2%"
	}
	return sweep.Match
}

// useCriterion switches a criterion on or off.
func (w *workspace) useCriterion(by prune.Criterion, on bool) {
	plan := &w.Experiment.Plan
	if *plan.Levels(by) = ""; on {
		*plan.Levels(by) = w.usualLevels(by)
	}
	for _, other := range prune.Criteria() { // without the p-value, there is nothing to match
		if levels := plan.Levels(other); plan.PValue == "" && strings.Contains(strings.ToLower(*levels), sweep.Match) {
			*levels = w.usualLevels(other)
		}
	}
	if _, err := plan.Steps(); err != nil {
		*plan.Levels(by), w.app.problem = "", err.Error()
	}
	clear(w.mistyped)
}

// addTestFiles gives the dataset the user's test set.
func (w *workspace) addTestFiles(files []lab.File, blobs []lab.Blob) {
	a, e := w.app, &w.experiment
	e.adding.drop()
	e.sweep.task.drop()
	e.adding = start(a, lab.AddTestFiles, lab.TestFilesRequest{Dataset: w.dataset.ID, Files: files}, func(l lab.Listing, _ lab.Blob) {
		if w.Experiment.HoldOut, a.problem = 0, ""; a.draft.done {
			a.draft = newDraft() // so that it shows the dataset's files as they now are
		}
		a.setListing(l)
	}, nil, blobs...)
}

// sendToCompare opens the outputs of a point in the Compare tab, with the sweep's settings.
func (w *workspace) sendToCompare(row *sweep.Row) {
	a, request := w.app, lab.PointRequest{Experiment: w.experimentRequest(), Step: row.Step}
	w.experiment.sending.drop()
	w.experiment.sending = start(a, lab.SendToCompare, request, func(made lab.Imported, _ lab.Blob) {
		s := usualComparison()
		s.Settings.Metrics, s.Settings.Options, s.Settings.Seed = metric.BLEU+","+metric.NIST, sweep.Settings(0).Options, request.Seed
		a.remember(a.settingsKey(made.ID, false), s)
		a.place.Set = made.ID
		a.show(compareTab)
		a.setListing(made.Listing)
		a.record(true)
	}, nil)
}
