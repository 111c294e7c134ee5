package worker

import (
	"slices"
	"strings"

	"phraselab/core/internal/job"
	"phraselab/core/internal/lazy"
	"phraselab/core/internal/scoring"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// comparisons answers the questions of the Compare tab.
type comparisons struct {
	library *library.Library
	current lazy.Keyed[setKey, *job.Comparison]
}

// A setKey is all that decides how a test set is read.
type setKey struct {
	id       string
	revision int
	options  recipe.InputOptions
}

func (cs *comparisons) register(h handlers) {
	handle(h, protocol.SaveSet, cs.library.SaveTestSet)
	handle(h, protocol.Compare, cs.compare)
	handle(h, protocol.Differences, cs.differences)
	handle(h, protocol.Calibrate, cs.calibrate)
	handle(h, protocol.Power, cs.power)
}

// open returns a request's test set, and its settings as they apply to that set.
func (cs *comparisons) open(c *call.Call, r protocol.CompareRequest) (*job.Comparison, recipe.Comparison, error) {
	key := setKey{id: r.Set, revision: r.Revision, options: r.Settings.Read}
	set, err := cs.current.Get(key, func() (*job.Comparison, error) { return cs.read(c, key) })
	if err != nil {
		return nil, recipe.Comparison{}, err
	}

	settings := r.Settings.Comparison()
	settings.AllPairs = r.AllPairs
	settings.LowerIsBetter = r.Settings.LowerIsBetter && set.Kind() == recipe.ScoreInput
	settings.Baseline = baselineAmong(set.Names(), r.Settings.Baseline)
	offered := scoring.Names(set.Kind())
	for name := range strings.SplitSeq(r.Settings.Metrics, ",") {
		if slices.Contains(offered, name) {
			settings.Metrics = append(settings.Metrics, name)
		}
	}
	return set, settings, nil
}

func (cs *comparisons) read(c *call.Call, key setKey) (*job.Comparison, error) {
	record, blobs, err := cs.library.Files(c.Ctx, key.id)
	if err != nil {
		return nil, err
	}
	var files []job.TestSetFile
	for i, f := range record.Files {
		if f.Role == protocol.Unused {
			continue
		}
		files = append(files, job.TestSetFile{
			File:        call.NewFile(f.Name, f.Role, blobs[i], f.Encoding),
			IsReference: f.Role == protocol.ReferenceRole,
			System:      f.SystemName(),
		})
	}
	return job.OpenTestSet(c.Env(), files, key.options)
}

// baselineAmong returns the place of the chosen system, or else of one with "base"
// in its name, or else of the first.
func baselineAmong(names []string, chosen string) int {
	if place := slices.Index(names, chosen); place >= 0 {
		return place
	}
	place := slices.IndexFunc(names, func(name string) bool { return strings.Contains(strings.ToLower(name), "base") })
	return max(0, place)
}

func (cs *comparisons) compare(c *call.Call, r protocol.CompareRequest) (protocol.Comparison, error) {
	set, settings, err := cs.open(c, r)
	if err != nil {
		return protocol.Comparison{}, err
	}
	result, err := set.Compare(c.Env(), settings)
	if err != nil {
		return protocol.Comparison{}, err
	}
	return protocol.Comparison{Comparison: *result, Kind: set.Kind()}, nil
}

func (cs *comparisons) differences(c *call.Call, r protocol.PairRequest) (report.Differences, error) {
	const segmentsShown = 30
	set, settings, err := cs.open(c, r.CompareRequest)
	if err != nil {
		return report.Differences{}, err
	}
	return valueOf(set.Differences(c.Env(), settings, r.Pair, segmentsShown))
}

func (cs *comparisons) calibrate(c *call.Call, r protocol.PairRequest) (report.Calibration, error) {
	set, settings, err := cs.open(c, r.CompareRequest)
	if err != nil {
		return report.Calibration{}, err
	}
	return valueOf(set.Calibrate(c.Env(), settings, r.Pair))
}

func (cs *comparisons) power(c *call.Call, r protocol.PairRequest) (report.Power, error) {
	set, settings, err := cs.open(c, r.CompareRequest)
	if err != nil {
		return report.Power{}, err
	}
	return valueOf(set.Power(c.Env(), settings, r.Pair))
}
