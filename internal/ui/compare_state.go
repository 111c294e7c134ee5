package ui

import (
	"slices"

	"phraselab/internal/core/compare"
	"phraselab/internal/lab"
)

// A comparison is the open test set, with what the lab has said about it.
type comparison struct {
	app *App
	set *lab.Dataset
	key string // under which its settings are remembered
	comparisonSettings

	result, allPairs query[lab.CompareRequest, lab.Comparison]
	differences      query[lab.PairRequest, compare.Differences]
	differencesPage  int
	// The two slow studies run only for the question that their button was pressed on.
	calibration                query[lab.PairRequest, compare.Calibration]
	power                      query[lab.PairRequest, compare.Power]
	wantCalibration, wantPower lab.PairRequest

	pasted struct {
		name, text string
		role       lab.Role
	}
}

// openSet makes a test set the open one, or the example if it is not listed.
func (a *App) openSet(id string) {
	set := new(lab.ExampleSet())
	if i := slices.IndexFunc(a.listing.Datasets, func(d lab.Dataset) bool { return d.ID == id }); i >= 0 {
		set = &a.listing.Datasets[i]
	}
	if a.place.Set = set.ID; a.comparing == nil || a.comparing.key != a.settingsKey(set.ID, false) {
		a.closeSet()
		a.comparing = newComparison(a, set, false)
	}
	a.comparing.set = set
}

func newComparison(a *App, set *lab.Dataset, lesson bool) *comparison {
	c := &comparison{app: a, set: set, key: a.settingsKey(set.ID, lesson), comparisonSettings: usualComparison()}
	if c.pasted.role = lab.Output; lesson {
		c.Settings.Metrics, c.Settings.Trials = "bleu", 1
	}
	_ = c.read([]byte(a.host.Recall(c.key))) // where none were remembered, the usual ones stay
	return c
}

func (c *comparison) close() {
	if c != nil {
		for _, t := range []*task{c.result.task, c.allPairs.task, c.differences.task, c.calibration.task, c.power.task} {
			t.drop()
		}
	}
}

// addOutputs adds files to the open test set. A reference that comes with other
// files starts a new one, as does anything that is added to the example.
func (a *App) addOutputs(files []lab.File, blobs []lab.Blob) {
	request := lab.SetRequest{Added: files}
	if !lab.LookLikeOutputs(files) && a.place.Set != lab.ExampleSetID {
		request.ID = a.place.Set
	}
	a.show(compareTab)
	a.saveSet(request, blobs...)
}

func (a *App) saveSet(request lab.SetRequest, blobs ...lab.Blob) {
	a.saving = start(a, lab.SaveSet, request, func(saved lab.Imported, _ lab.Blob) {
		a.place.Set = saved.ID
		a.setListing(saved.Listing)
	}, nil, blobs...)
}

// changeFile saves a change to one of the set's files.
func (c *comparison) changeFile(i int, change func(*lab.File)) {
	change(&c.set.Files[i])
	c.app.saveSet(lab.SetRequest{ID: c.set.ID, Files: c.set.Files})
}

func (c *comparison) request(allPairs bool) lab.CompareRequest {
	return lab.CompareRequest{Set: c.set.ID, Revision: c.set.Revision, Settings: c.Settings, AllPairs: allPairs}
}

// matrixLimit is the most systems whose pairs are all tested without being asked.
const matrixLimit = 20

func (c *comparison) sync() {
	a := c.app
	if a.remember(c.key, c.comparisonSettings); a.saving.active() {
		return
	}
	c.result.ask(a, lab.Compare, c.request(false))
	c.allPairs.wanted = c.request(true)
	r := c.result.current()
	if r == nil || len(r.Systems) < 2 || a.place.Tab == learnTab {
		c.calibration.task.drop()
		c.power.task.drop()
		return
	}
	if len(r.Systems) > 2 && (len(r.Systems) <= matrixLimit || c.AllPairs) {
		c.allPairs.ask(a, lab.Compare, c.request(true))
	}
	pair := lab.PairRequest{CompareRequest: c.request(false), Pair: c.pair()}
	if c.differences.wanted != pair {
		c.differencesPage = 0
	}
	c.differences.ask(a, lab.Differences, pair)
	c.calibration.askIf(c.wantCalibration == pair, a, lab.Calibrate, pair)
	c.power.askIf(c.wantPower == pair, a, lab.Power, pair)
}

// metric returns the part of a result that the verdict goes by.
func (c *comparison) metric(r *lab.Comparison) compare.MetricResult {
	return r.Metrics[max(0, slices.IndexFunc(r.Metrics, func(m compare.MetricResult) bool { return m.Metric == c.Metric }))]
}

// pair returns the systems of the closer looks: the user's, or the first compared.
func (c *comparison) pair() compare.Pair {
	r := c.result.value
	m := c.metric(r)
	pair := compare.Pair{Metric: m.Metric, Baseline: slices.Index(r.Systems, c.Pair[0]), System: slices.Index(r.Systems, c.Pair[1])}
	if pair.Baseline < 0 || pair.System < 0 || pair.Baseline == pair.System {
		pair.Baseline, pair.System = m.Comparisons[0].Baseline, m.Comparisons[0].System
	}
	return pair
}

func (c *comparison) choose(r *lab.Comparison, m compare.MetricResult, test compare.Comparison) func() {
	return func() {
		c.Metric, c.Pair = m.Metric, [2]string{r.Systems[test.Baseline], r.Systems[test.System]}
		c.app.host.Reveal("null")
	}
}
