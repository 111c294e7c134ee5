package comparetab

import (
	"slices"

	"phraselab/internal/core/compare"
	"phraselab/internal/lab"
	"phraselab/internal/ui/internal/dataset"
	"phraselab/internal/ui/internal/kit"
	"phraselab/internal/ui/internal/tab"
)

// matrixLimit is the most systems whose pairs are all tested without being asked.
const matrixLimit = 20

// Results are the lab's scores and tests, with the metric and the pair of systems
// that the user has chosen among them.
type Results struct {
	*tab.Env
	// WithBaseline tests each system against the baseline. Most methods need it
	// to have an answer.
	WithBaseline *kit.Query[lab.CompareRequest, lab.Comparison]

	allPairs *kit.Query[lab.CompareRequest, lab.Comparison]
	settings *dataset.TestSetSettings
}

func newResults(env *tab.Env, scope *kit.Scope) *Results {
	return &Results{
		Env:          env,
		WithBaseline: kit.NewQuery(scope, lab.Compare),
		allPairs:     kit.NewQuery(scope, lab.Compare),
		settings:     env.Settings.TestSet,
	}
}

func (r *Results) request() lab.CompareRequest {
	set := r.Dataset()
	return lab.CompareRequest{Set: set.ID, Revision: set.Revision, Settings: r.settings.Compare}
}

func (r *Results) allPairsRequest() lab.CompareRequest {
	request := r.request()
	request.AllPairs = true
	return request
}

func (r *Results) sync() {
	r.WithBaseline.Ask(r.request())
	r.allPairs.Wanted = r.allPairsRequest()
}

func (r *Results) syncAllPairs() {
	if r.hasSeveralPairs() && !r.allPairsWithheld() {
		r.allPairs.Ask(r.allPairsRequest())
	}
}

func (r *Results) hasSeveralPairs() bool { return len(r.WithBaseline.Latest.Systems) > 2 }

// allPairsWithheld reports whether the pairs are so many that their tests wait for the user.
func (r *Results) allPairsWithheld() bool {
	return len(r.WithBaseline.Latest.Systems) > matrixLimit && !r.settings.AllPairs
}

// metricIndex finds the chosen metric in a result. If that lacks it, it is the first.
func (r *Results) metricIndex(result *lab.Comparison) int {
	isChosen := func(scored compare.MetricResult) bool { return scored.Metric == r.settings.Metric }
	return max(0, slices.IndexFunc(result.Metrics, isChosen))
}

// ChosenMetric returns a result's scores and tests under the metric that the verdict goes by.
func (r *Results) ChosenMetric(result *lab.Comparison) compare.MetricResult {
	return result.Metrics[r.metricIndex(result)]
}

// ChosenPair returns the systems of the closer looks: the user's, or the first
// compared. There must be two.
func (r *Results) ChosenPair() compare.Pair {
	result := r.WithBaseline.Latest
	scored := r.ChosenMetric(result)
	baselineName, systemName := r.settings.Pair[0], r.settings.Pair[1]
	pair := compare.Pair{
		Metric:   scored.Metric,
		Baseline: slices.Index(result.Systems, baselineName),
		System:   slices.Index(result.Systems, systemName),
	}
	if pair.Baseline < 0 || pair.System < 0 || pair.Baseline == pair.System {
		pair.Baseline = scored.Comparisons[0].Baseline
		pair.System = scored.Comparisons[0].System
	}
	return pair
}

// choose takes a closer look at one test of a result.
func (r *Results) choose(result *lab.Comparison, scored compare.MetricResult, test compare.Comparison) {
	r.settings.Metric = scored.Metric
	r.settings.Pair = [2]string{result.Systems[test.Baseline], result.Systems[test.System]}
	r.Page.Host.Reveal("null")
}
