package learntab

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
)

// A simulation is runs that the student asks for. They are shown a few at a time, so that their
// tally can be seen to grow.
type simulation struct {
	*Tab
	shown    int
	isMoving bool
}

func newSimulation(t *Tab) *simulation { return &simulation{Tab: t, shown: t.progress.Runs} }

func (s *simulation) add(runs int) {
	s.progress.Runs = min(s.progress.Runs+runs, dataset.MostRuns)
	if s.isMoving {
		return
	}
	s.isMoving = true
	s.Page.Host.Animate(func() bool {
		const growth = 16 // each frame adds a sixteenth, so the first runs come slowly
		s.shown = min(s.progress.Runs, s.shown+1+s.shown/growth)
		s.isMoving = s.shown < s.progress.Runs
		return s.isMoving
	})
}

func (s *simulation) reset() {
	s.progress.Runs = 0
	s.shown = 0
}

func (s *simulation) buttons(once, many string) g.Node {
	const manyRuns = 1000
	return kit.Row(
		s.Page.Button("run-once", once, func() { s.add(1) }, h.Class("primary")),
		s.Page.Button("run-many", many, func() { s.add(manyRuns) }),
		s.Page.Button("run-reset", "Start again", s.reset, h.Class("link")))
}
