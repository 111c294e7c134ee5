package job

import (
	"fmt"
	"runtime"
	"slices"

	"phraselab/core/internal/chance"
	"phraselab/core/internal/lazy"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A noiseStage works out a dataset's Noise, and remembers it.
type noiseStage struct {
	dataset *Dataset

	model    lazy.Keyed[recipe.Classes, *noiseModel]
	analysis lazy.Keyed[noiseQuestion, *analysis]
	classes  lazy.Keyed[recipe.Classes, []uint8] // of the last analysis
}

// A noiseModel is what counting pairs needs.
type noiseModel struct {
	*chance.Model
	classes []uint8 // by entry
}

// A noiseQuestion asks for curves that serve all levels from the lowest one up.
type noiseQuestion struct {
	by         recipe.Classes
	simulation recipe.Simulation
	lowest     float64
}

// An analysis is what pruning by Noise needs. It is cached.
type analysis struct {
	Curves  *report.NoiseCurves
	Classes []uint8 // by entry
}

// NoiseCurves returns the curves under the exact null, at one of recipe's depths.
func (d *Dataset) NoiseCurves(env *Env, by recipe.Classes, depth float64) (*report.NoiseCurves, error) {
	a, err := d.noise.exactAnalysis(env, by, depth)
	if err != nil {
		return nil, err
	}
	return a.Curves, nil
}

func (n *noiseStage) exactAnalysis(env *Env, by recipe.Classes, depth float64) (*analysis, error) {
	name := "noise-" + string(by)
	if depth != recipe.UsualDepth {
		name += fmt.Sprint("-", depth)
	}
	question := noiseQuestion{by: by, lowest: depth}
	a, err := n.analysis.Get(question, func() (*analysis, error) {
		return cached(env, n.dataset.cache, name, func() (*analysis, error) { return n.analyse(env, question) })
	})
	if err == nil {
		n.classes.Put(a.Curves.By, a.Classes)
	}
	return a, err
}

// classesOf returns each entry's class. Every analysis finds them on its way.
func (n *noiseStage) classesOf(env *Env, by recipe.Classes) ([]uint8, error) {
	if classes, ok := n.classes.Peek(by); ok {
		return classes, nil
	}
	a, err := n.exactAnalysis(env, by, recipe.UsualDepth)
	if err != nil {
		return nil, err
	}
	return a.Classes, nil
}

// analyse counts the observed and the expected pairs of each class. The grid of
// the curves includes the extra thresholds.
func (n *noiseStage) analyse(env *Env, q noiseQuestion, extra ...recipe.Threshold) (*analysis, error) {
	model, err := n.modelFor(env, q.by)
	if err != nil {
		return nil, err
	}
	if n.dataset.cache == nil { // only the page comes back, for shuffles, and the model is large
		defer n.model.Drop(q.by)
	}
	scores, err := n.dataset.Scores(env)
	if err != nil {
		return nil, err
	}

	grid := report.NewGrid(scores.N, q.lowest, extra...)
	curves, err := model.Observe(grid, scores.Of, env.Threads, env.Progress)
	if err != nil {
		return nil, err
	}
	if err := model.Expect(env.Ctx, curves, simulationOf(env, q.simulation), q.simulation.Runs, env.Progress); err != nil {
		return nil, err
	}
	n.classes.Put(curves.By, model.classes)
	return &analysis{Curves: curves, Classes: model.classes}, nil
}

func simulationOf(env *Env, s recipe.Simulation) chance.Simulation {
	if !s.Null.IsSimulated() {
		s.Null = recipe.ExactNull
	}
	return chance.Simulation{Null: s.Null, Seed: s.Seed, Threads: env.Threads, Room: env.room()}
}

// modelFor sorts the entries into classes, and finds the sentences of their phrases.
func (n *noiseStage) modelFor(env *Env, by recipe.Classes) (*noiseModel, error) {
	return n.model.Get(by, func() (*noiseModel, error) {
		index, err := n.dataset.Index(env)
		if err != nil {
			return nil, err
		}
		var collector *chance.Collector
		err = n.dataset.scores.visitAll(env, Reading{Verb: "Classifying", Cost: noiseCost}, func(e *entry) error {
			if collector == nil { // the first entry shows whether the table has links
				classes, err := by.For(e.shape.Linked)
				if err != nil {
					return err
				}
				collector = chance.NewCollector(index, classes, e.shape.Rules)
			}
			collector.Add(e.line, e.places)
			return nil
		})
		if err != nil {
			return nil, err
		}
		reclaimAfter(len(collector.Classes))
		grouped, err := collector.Group(index, env.Threads, env.Progress)
		if err != nil {
			return nil, err
		}
		if n.dataset.cache == nil { // only the page comes back to the index, for the sentences of an entry
			n.dataset.index.Drop()
		}
		reclaimAfter(len(collector.Classes))
		return &noiseModel{Model: grouped.Model(env.Threads), classes: collector.Classes}, nil
	})
}

// reclaimAfter collects the garbage that a stage has left, if the table has many entries. The next
// stage then uses that memory again, where Go would let the program grow to twice its size.
func reclaimAfter(entries int) {
	const many = 2_000_000
	if entries > many {
		runtime.GC()
	}
}

// Shuffle makes one run of a simulation, on the grid of the curves at a depth.
// Runs count from 0, and the simulation's own number of runs plays no part.
func (d *Dataset) Shuffle(
	env *Env, by recipe.Classes, depth float64, s recipe.Simulation, run int,
) (chance.Run, error) {
	model, err := d.noise.modelFor(env, by)
	if err != nil {
		return chance.Run{}, err
	}
	c, err := d.Corpus(env)
	if err != nil {
		return chance.Run{}, err
	}
	return model.Simulate(env.Ctx, report.NewGrid(c.Len(), depth), simulationOf(env, s), run, env.Progress)
}

// A BetaError says that a study asks for a score at which Noise cannot be reported.
// That can depend on the size of the corpus.
type BetaError struct{ Beta recipe.Threshold }

func (e BetaError) Error() string {
	return fmt.Sprintf("Noise is reported at scores above 0 and at most %d, not %s", report.MaxBeta, e.Beta)
}

// Noise reports how much of the table's significance is chance. The report has
// the notices of reading the table.
func (d *Dataset) Noise(env *Env, study recipe.NoiseStudy) (*report.Noise, error) {
	c, err := d.Corpus(env)
	if err != nil {
		return nil, err
	}
	if study.Betas, err = betasFor(study.Betas, c.Len()); err != nil {
		return nil, err
	}
	question := noiseQuestion{by: study.Classes, simulation: study.Simulation, lowest: 1}
	for _, level := range study.Levels {
		question.lowest = min(question.lowest, level.Value)
	}
	a, err := d.noise.analyse(env, question, study.Betas...)
	if err != nil {
		return nil, err
	}
	scores, err := d.Scores(env)
	if err != nil {
		return nil, err
	}
	result := report.NewNoise(a.Curves, c.Len(), study)
	result.Notices = append(result.Notices, scores.Summary.Notices...)
	return result, nil
}

// betasFor returns the scores to report at, in a corpus of n sentence pairs.
func betasFor(asked []recipe.Threshold, n int) ([]recipe.Threshold, error) {
	const lowestBeta = 1e-6
	if asked == nil { // α − ε is below 0 in a corpus of one pair
		return slices.DeleteFunc(recipe.UsualBetas(), func(beta recipe.Threshold) bool { return beta.Value(n) <= 0 }), nil
	}
	for _, beta := range asked {
		if value := beta.Value(n); value < lowestBeta || value > report.MaxBeta {
			return nil, BetaError{Beta: beta}
		}
	}
	return asked, nil
}
