package ui

import (
	"fmt"
	"math"
	"sort"
	"strconv"

	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/lab"
	"phraselab/internal/message"
	"phraselab/internal/ui/chart"
)

func (w *workspace) noiseRequest() lab.NoiseRequest {
	return lab.NoiseRequest{Dataset: w.dataset.ID, Classes: w.Classes}
}

type cutKey struct {
	curves *noise.Curves
	level  noise.Level
}

// cut returns the thresholds of the level, or none while there are no curves.
func (w *workspace) cut() noise.Cut {
	curves := w.noise.current()
	if curves == nil {
		return noise.Cut{}
	}
	return w.lastCut.get(cutKey{curves, w.Level}, func() noise.Cut { return curves.Cut(w.Level) })
}

// levelRule prunes by the level alone.
func (w *workspace) levelRule() prune.Rule {
	return prune.Rule{Filters: prune.Filters{ByClass: w.cut().Thresholds}}
}

func (w *workspace) levelNotices(wanted bool) []message.Message {
	if curves := w.noise.current(); curves != nil && wanted {
		return append(w.cut().Notices, curves.Notices...)
	}
	return nil
}

func levelName(l noise.Level) string {
	if l.FDR {
		return "a false discovery rate of " + levelText(l)
	}
	return "Noise " + levelText(l)
}

func levelText(l noise.Level) string { return strconv.FormatFloat(l.Value, 'f', -1, 64) }

const disputedShown = 8

func (w *workspace) syncNoise() {
	a := w.app
	if w.noise.current() == nil {
		return
	}
	if w.simulation.sync(w); a.place.Tab == learnTab {
		return
	}
	w.plainCurve.ask(a, lab.Sizes, lab.Selection{Dataset: w.dataset.ID})
	if w.plainCurve.current() == nil {
		return
	}
	for i, show := range []lab.Show{lab.ShowOnlyRule, lab.ShowOnlyRival} {
		w.disputed[i].ask(a, lab.Entries, lab.EntriesRequest{
			Selection: w.selection(w.levelRule()), Rival: w.rivalThreshold(), Size: disputedShown,
			EntryQuery: lab.EntryQuery{Show: show, Page: w.disputedPage[i]},
		})
	}
}

// rivalThreshold returns the one threshold that keeps most nearly as many
// entries as the level does.
func (w *workspace) rivalThreshold() prune.Threshold {
	curve, want := w.plainCurve.value, w.cut().Total+w.dataset.Report.Untestable
	i := sort.Search(len(curve.Scores), func(i int) bool { return int(curve.All[i]) <= want })
	if i > 0 && int(curve.All[i-1])-want < want-int(curve.All[i]) {
		i--
	}
	if i >= len(curve.Scores)-1 { // the last score is that of untested entries
		return prune.Never
	}
	// Any value above the score before keeps the same entries: take a short one.
	for decimals := range 9 {
		t, _ := prune.ParseThreshold(fixed(max(0, curve.Scores[i]-0.5*math.Pow10(-decimals)), decimals)) // a number from 0 up is one
		if curve.At(t.Value(0)).Reaching == int(curve.All[i]) {
			return t
		}
	}
	return prune.ThresholdAt(curve.Scores[i])
}

// A simulation is the shuffles made so far. They arrive one at a time.
type simulation struct {
	request lab.ShuffleRequest // of the next run
	task    *task
	mean    noise.Mean
	recent  []noise.Counts // the runs that are drawn
	pairs   [][2]string    // from the last run
	layer   memo[layerKey, chart.Layer]
}

type layerKey struct {
	runs int
	x, y float64
}

const runsDrawn = 20

func (w *workspace) shuffleRequest(run int) lab.ShuffleRequest {
	return lab.ShuffleRequest{NoiseRequest: w.noiseRequest(), Null: w.Null, Seed: w.Seed, Run: run}
}

// sync starts afresh when the settings change, and asks for the next run.
func (s *simulation) sync(w *workspace) {
	if w.shuffleRequest(s.mean.Runs) != s.request {
		s.task.drop()
		*s, w.Shuffles = simulation{request: w.shuffleRequest(0)}, 0
	}
	if s.mean.Runs >= w.Shuffles || s.task.active() {
		return
	}
	s.task = start(w.app, lab.Shuffle, s.request, func(run lab.Shuffled, _ lab.Blob) {
		s.mean.Add(run.Counts)
		s.recent, s.pairs = append(s.recent[max(0, len(s.recent)+1-runsDrawn):], run.Counts), run.Pairs
		s.request.Run++
	}, func(f lab.Failure) {
		w.Shuffles = s.mean.Runs
		w.app.fail(f)
	})
	s.task.progress = lab.Progress{Stage: fmt.Sprintf("Shuffle %d of %d", s.mean.Runs+1, w.Shuffles), Share: float64(s.mean.Runs) / float64(w.Shuffles)}
	s.task.ownProgress = w.Shuffles-s.mean.Runs > 1
}
