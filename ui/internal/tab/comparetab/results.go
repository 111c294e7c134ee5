package comparetab

import (
	"slices"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/tab"
)

// matrixLimit is the most systems whose pairs are all tested without being asked.
const matrixLimit = 20

// Results are the worker's scores and tests, with the metric and the pair of systems
// that the user has chosen among them.
type Results struct {
	*tab.Env
	// WithBaseline tests each system against the baseline. Most methods need it
	// to have an answer.
	WithBaseline *kit.Query[protocol.CompareRequest, protocol.Comparison]

	allPairs *kit.Query[protocol.CompareRequest, protocol.Comparison]
	settings *dataset.TestSetSettings
}

func newResults(env *tab.Env, scope *kit.Scope) *Results {
	return &Results{
		Env:          env,
		WithBaseline: kit.NewQuery(scope, protocol.Compare),
		allPairs:     kit.NewQuery(scope, protocol.Compare),
		settings:     env.Settings.TestSet,
	}
}

func (r *Results) request() protocol.CompareRequest {
	set := r.Dataset()
	return protocol.CompareRequest{Set: set.ID, Revision: set.Revision, Settings: r.settings.Compare}
}

func (r *Results) allPairsRequest() protocol.CompareRequest {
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
func (r *Results) metricIndex(result *protocol.Comparison) int {
	isChosen := func(scored report.MetricResult) bool { return scored.Metric == r.settings.Metric }
	return max(0, slices.IndexFunc(result.Metrics, isChosen))
}

// ChosenMetric returns a result's scores and tests under the metric that the verdict goes by.
func (r *Results) ChosenMetric(result *protocol.Comparison) report.MetricResult {
	return result.Metrics[r.metricIndex(result)]
}

// ChosenPair returns the systems of the closer looks: the user's, or the first
// compared. There must be two.
func (r *Results) ChosenPair() recipe.SystemPair {
	result := r.WithBaseline.Latest
	scored := r.ChosenMetric(result)
	baselineName, systemName := r.settings.Pair[0], r.settings.Pair[1]
	pair := recipe.SystemPair{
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
func (r *Results) choose(result *protocol.Comparison, scored report.MetricResult, test report.PairTest) {
	r.settings.Metric = scored.Metric
	r.settings.Pair = [2]string{result.Systems[test.Baseline], result.Systems[test.System]}
	r.Page.Host.Reveal("null")
}
