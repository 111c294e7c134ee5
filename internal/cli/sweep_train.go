package cli

import (
	"context"
	"errors"
	"io"

	"phraselab/internal/core/align"
	"phraselab/internal/core/cooc"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/decode"
	"phraselab/internal/core/extract"
	"phraselab/internal/core/lm"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/core/text"
)

// An experiment is what a sweep trains before it prunes.
type experiment struct {
	*sweepRun
	ctx      context.Context
	progress parallel.Progress

	training *corpus.Corpus
	links    *align.Alignment // nil until it is read or made
	set      *decode.TestSet
	path     string // of the table
	index    *cooc.Index
	table    sweep.Table
	decoder  decode.System

	measured prune.Measure
	measures prune.Measures
	curves   *noise.Curves
	classes  []uint8
}

func (e *experiment) train() error {
	for _, stage := range []func() error{e.readData, e.findTable, e.scoreTable, e.findModel} {
		if err := stage(); err != nil {
			return err
		}
	}
	return nil
}

// readData reads the corpus and the test set, which may be a part of it.
func (e *experiment) readData() (err error) {
	if e.training, err = e.corpus.read(e.ctx, &e.in, e.threads); err == nil && e.file != "" {
		e.links, err = e.alignment(e.ctx, e.training)
	}
	if err != nil {
		return err
	}
	if e.testSource != "" {
		if e.set, err = e.in.readTestSet(e.testSource, e.testReferences, e.corpus.prepare); err == nil {
			e.notify(sweep.Overlap(e.training, e.set)...)
		}
		return err
	}
	var held []int
	if e.set, held, err = sweep.HoldOut(e.training, e.holdOut, e.seed); err != nil {
		return err
	}
	if e.training = e.training.Without(held); e.links != nil {
		e.links = e.links.Without(held)
	}
	return nil
}

// findTable makes the table readable more than once, and builds it if need be.
func (e *experiment) findTable() (err error) {
	if e.path = e.system.table; e.path != "" {
		return e.in.keep(e.path)
	}
	if e.links == nil {
		if e.links, err = e.alignment(e.ctx, e.training); err != nil {
			return err
		}
	}
	built, err := extract.Build(e.training, e.links, extract.Settings{Kind: extract.Phrases}, e.in.memory.bytes(), e.progress)
	if err != nil {
		return err
	}
	e.path = "the table built from the corpus"
	return e.in.spool(e.path, func(w io.Writer) error { return built.Write(w, e.threads, e.progress) })
}

func (e *experiment) options() prune.Options {
	return prune.Options{Threads: e.threads, SkipBad: e.skipBad}
}

// scoreTable reads the table for each entry's significance, and for the decoder.
func (e *experiment) scoreTable() (err error) {
	if e.index, err = cooc.NewIndex(e.ctx, e.training, e.threads); err != nil {
		return err
	}
	held, results := decode.NewTable(e.path, e.set.Source, e.in.memory.bytes()), prune.NewCollector()
	err = e.in.hold(e.path, "", 1, func(r *text.Reader) error {
		report, err := prune.Scan(e.ctx, r, e.index, e.options(), prune.Needs{Sources: true}, func(b *prune.Batch) error {
			results.Add(b)
			return held.AddBatch(b)
		})
		e.notify(append(report.Notices, held.Notices()...)...)
		if mismatch, ok := errors.AsType[prune.MismatchError](err); ok {
			return mismatch.Message // there is no going on: the scores would mean nothing
		}
		return err
	})
	if err != nil {
		return err
	}
	e.table = sweep.Table{Columns: results.Columns(e.training.Len()), Measures: e.measure, Noise: e.noise}
	e.decoder = decode.System{Settings: e.system.settings, Table: held}
	e.decoder.Weights, err = e.system.readWeights(&e.in, held.Scores)
	return err
}

func (e *experiment) findModel() (err error) {
	if e.system.model != "" {
		e.decoder.Model, err = e.system.readModel(e.ctx, &e.in)
	} else {
		e.decoder.Model, _, err = lm.Estimate(e.training.Target, e.order, e.in.memory.bytes(), e.progress)
	}
	if err == nil {
		e.notify(e.decoder.Model.Notices...)
	}
	return err
}

func (e *experiment) measure(m prune.Measure) (_ prune.Measures, err error) {
	if m != e.measured {
		e.measured = m
		e.measures, err = e.in.measures(e.ctx, e.path, e.index, e.options(), m)
	}
	return e.measures, err
}

// noise is asked for one kind of classes only.
func (e *experiment) noise(by noise.Classes) (_ *noise.Curves, _ []uint8, err error) {
	if e.curves == nil {
		flags := noiseFlags{classes: by, simulation: noise.Simulation{Null: noise.Exact}}
		e.curves, e.classes, _, err = flags.analyse(e.ctx, &e.in, e.path, e.index, e.options(), noise.NewGrid(e.training.Len(), sweep.LowestNoise))
	}
	return e.curves, e.classes, err
}
