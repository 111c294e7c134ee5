package job

import (
	"slices"
	"strings"
	"sync"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/lazy"
	"phraselab/core/internal/lm"
	"phraselab/core/internal/sweep"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// TestData says what an experiment translates: the sentences of some files, or so
// many sentence pairs that are held out of the corpus.
type TestData struct {
	Source     File
	References []File

	HoldOut int
	Seed    uint64 // of that draw
}

// A Setup says how an experiment translates.
type Setup struct {
	Search recipe.Search
	// The language model is read from a file, or else estimated with this order
	// from the target side of the corpus.
	Model File
	Order int
	// The weights are read from a file or from text. Without either, they are the default ones.
	WeightsFile File
	Weights     string
}

// An Experiment is a dataset divided into what is trained on and what is tested. Its
// slow parts are made when they are first needed, so cached points show without them.
type Experiment struct {
	Set     *decode.TestSet
	Notices []message.Message // on the test set

	whole *Dataset
	held  []int // the sentence pairs that are held out; nil if the test set came in files

	training lazy.Value[*Dataset]
	entries  lazy.Value[*decode.Entries]
	model    lazy.Keyed[modelKey, *lm.Model]
	analysis lazy.Keyed[noiseQuestion, *analysis]
	pruned   lazy.Keyed[recipe.Step, *prunedTable]
	openings lazy.Value[[]uint64] // by entry

	cache  Cache
	key    uint64   // stands for the division in the names of cached points
	points sync.Map // of *cachedPoint, by such a name
}

type modelKey struct {
	file  File
	order int
}

// NewExperiment divides the dataset.
func (d *Dataset) NewExperiment(env *Env, test TestData) (*Experiment, error) {
	c, err := d.Corpus(env)
	if err != nil {
		return nil, err
	}
	x := &Experiment{whole: d}
	if test.Source != nil {
		if x.Set, err = ReadTestSet(env, test.Source, test.References, d.settings.Recipe.Prepare); err != nil {
			return nil, err
		}
		x.Notices = slices.Concat(x.Set.Notices, sweep.Overlap(c, x.Set))
		return x, x.checkDecodable(env)
	}

	if x.Set, x.held, err = sweep.HoldOut(c, test.HoldOut, test.Seed); err != nil {
		return nil, err
	}
	if d.files.hasOwnTable() {
		x.Notices = []message.Message{{
			Problem: d.files.Table.Name() + " has seen the held-out sentences, so a new table is built from the others",
			Remedy:  "To test your own table, supply a test set",
		}}
	}
	if !c.Source.Vocabulary.IsAllNormal() || !c.Target.Vocabulary.IsAllNormal() {
		x.Notices = append(x.Notices, message.Message{
			Problem: "The held-out sentences and their translations are normalized to Unicode’s form NFC, " +
				"so they look as the corpus does but have other bytes",
		})
	}
	return x, x.checkDecodable(env)
}

// checkDecodable refuses, before any slow work, a kind of table that the decoder
// does not take. A gap in the user's own table is refused when its line is read.
func (x *Experiment) checkDecodable(env *Env) error {
	d := x.whole
	if d.files.hasOwnTable() {
		shape, err := d.Shape(env)
		if err != nil {
			return err
		}
		if shape.Rules {
			return decode.ErrRules(d.files.Table.Name())
		}
	}
	switch built := d.settings.Recipe.Extract; {
	case built.Kind == recipe.Rules:
		return decode.ErrRules(d.tableName())
	case built.Kind == recipe.Gappy && built.Gaps > 0:
		return message.Message{
			Problem: "The table has gappy phrases, but the decoder takes only contiguous ones",
			Remedy:  "Build a table of ordinary phrases, or one of cepts with 0 gaps",
		}
	}
	return nil
}

// trainingSet returns the corpus and the table to translate with. If sentences are
// held out, that is a new dataset of the other sentences. It builds its own table
// and, unless the user gave one, its own alignment.
func (x *Experiment) trainingSet(env *Env) (*Dataset, error) {
	if x.held == nil {
		return x.whole, nil
	}
	return x.training.Get(func() (*Dataset, error) {
		c, err := x.whole.Corpus(env)
		if err != nil {
			return nil, err
		}
		rest := NewDataset(Files{}, Settings{Recipe: x.whole.settings.Recipe})
		rest.corpus.Put(c.Without(x.held))
		if x.whole.files.hasOwnAlignment() {
			links, err := x.whole.Alignment(env)
			if err != nil {
				return nil, err
			}
			rest.alignment.Put(links.Without(x.held))
		}
		return rest, nil
	})
}

// testEntries returns the entries that the test set can use.
func (x *Experiment) testEntries(env *Env) (*decode.Entries, error) {
	return x.entries.Get(func() (*decode.Entries, error) {
		training, err := x.trainingSet(env)
		if err != nil {
			return nil, err
		}
		file, err := training.keptTable(env)
		if err != nil {
			return nil, err
		}
		entries := decode.NewEntries(file.Name(), x.Set.Source, env.Limits.DecoderEntries)
		err = training.scores.visitAll(env, Reading{Verb: "Searching", Cost: scoresCost}, func(e *entry) error {
			return entries.Add(e.line, e.place, e.number)
		})
		return entries, err
	})
}

// system returns all that translates with some entries, and the notices of its parts.
func (x *Experiment) system(env *Env, setup Setup, entries *decode.Entries) (decode.System, []message.Message, error) {
	weightsFile := setup.WeightsFile
	if strings.TrimSpace(setup.Weights) != "" {
		weightsFile = &MemoryFile{Label: "The weights", Data: []byte(setup.Weights)}
	}
	weights, weightNotices, err := readWeights(env, weightsFile, entries.Scores, setup.Search)
	if err != nil {
		return decode.System{}, nil, err
	}
	model, err := x.model.Get(modelKey{file: setup.Model, order: setup.Order}, func() (*lm.Model, error) {
		return x.findModel(env, setup)
	})
	if err != nil {
		return decode.System{}, nil, err
	}
	system := decode.System{Search: setup.Search, Entries: entries, Model: model, Weights: weights}
	notices := slices.Concat(entries.Notices(), weightNotices, model.Notices)
	if setup.Model != nil {
		notices = append(notices, entries.UnknownTo(model, setup.Model.Name())...)
	}
	return system, notices, nil
}

func (x *Experiment) findModel(env *Env, setup Setup) (*lm.Model, error) {
	if setup.Model != nil {
		return readModel(env, setup.Model)
	}
	training, err := x.trainingSet(env)
	if err != nil {
		return nil, err
	}
	c, err := training.Corpus(env)
	if err != nil {
		return nil, err
	}
	listing, err := lm.Estimate(c.Target, setup.Order, env.forModel(), env.Progress)
	if err != nil {
		return nil, err
	}
	return listing.Compile()
}

// A prunedTable is the training table under one step.
type prunedTable struct {
	*Selection
	resolved *Resolved
}

// prune applies a step to the training table.
func (x *Experiment) prune(env *Env, step recipe.Step) (*prunedTable, error) {
	return x.pruned.Get(step, func() (*prunedTable, error) {
		training, err := x.trainingSet(env)
		if err != nil {
			return nil, err
		}
		if _, err := training.Scores(env); err != nil {
			return nil, err
		}
		// A sweep asks for many levels, so one set of deep curves serves them all.
		deepCurves := func(by recipe.Classes, lowest recipe.NoiseLevel) (*analysis, error) {
			question := noiseQuestion{by: by, lowest: min(recipe.SweepDepth, lowest.Depth())}
			return x.analysis.Get(question, func() (*analysis, error) { return training.noise.analyse(env, question) })
		}
		resolved, err := evidence{dataset: training, env: env, analyse: deepCurves}.resolve(recipe.PruningAt(step))
		if err != nil {
			return nil, err
		}
		selection, err := training.Select(env, resolved.Rule, resolved.Classes())
		return &prunedTable{Selection: selection, resolved: resolved}, err
	})
}
