package worker

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"phraselab/core/internal/job"
	"phraselab/core/internal/lazy"
	"phraselab/core/internal/scoring"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// comparisons answers the questions of the Compare tab.
type comparisons struct {
	library *library.Library
	current lazy.Keyed[protocol.ReadRequest, openSet]
}

// An openSet is a test set that has been read. Its tables are known even if its files are at fault.
type openSet struct {
	set    *job.Comparison
	tables []report.InputTable
	fault  error
}

func (cs *comparisons) register(h handlers) {
	handle(h, protocol.SaveSet, cs.save)
	handle(h, protocol.Tables, cs.tables)
	handle(h, protocol.Compare, cs.compare)
	handle(h, protocol.Differences, cs.differences)
	handle(h, protocol.Toss, cs.toss)
	handle(h, protocol.Calibrate, cs.calibrate)
	handle(h, protocol.Power, cs.power)
}

// open returns a request's test set, and its settings as they apply to that set.
func (cs *comparisons) open(c *call.Call, r protocol.CompareRequest) (*job.Comparison, recipe.Comparison, error) {
	opened, err := cs.read(c, r.Reading())
	if err := cmp.Or(err, opened.fault); err != nil {
		return nil, recipe.Comparison{}, err
	}
	set := opened.set

	settings := r.Settings.Comparison()
	settings.AllPairs = r.AllPairs
	settings.LowerIsBetter = r.Settings.LowerIsBetter && set.Kind() == recipe.ScoreInput
	settings.Baseline = baselineOf(set, r.Settings.Baseline)
	settings.ByDomain = settings.ByDomain && set.Domains() > 0
	if set.Documents() == 0 {
		settings.Unit = recipe.SegmentUnit
	}
	offered := scoring.Names(set.Kind())
	for name := range strings.SplitSeq(r.Settings.Metrics, ",") {
		if slices.Contains(offered, name) {
			settings.Metrics = append(settings.Metrics, name)
		}
	}
	return set, settings, nil
}

var usesOfRoles = map[protocol.Role]job.TestSetUse{
	protocol.OutputRole:    job.AsOutput,
	protocol.ReferenceRole: job.AsReference,
	protocol.SourceRole:    job.AsSource,
	protocol.DocumentsRole: job.AsDocuments,
}

func (cs *comparisons) read(c *call.Call, r protocol.ReadRequest) (openSet, error) {
	return cs.current.Get(r, func() (openSet, error) {
		record, blobs, err := cs.library.Files(c.Ctx, r.Set)
		if err != nil {
			return openSet{}, err
		}
		set, tables, err := job.OpenTestSet(c.Env(), usedFiles(record, blobs), r.Options)
		if err != nil && (len(tables) == 0 || !errors.As(err, new(message.Message))) {
			return openSet{}, err // it is not remembered, since another try may succeed
		}
		return openSet{set: set, tables: tables, fault: err}, nil
	})
}

func usedFiles(record protocol.Dataset, blobs []protocol.Blob) []job.TestSetFile {
	var files []job.TestSetFile
	for i, f := range record.Files {
		if use, isUsed := usesOfRoles[f.Role]; isUsed {
			file := call.NewFile(f.Name, protocol.OutputRole, blobs[i], f.Encoding) // all have an output's limit
			files = append(files, job.TestSetFile{File: file, Use: use, System: f.SystemName()})
		}
	}
	return files
}

// An unfitError is the fault that some files would bring to a comparison that works.
type unfitError struct{ error }

// save makes or changes a test set, unless that would put an end to the one on screen.
func (cs *comparisons) save(c *call.Call, r protocol.SetRequest) (protocol.Imported, error) {
	revision, err := cs.library.Revise(c, r)
	if err != nil {
		return protocol.Imported{}, err
	}
	if r.Shown.Set != "" && cs.works(c, r.Shown) {
		var options recipe.InputOptions
		if r.ID == r.Shown.Set {
			options = r.Shown.Options
		}
		_, _, err := job.OpenTestSet(c.Env(), usedFiles(revision.Record, revision.Files), options)
		if err != nil {
			return protocol.Imported{}, unfitError{err}
		}
	}
	return cs.library.Save(c, revision)
}

func (cs *comparisons) works(c *call.Call, r protocol.ReadRequest) bool {
	opened, err := cs.read(c, r)
	return err == nil && opened.fault == nil
}

// tables says how the columns of the set's files were read. Any fault is for compare to report.
func (cs *comparisons) tables(c *call.Call, r protocol.ReadRequest) ([]report.InputTable, error) {
	opened, _ := cs.read(c, r)
	return opened.tables, c.Ctx.Err()
}

// baselineOf returns the place of the chosen system, or else of one with "base" in its name, or
// else of the first. Unless it was chosen, it is none that seems to be the source.
func baselineOf(set *job.Comparison, chosen string) int {
	names := set.Names()
	if place := slices.Index(names, chosen); place >= 0 {
		return place
	}
	first := -1
	for place, name := range names {
		switch {
		case set.SeemsNoOutput(place):
		case strings.Contains(strings.ToLower(name), "base"):
			return place
		case first < 0:
			first = place
		}
	}
	return max(0, first)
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
	opened, err := cs.read(c, r.Reading()) // it is remembered
	hasChoice := func(table report.InputTable) bool { return len(table.Columns) > 1 }
	return protocol.Comparison{
		Comparison:   *result,
		Kind:         set.Kind(),
		Domains:      set.Domains(),
		HasLeftovers: set.HasLeftovers(),
		HasColumns:   slices.ContainsFunc(opened.tables, hasChoice),
	}, err
}

func (cs *comparisons) differences(c *call.Call, r protocol.PairRequest) (report.Differences, error) {
	const segmentsShown = 30
	set, settings, err := cs.open(c, r.CompareRequest)
	if err != nil {
		return report.Differences{}, err
	}
	return valueOf(set.Differences(c.Env(), settings, r.Pair, segmentsShown))
}

func (cs *comparisons) toss(c *call.Call, r protocol.TossRequest) (report.Toss, error) {
	set, settings, err := cs.open(c, r.CompareRequest)
	if err != nil {
		return report.Toss{}, err
	}
	return valueOf(set.Toss(c.Env(), settings, r.Pair, r.Trial))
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
