package job

import (
	"fmt"
	"slices"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/sweep"
	"phraselab/internal/hashing"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Swept is a sweep as far as it has come.
type Swept struct {
	Set    *decode.TestSet
	Points []sweep.Point // in the order of the report's rows
	Report *report.Sweep // nil until the unpruned table has translated
	Done   int           // steps; several may have come to one point
	// Unsaved is why the cache lacks some of the points, or nil.
	Unsaved error
}

// ErrModelHasSeenHoldOut refuses to test a language model on sentences of its own text.
var ErrModelHasSeenHoldOut = message.Message{
	Problem: "a language model of this corpus has seen the held-out sentences",
	Remedy:  "Let the model be estimated from the other sentences, or supply a test set",
}

// Sweep translates a test set with the table pruned at each step, and tests each
// result against that of the first step, which is the whole table's. The test
// data's seed is also that of the tests.
func (d *Dataset) Sweep(env *Env, test TestData, setup Setup, steps []recipe.Step) (*Swept, error) {
	if test.Source == nil && setup.Model != nil {
		return nil, ErrModelHasSeenHoldOut
	}
	if err := d.CheckFiles(env); err != nil {
		return nil, err
	}
	x, err := d.NewExperiment(env, test)
	if err != nil {
		return nil, err
	}
	env.notify(x.Notices...)

	system, notices, err := x.testSystem(env, setup)
	if err != nil {
		return nil, err
	}
	unpruned, err := x.prune(env, recipe.Step{})
	if err != nil {
		return nil, err
	}
	env.notify(unpruned.Summary.Notices...)
	env.notify(notices...)

	var points []sweep.Point
	for _, step := range steps {
		point, err := x.translate(env, nil, system, step)
		if err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	return x.score(env, points, test.Seed)
}

// testSystem returns all that translates the test set, and the notices of its parts.
func (x *Experiment) testSystem(env *Env, setup Setup) (decode.System, []message.Message, error) {
	entries, err := x.testEntries(env)
	if err != nil {
		return decode.System{}, nil, err
	}
	return x.system(env, setup, entries)
}

// translate works out the point of one step. The team, if there is one, has the system.
func (x *Experiment) translate(env *Env, team *pool.Team, system decode.System, step recipe.Step) (sweep.Point, error) {
	pruned, err := x.prune(env, step)
	if err != nil {
		return sweep.Point{}, err
	}
	kept := pruned.keptSet()
	team.Brief(pruningBriefing(pruned, kept))
	point := sweep.Point{
		Step:       step,
		Level:      pruned.resolved.Significance.Level,
		Thresholds: pruned.resolved.ClassThresholds(),
		Entries:    kept.len(),
		Notices:    slices.Concat(pruned.resolved.Notices(), pruned.Notices),
	}
	if step.By.IsCutoff() {
		point.Level = pruned.resolved.Cutoff.Level
	}
	system.Keeps = kept.has
	outputs, err := x.translateTestSet(env, team, decode.New(system), "Translating with the table: "+point.Name())
	if err != nil {
		return sweep.Point{}, err
	}
	point.Fill(outputs)
	return point, nil
}

// score reports on the points that are known.
func (x *Experiment) score(env *Env, points []sweep.Point, seed uint64) (*Swept, error) {
	swept := &Swept{Set: x.Set, Points: sweep.Arrange(points), Done: len(points)}
	if len(points) == 0 || !swept.Points[0].IsUnpruned() {
		return swept, nil
	}
	var err error
	swept.Report, err = sweep.NewReport(env.Ctx, x.Set, swept.Points, seed, env.runner("Scoring and testing"))
	if err == nil && x.held != nil {
		decode.ExplainAsHeldOut(swept.Report.Notices)
	}
	return swept, err
}

// A cachedPoint is a point with what went wrong in storing it.
type cachedPoint struct {
	sweep.Point
	unsaved error
}

// CachePoints has Continue store each point in a cache, and look for it there. It
// must come before any other call.
func (x *Experiment) CachePoints(env *Env, cache Cache) error {
	scores, err := x.whole.Scores(env)
	if err != nil {
		return err
	}
	x.cache = cache
	x.key = hashing.Bytes(fmt.Appendf(nil, "%d %d %q %q", x.held, scores.Len(), x.Set.Source, x.Set.References))
	return nil
}

// pointName stands for all that decides a point. It must give the names that
// earlier releases stored their points under.
func (x *Experiment) pointName(setup Setup, step recipe.Step) string {
	settings := fmt.Append(nil, setup.Order, setup.Search, setup.Weights, step.StoredName())
	return fmt.Sprintf("point-%x", hashing.Extend(x.key, hashing.Bytes(settings)))
}

// Continue is Sweep in instalments, so that the page can draw each point as it
// comes. It reports on the steps whose points are known, after it has worked out at
// most so many more. The setup must have no files.
func (x *Experiment) Continue(env *Env, setup Setup, steps []recipe.Step, seed uint64, most int) (*Swept, error) {
	var points []sweep.Point
	var unsaved error
	for _, step := range steps {
		point := x.known(env, setup, step)
		if point == nil && most > 0 {
			most--
			var err error
			if point, err = x.makePoint(env, setup, step, len(steps)); err != nil {
				return nil, err
			}
		}
		if point == nil {
			continue
		}
		points = append(points, point.Point)
		if unsaved == nil {
			unsaved = point.unsaved
		}
	}
	swept, err := x.score(env, points, seed)
	if err != nil {
		return nil, err
	}
	swept.Unsaved = unsaved
	return swept, nil
}

// Known returns a point that Continue has worked out before.
func (x *Experiment) Known(env *Env, setup Setup, step recipe.Step) (sweep.Point, bool) {
	point := x.known(env, setup, step)
	if point == nil {
		return sweep.Point{}, false
	}
	return point.Point, true
}

func (x *Experiment) known(env *Env, setup Setup, step recipe.Step) *cachedPoint {
	name := x.pointName(setup, step)
	if point, ok := x.points.Load(name); ok {
		return point.(*cachedPoint)
	}
	loaded, ok := load[sweep.Point](env, x.cache, name)
	if !ok || len(loaded.Outputs) != len(x.Set.Source) {
		return nil
	}
	point := &cachedPoint{Point: loaded}
	x.points.Store(name, point)
	return point
}

// makePoint works out one of so many points, and stores it. The point carries the system's notices,
// since it may later be shown without the system being made again.
func (x *Experiment) makePoint(env *Env, setup Setup, step recipe.Step, points int) (*cachedPoint, error) {
	team, err := x.hireTranslators(env, setup, points)
	if err != nil {
		return nil, err
	}
	defer team.Release()
	system, notices, err := x.testSystem(env, setup)
	if err != nil {
		return nil, err
	}
	translated, err := x.translate(env, team, system, step)
	if err != nil {
		return nil, err
	}
	translated.Notices = append(translated.Notices, notices...)

	name := x.pointName(setup, step)
	point := &cachedPoint{Point: translated, unsaved: store(env, x.cache, name, translated)}
	if err := env.Ctx.Err(); err != nil {
		return nil, err // a cancelled store is no reason to call the point unsaved
	}
	x.points.Store(name, point)
	return point, nil
}
