package experimenttab

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab"
)

// quickCorpus is the most sentence pairs whose sweep starts without being asked.
const quickCorpus = 5000

// A Sweep gets the points of the plan from the worker.
//
// It first asks only for the points that are stored, as round 0. Then each round
// has one more worked out, so points appear one by one, and Cancel loses just one.
type Sweep struct {
	*tab.Env
	Query *kit.Query[protocol.SweepRequest, protocol.Sweep]

	settings  *Settings
	lastRound int                 // never goes back, so that each round is a new question
	running   bool                // missing points are being worked out
	stopped   bool                // by the user, so that even a small corpus waits
	trained   protocol.Experiment // that the worker has in memory, so that translating takes no time
}

// IsQuick reports whether the corpus is so small that its sweep starts without being asked.
func (s *Sweep) IsQuick() bool { return s.Dataset().Sentences <= quickCorpus }

func (s *Sweep) usualHoldOut() int { return max(1, min(1000, s.Dataset().Sentences/10)) }

// Experiment returns the setup as the worker takes it. A corpus without a test set
// always has some sentences held out.
func (s *Sweep) Experiment() protocol.Experiment {
	d := s.Dataset()
	experiment := protocol.Experiment{Dataset: d.ID, Revision: d.Revision, Setup: s.settings.Setup}
	if experiment.HoldOut == 0 && !d.HasTestSet() {
		experiment.HoldOut = s.usualHoldOut()
	}
	return experiment
}

// sync asks for the next round, if it is time. A quick sweep starts by itself
// only while it is shown.
func (s *Sweep) sync(shown bool) {
	last := s.Query.Wanted
	request := protocol.SweepRequest{Experiment: s.Experiment(), Plan: s.settings.Plan, Round: last.Round}
	switch {
	case request != last:
		// The settings have changed. The sweep goes on if it is only the plan.
		request.Round = 0
		s.running = s.running && request.Experiment == last.Experiment
		s.stopped = false
	case s.Query.Cancelled() && last.Round > 0:
		request.Round = 0
		s.running = false
		s.stopped = true
	case s.Query.Current() != nil:
		if last.Round > 0 {
			s.trained = last.Experiment
		}
		progress := s.Query.Current()
		startsByItself := shown && s.IsQuick() && !s.stopped
		s.running = progress.Done < progress.Planned && (s.running || startsByItself)
		if s.running {
			s.lastRound++
			request.Round = s.lastRound
		}
	}
	s.Query.AskIf(true, request)
	if latest := s.Latest(); s.running && latest != nil {
		s.Query.Continue("sweep", latest.Done, latest.Planned)
	}
}

// Latest returns the latest points of the current setup, or nil. They may be those
// of another plan, which the current one will share most of.
func (s *Sweep) Latest() *protocol.Sweep {
	if s.Query.Answered.Experiment != s.Experiment() {
		return nil
	}
	return s.Query.Latest
}

// Result returns the scores and tests of the latest points. It is nil until the
// unpruned table has translated.
func (s *Sweep) Result() *report.Sweep {
	if latest := s.Latest(); latest != nil {
		return latest.Report
	}
	return nil
}

// Unpruned returns the row of the whole table, which comes first.
func Unpruned(result *report.Sweep) *report.SweepRow { return &result.Rows[0] }

// Notices shows what is unusual about the setup and the result.
func (s *Sweep) Notices() g.Node {
	latest := s.Latest()
	if latest == nil {
		return nil
	}
	notices := latest.Notices
	if latest.Report != nil {
		notices = slices.Concat(notices, latest.Report.Notices)
	}
	return kit.Notices("notices", notices)
}

// RunButton starts the points that are missing. It is nil if there are none to start.
func (s *Sweep) RunButton() g.Node {
	progress := s.Query.Current()
	if progress == nil || progress.Done == progress.Planned || s.running {
		return nil
	}
	label := "Run the sweep"
	if progress.Done > 0 {
		label = "Run the " + message.Count(progress.Planned-progress.Done, "missing point", "missing points")
	}
	run := func() {
		s.running = true
		s.stopped = false
	}
	sentences := kit.SentenceCount(progress.Sentences)
	return kit.Row(
		s.Page.Button("run-sweep", label, run, h.Class("primary")),
		kit.InlineHint("Each point translates "+sentences+", and is kept in this browser."))
}
