package job

import (
	"slices"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/lm"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
	"phraselab/core/internal/tune"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A Translator is a translation system that comes in files.
type Translator struct {
	Table, Model File
	Weights      File // nil for the default ones
	Search       recipe.Search
	Prepare      recipe.Preparation // of the sentences
	SkipBad      bool               // malformed lines of the table
}

// Translated counts what a translator did.
type Translated struct{ Lines, Words, Copied int }

// Translate translates each line of a file. It hands the results to emit a batch at
// a time, with the number of the batch's first line from 0. Best and distinct are
// as in decode.Request.
func (t Translator) Translate(
	env *Env, source File, best int, distinct bool, emit func(first int, results [][]decode.Translation) error,
) (Translated, error) {
	var done Translated
	file, err := readSentences(env, source, t.Prepare)
	if err != nil {
		return done, err
	}
	system, recoding, err := t.load(env, file.Sentences)
	if err != nil {
		return done, err
	}

	decoder := decode.New(system)
	request := decode.Request{Best: best, Distinct: distinct, Threads: env.Threads}
	request.Progress = func(stage string, inBatch, _ int) error {
		return env.Progress(stage, done.Lines+inBatch, len(file.Sentences))
	}
	// Batches keep every thread busy, and yet few translations in memory.
	const translationsPerThread, fewestPerThread = 512, 4
	batchSize := env.Threads * max(fewestPerThread, translationsPerThread/max(1, best))
	for batch := range slices.Chunk(file.Sentences, batchSize) {
		results, err := decoder.Translate(batch, request)
		if err != nil {
			return done, err
		}
		for i, list := range results {
			for k := range list {
				list[k].Respell(file.Written(done.Lines + i))
			}
		}
		if err := emit(done.Lines, results); err != nil {
			return done, err
		}
		copied, words := decode.CopiedWords(results)
		done.Lines += len(batch)
		done.Words += words
		done.Copied += copied
	}
	env.notify(file.Notices...)
	if t.Prepare.Tokenize {
		env.notify(file.Respelled("tokenizing")...)
	}
	env.notify(slices.Concat(file.Recoding, recoding)...)
	env.notify(decode.Mismatch(done.Copied, done.Words)...)
	return done, nil
}

// Tune finds the weights under which a development set is translated best. It hands
// each round to onRound, and returns the best one.
func (t Translator) Tune(
	env *Env, source File, references []File, settings tune.Settings, onRound func(tune.Round),
) (tune.Round, error) {
	set, err := ReadTestSet(env, source, references, t.Prepare)
	if err != nil {
		return tune.Round{}, err
	}
	env.notify(set.Notices...)
	system, _, err := t.load(env, set.Source)
	if err != nil {
		return tune.Round{}, err
	}
	tuning := tune.Job{
		Settings: settings,
		System:   system,
		Set:      set,
		Threads:  env.Threads,
		Memory:   env.Limits.TuningPool,
		Report: func(round tune.Round) {
			env.notify(round.Notices...)
			onRound(round)
		},
	}
	return tuning.Run(env.Ctx)
}

// load reads the system, with the part of the table that some sentences need. It also returns a
// notice if the table is not in UTF-8.
func (t Translator) load(
	env *Env, sentences []decode.Sentence,
) (system decode.System, recoding []message.Message, _ error) {
	system.Search = t.Search
	var summary report.TableSummary
	loadTable := func() error {
		return t.Table.Read(env, Reading{Verb: "Reading"}, func(r *text.Reader) (err error) {
			options := scan.Options{Threads: env.Threads, SkipBad: t.SkipBad}
			system.Entries, summary, err = decode.Load(env.Ctx, r, options, sentences, env.Limits.DecoderEntries)
			recoding = r.Recoding()
			return err
		})
	}
	loadModel := func() (err error) {
		system.Model, err = readModel(env, t.Model)
		return err
	}
	if err := parallel.Do(env.Threads, loadTable, loadModel); err != nil {
		return decode.System{}, nil, err
	}
	env.notify(summary.Notices...)
	env.notify(system.Model.Notices...)
	env.notify(system.Entries.UnknownTo(system.Model, t.Model.Name())...)

	weights, notices, err := readWeights(env, t.Weights, system.Entries.Scores, t.Search)
	env.notify(notices...)
	system.Weights = weights
	return system, recoding, err
}

func readModel(env *Env, file File) (*lm.Model, error) {
	return read(env, file, Reading{Verb: "Reading", Cost: modelCost}, func(r *text.Reader) (*lm.Model, error) {
		return lm.Read(env.Ctx, r, env.forModel())
	})
}

// forModel returns what making a language model may use.
func (env *Env) forModel() lm.Resources {
	return lm.Resources{Memory: env.Limits.Model, Threads: env.Threads}
}

// readWeights returns the weights for a table with so many scores. Without a file,
// they are the default ones.
func readWeights(
	env *Env, file File, scores int, search recipe.Search,
) (weights recipe.FeatureVector, notices []message.Message, _ error) {
	if file == nil {
		return recipe.DefaultWeights(scores), nil, nil
	}
	err := file.Read(env, Reading{Verb: "Reading"}, func(r *text.Reader) (err error) {
		weights, notices, err = decode.ReadWeights(r, scores, search)
		return err
	})
	return weights, notices, err
}

func readSentences(env *Env, file File, prepare recipe.Preparation) (decode.File, error) {
	return read(env, file, Reading{Verb: "Reading", Cost: sentenceCost}, func(r *text.Reader) (decode.File, error) {
		if err := env.checkProse(r); err != nil {
			return decode.File{}, err
		}
		return decode.ReadFile(r, prepare)
	})
}

// ReadTestSet reads a source and its references, prepared alike.
func ReadTestSet(env *Env, source File, references []File, prepare recipe.Preparation) (*decode.TestSet, error) {
	sentences, err := readSentences(env, source, prepare)
	if err != nil {
		return nil, err
	}
	translations := make([]decode.File, len(references))
	for i, reference := range references {
		if translations[i], err = readSentences(env, reference, prepare); err != nil {
			return nil, err
		}
	}
	return decode.NewTestSet(sentences, translations...)
}
