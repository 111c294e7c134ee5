package lab

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/metric"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/core/text"
)

// CompareSettings are those of compare.Settings that the page offers.
type CompareSettings struct {
	Metrics       string              `json:"metrics"` // with commas; those that the files cannot have are passed over
	Options       metric.Options      `json:"options"`
	Read          compare.ReadOptions `json:"read"`
	LowerIsBetter bool                `json:"lowerIsBetter"`
	Test          sigtest.Test        `json:"test"`
	Trials        int                 `json:"trials"`
	Seed          int                 `json:"seed"`
	Alpha         float64             `json:"alpha"`
	Correction    sigtest.Correction  `json:"correction"`
	Baseline      string              `json:"baseline"` // a system's name; by default one with "base" in it, or the first
}

// UsualCompareSettings returns the command line's defaults.
func UsualCompareSettings() CompareSettings {
	s := compare.Defaults()
	return CompareSettings{Metrics: "bleu,chrf", Options: s.Options, Test: s.Test, Trials: s.Trials, Seed: int(s.Seed), Alpha: s.Alpha, Correction: s.Correction}
}

// Check returns an error for settings that would suit no files.
func (c CompareSettings) Check() error { return cmp.Or(c.core().Check(), c.Read.Check()) }

func (c CompareSettings) core() compare.Settings {
	s := compare.Defaults()
	s.Options, s.Test, s.Trials, s.Seed, s.Alpha, s.Correction = c.Options, c.Test, c.Trials, uint64(c.Seed), c.Alpha, c.Correction
	return s
}

func (c CompareSettings) of(set *compare.Set) compare.Settings {
	s := c.core()
	s.LowerIsBetter = c.LowerIsBetter && set.Kind() == compare.Scores
	s.Metrics = slices.DeleteFunc(strings.Split(c.Metrics, ","), func(name string) bool { return !slices.Contains(set.Kind().Metrics(), name) })
	if s.Baseline = slices.Index(set.Names(), c.Baseline); s.Baseline < 0 {
		s.Baseline = max(0, slices.IndexFunc(set.Names(), func(name string) bool { return strings.Contains(strings.ToLower(name), "base") }))
	}
	return s
}

// A CompareRequest asks about a test set as it is at one revision.
type CompareRequest struct {
	Set      string
	Revision int
	Settings CompareSettings
	AllPairs bool
}

// A Comparison is a result, with the kind of the files.
type Comparison struct {
	compare.Result
	Kind compare.Kind
}

// A PairRequest asks about two systems.
type PairRequest struct {
	CompareRequest
	Pair compare.Pair
}

type setKey struct {
	id       string
	revision int
	read     compare.ReadOptions
}

// An openSet is a prepared set, on which one call runs at a time.
type openSet struct {
	sync.Mutex
	*compare.Set
}

// withSet runs a call of the core on a test set.
func withSet[T any](j *job, r CompareRequest, stage string, call func(*compare.Set, compare.Settings, compare.Runner) (*T, error)) (none T, _ error) {
	set, err := j.set.get(setKey{r.Set, r.Revision, r.Settings.Read}, func() (*openSet, error) {
		prepared, err := j.prepareSet(r)
		return &openSet{Set: prepared}, err
	})
	if err != nil {
		return none, err
	}
	set.Lock()
	defer set.Unlock()
	settings := r.Settings.of(set.Set)
	settings.AllPairs = r.AllPairs
	result, err := call(set.Set, settings, j.runner(stage))
	if err != nil {
		return none, err
	}
	return *result, nil
}

// runner reports the progress of a test under the name of a stage.
func (j *job) runner(stage string) compare.Runner {
	return compare.Runner{Threads: 1, Progress: func(share float64) { j.report(Progress{stage, share}) }}
}

func (j *job) prepareSet(r CompareRequest) (*compare.Set, error) {
	d, blobs, err := j.stored(r.Set)
	if err != nil {
		return nil, err
	}
	var references []*compare.File
	var systems []compare.System
	for i, f := range d.Files {
		if f.Role == Unused {
			continue
		}
		files, err := j.readOutput(f, blobs[i], r.Settings.Read)
		if err != nil {
			return nil, err
		}
		// A test set in SGML or XML may hold both, and then says which is which.
		refs, outputs := compare.WithRole(files, compare.Reference), compare.WithRole(files, compare.Output)
		both := len(refs)+len(outputs) == len(files)
		if f.Role == Reference || both {
			references = append(references, refs...)
		}
		if f.Role == Output || both {
			for _, output := range outputs {
				name := f.SystemName()
				if len(outputs) > 1 || both {
					name = cmp.Or(output.Label, name)
				}
				systems = addRun(systems, name, output)
			}
		}
	}
	return compare.Prepare(j.ctx, references, systems)
}

// addRun adds an output to the system that has a name, or to a new one.
func addRun(systems []compare.System, name string, output *compare.File) []compare.System {
	i := slices.IndexFunc(systems, func(s compare.System) bool { return s.Name == name })
	if i < 0 {
		i, systems = len(systems), append(systems, compare.System{Name: name})
	}
	systems[i].Runs = append(systems[i].Runs, output)
	return systems
}

func (j *job) readOutput(f File, blob Blob, options compare.ReadOptions) ([]*compare.File, error) {
	r, err := text.Open(f.Name, j.watch("Reading "+f.Name, blob), f.Encoding)
	if err != nil {
		return nil, err
	}
	r.SetLimit(Limits.Output)
	return compare.ReadAll(j.ctx, r, options)
}

func (j *job) compare(r CompareRequest) (Comparison, error) {
	return withSet(j, r, "Scoring and testing", func(set *compare.Set, s compare.Settings, run compare.Runner) (*Comparison, error) {
		result, err := set.Compare(j.ctx, s, run)
		if err != nil {
			return nil, err
		}
		return &Comparison{*result, set.Kind()}, nil
	})
}

func (j *job) differences(r PairRequest) (compare.Differences, error) {
	const most = 30
	return withSet(j, r.CompareRequest, "Comparing segments", func(set *compare.Set, s compare.Settings, run compare.Runner) (*compare.Differences, error) {
		return set.Differences(j.ctx, s, r.Pair, most, run)
	})
}

func (j *job) calibrate(r PairRequest) (compare.Calibration, error) {
	return withSet(j, r.CompareRequest, "Testing equivalent systems", func(set *compare.Set, s compare.Settings, run compare.Runner) (*compare.Calibration, error) {
		return set.Calibrate(j.ctx, s, r.Pair, run)
	})
}

func (j *job) power(r PairRequest) (compare.Power, error) {
	return withSet(j, r.CompareRequest, "Trying other sizes of test set", func(set *compare.Set, s compare.Settings, run compare.Runner) (*compare.Power, error) {
		return set.Power(j.ctx, s, r.Pair, run)
	})
}
