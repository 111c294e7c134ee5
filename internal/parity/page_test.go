package parity_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"phraselab/core"
	"phraselab/core/worker"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/storage"
	"phraselab/internal/testkit"
)

// A page makes the calls that the tabs of package ui make, in their order. Where a
// setting is left out, it has the one that the tabs start with.
type page struct {
	ctx    context.Context
	store  storage.Store
	worker *worker.Worker
	record protocol.Dataset
	saved  string // the last file that came back
}

func newPage(t *testing.T) *page {
	blank := page{ctx: t.Context(), store: &storage.Memory{}}
	return blank.reloaded()
}

// reloaded returns a page with the same store, and a worker that has nothing in memory.
func (p page) reloaded() *page {
	p.worker = worker.New(p.store, protocol.NewBytesWriter, nil, protocol.Device{})
	return &p
}

// beforeAndAfterReload puts a question to the page, and then to a reloaded one.
func (p *page) beforeAndAfterReload(question func(door string, p *page)) {
	question("the page", p)
	question("the reloaded page", p.reloaded())
}

func ask[Request, Response any](
	p *page, method protocol.Method[Request, Response], request Request, blobs ...protocol.Blob,
) (Response, error) {
	reply := p.worker.Serve(p.ctx, method.Call(request, blobs...), func(protocol.Progress) {})
	if reply.Failure != nil {
		var none Response
		return none, errors.New(reply.Failure.Text)
	}
	if reply.Blob != nil {
		p.saved = string(reply.Blob.(protocol.Bytes))
	}
	return method.Response(reply)
}

// dropped returns files as they come from a drop. It skips empty paths.
func dropped(t *testing.T, paths ...string) (files []protocol.File, blobs []protocol.Blob) {
	for _, path := range paths {
		if path != "" {
			content := protocol.Bytes(read(t, path))
			files = append(files, protocol.File{Name: path, Size: content.Size()})
			blobs = append(blobs, content)
		}
	}
	return files, blobs
}

func openPage(t *testing.T, d dataset) *page {
	p := newPage(t)
	paths := []string{d.Table, d.Target, d.Alignment, d.Source, d.Corpus}
	if d.hasTestSet {
		paths = append(paths, "test.fr", "test.en")
	}
	files, blobs := dropped(t, paths...)
	files, err := ask(p, protocol.Identify, files, blobs...)
	testkit.Check(t, err)
	if i := protocol.IndexOf(files, protocol.ParallelRole); i >= 0 {
		files[i].Choice = recipe.CorpusChoice{Source: d.sides[recipe.SourceSide], Target: d.sides[recipe.TargetSide]}
	}

	request := protocol.ImportRequest{Files: files, Recipe: d.recipe, Lenient: d.lenient}
	imported, err := ask(p, protocol.Import, request, blobs...)
	testkit.Check(t, err)
	p.record = imported.Listing.Datasets[0]
	return p
}

// prune does what the Prune tab does, up to its download.
func (p *page) prune(settings pruning) (pruned, error) {
	result := pruned{Entries: p.record.Report.Entries, Levels: levels{}}
	selection := protocol.Selection{Dataset: p.record.ID, Classes: settings.classes}
	rule := &selection.Rule
	rule.Threshold = recipe.KeepAll
	rule.Top = settings.top
	rule.DropSingles = settings.dropSingles
	rule.KeepWords = settings.keepWords
	rule.Column = recipe.RankingColumn(p.record.Report.Scores)
	if settings.column != nil {
		rule.Column = *settings.column
	}
	if len(settings.levels) == 0 {
		settings.levels = levels{recipe.PValue: string(recipe.AboveAlpha)}
	}

	for by, typed := range settings.levels {
		var err error
		result.Levels[by] = typed
		switch by.Row().Family {
		case recipe.OneThreshold:
			rule.Threshold, err = recipe.ParseThreshold(typed)
		case recipe.ThresholdByClass:
			rule.ByClass, err = p.thresholdsAt(by, typed, settings.classes)
		case recipe.ByCutoff:
			rule.Cutoff, err = p.cutoffAt(by, typed, settings.floor, rule.Column)
			result.Levels[by] = fmt.Sprint(rule.Cutoff.Least)
		}
		if err != nil {
			return result, err
		}
	}
	for _, threshold := range rule.ByClass {
		result.addThreshold(string(threshold))
	}

	filters := selection // the page reads the size at its threshold from a curve
	filters.Rule.Threshold = ""
	filters.Rule.KeepWords = false
	sizes, err := ask(p, protocol.Sizes, filters)
	if err != nil {
		return result, err
	}
	result.Kept = sizes.At(rule.Threshold.Value(p.record.Sentences)).Kept
	if rule.KeepWords { // which no curve has
		border, err := ask(p, protocol.Borders, selection)
		if err != nil {
			return result, err
		}
		result.Kept = border.Size.Kept
	}

	download := protocol.ExportRequest{Selection: selection, Removed: settings.removed, Extras: settings.extras}
	_, err = ask(p, protocol.Export, download)
	result.Text = p.saved
	return result, err
}

func (p *page) thresholdsAt(
	by recipe.Criterion, typed string, classes recipe.Classes,
) (thresholds [recipe.MaxClasses]recipe.Threshold, _ error) {
	parsed, err := recipe.ParseLevel(typed)
	if err != nil {
		return thresholds, err
	}
	level := recipe.NoiseLevel{Value: parsed.Value, FDR: by == recipe.FDR}
	if err := level.Check(); err != nil {
		return thresholds, err
	}
	request := protocol.NoiseRequest{Dataset: p.record.ID, Classes: classes, Depth: level.Depth()}
	curves, err := ask(p, protocol.Noise, request)
	return curves.Cut(level).Thresholds, err
}

func (p *page) cutoffAt(by recipe.Criterion, typed string, floor float64, column int) (recipe.Cutoff, error) {
	level, err := recipe.ParseLevel(typed)
	if err != nil {
		return recipe.Cutoff{}, err
	}
	measure := recipe.Measure{By: by, Column: recipe.UsualColumn}
	if by.Row().UsesFloor {
		measure.Floor = cmp.Or(floor, recipe.DefaultEntropyFloor)
	}
	if by.Row().UsesProbability && column != recipe.ForwardColumn(p.record.Report.Scores) {
		measure.Column = column
	}
	cutoffs, err := ask(p, protocol.Cutoff, protocol.CutoffRequest{Dataset: p.record.ID, Measure: measure, Level: level})
	return recipe.Cutoff{Measure: measure, Least: cutoffs.Least}, err
}

// noise reads the figures of the Noise tab from its curves, and from the mean of its
// shuffles. The tab's thresholds are always those of the exact null.
func (p *page) noise(s study) (core.NoiseResult, error) {
	request := protocol.NoiseRequest{Dataset: p.record.ID, Classes: s.classes, Depth: recipe.UsualDepth}
	for _, level := range s.levels {
		request.Depth = min(request.Depth, level.Depth())
	}
	curves, err := ask(p, protocol.Noise, request)
	if err != nil {
		return core.NoiseResult{}, err
	}
	var shuffles report.NoiseMean
	for run := range s.simulation.Runs {
		shuffle := protocol.ShuffleRequest{NoiseRequest: request, Null: s.simulation.Null, Seed: int(s.simulation.Seed), Run: run}
		shuffled, err := ask(p, protocol.Shuffle, shuffle)
		if err != nil {
			return core.NoiseResult{}, err
		}
		shuffles.Add(shuffled[0].Counts)
	}

	var used []int
	for class, curve := range curves.Classes {
		if curve.Entries > 0 {
			used = append(used, class)
		}
	}
	result := core.NoiseResult{Classes: string(curves.By)}
	for _, class := range used {
		for _, typed := range s.betas {
			beta := recipe.Threshold(typed)
			point := curves.Reached(beta.Value(p.record.Sentences)) - 1
			observed := curves.Classes[class].Observed[point]
			expected := curves.Classes[class].Expected[point]
			if shuffles.Runs > 0 {
				expected, _ = shuffles.At(class, point)
			}
			value := report.NoiseRatio(expected, observed, shuffles.Runs)
			result.Rows = append(result.Rows, noiseRow(curves.By.Number(class), beta, observed, expected, value))
		}
	}
	for _, level := range s.levels {
		cut := curves.Cut(level)
		for _, class := range used {
			result.Thresholds = append(result.Thresholds, core.NoiseThreshold{
				Criterion: core.Criterion(level.Criterion()),
				Level:     level.Value,
				Class:     curves.By.Number(class),
				Threshold: string(cut.Thresholds[class]),
				Kept:      cut.Kept[class],
			})
		}
	}
	return result, nil
}

// flexibility downloads the whole table with flexibility scores.
func (p *page) flexibility() (string, error) {
	whole := protocol.Selection{Dataset: p.record.ID, Rule: recipe.Rule{Threshold: recipe.KeepAll}}
	_, err := ask(p, protocol.Export, protocol.ExportRequest{Selection: whole, Flexibility: true})
	return p.saved, err
}

// sweep asks for the stored points, and then for one more in each round, as the Experiment
// tab does. It also returns the number of those rounds.
func (p *page) sweep(s sweep) (_ protocol.Sweep, rounds int, _ error) {
	request := protocol.SweepRequest{Plan: recipe.DefaultPlan()}
	request.Dataset = p.record.ID
	request.Revision = p.record.Revision
	usual := protocol.UsualSetup()
	request.Setup = protocol.Setup{
		HoldOut: s.HoldOut,
		Seed:    cmp.Or(s.Seed, usual.Seed),
		Order:   cmp.Or(s.Order, usual.Order),
		Search: recipe.Search{
			Stack:      cmp.Or(s.Search.Stack, usual.Search.Stack),
			Distortion: cmp.Or(s.Search.Distortion, usual.Search.Distortion),
			Options:    cmp.Or(s.Search.Options, usual.Search.Options),
		},
		Weights: s.Weights,
	}
	if len(s.levels) > 0 {
		for _, by := range recipe.Criteria() {
			*request.Plan.Levels(by) = s.levels[by]
		}
	}
	request.Plan.Classes = s.classes
	request.Plan.Floor = cmp.Or(s.floor, request.Plan.Floor)

	for ; request.Round <= recipe.MaxSteps; request.Round++ {
		swept, err := ask(p, protocol.RunSweep, request)
		if err != nil || swept.Done == swept.Planned {
			return swept, request.Round, err
		}
	}
	return protocol.Sweep{}, request.Round, errors.New("the sweep does not end")
}

// openTestSet drops the files of a comparison on a page. Their names give them their
// roles, and join the runs of a system.
func openTestSet(t *testing.T, c comparison) *page {
	paths := slices.Clone(c.references)
	for _, system := range c.systems {
		paths = append(paths, system.Runs...)
	}
	paths = slices.DeleteFunc(append(slices.Compact(paths), c.source, c.documents), func(path string) bool { return path == "" })
	files, blobs := dropped(t, paths...)
	for _, system := range c.systems {
		for _, path := range system.Runs { // as a user would name runs that the page cannot tell by their files
			if len(system.Runs) > 1 && !strings.Contains(path, "run") {
				files[slices.Index(paths, path)].System = strings.TrimRight(path, ".0123456789")
			}
		}
	}
	p := newPage(t)
	imported, err := ask(p, protocol.SaveSet, protocol.SetRequest{Added: files}, blobs...)
	testkit.Check(t, err)
	p.record = imported.Listing.Datasets[0]
	return p
}

func (p *page) compare(c comparison) (*report.Comparison, error) {
	settings := c.CompareSettings
	usual := protocol.UsualCompareSettings()
	settings.Metrics = cmp.Or(settings.Metrics, usual.Metrics)
	settings.Options.Tokenizer = cmp.Or(settings.Options.Tokenizer, usual.Options.Tokenizer)
	settings.Test = cmp.Or(settings.Test, usual.Test)
	settings.Trials = cmp.Or(settings.Trials, usual.Trials)
	settings.Seed = cmp.Or(settings.Seed, usual.Seed)
	settings.Alpha = cmp.Or(settings.Alpha, usual.Alpha)
	settings.Correction = cmp.Or(settings.Correction, usual.Correction)

	request := protocol.CompareRequest{Set: p.record.ID, Revision: p.record.Revision, Settings: settings, AllPairs: c.allPairs}
	compared, err := ask(p, protocol.Compare, request)
	return &compared.Comparison, err
}
