package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"phraselab/internal/core/decode"
	"phraselab/internal/core/lm"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// systemFlags say what translates: a table, a language model, weights, and the
// bounds of the search.
type systemFlags struct {
	table, model, weights string
	settings              decode.Settings
}

// addFlags adds the flags. The help of --table and --lm ends with orElse.
func (s *systemFlags) addFlags(cmd *cobra.Command, orElse string) {
	f, usual := cmd.Flags(), decode.DefaultSettings()
	f.StringVar(&s.table, "table", "", "`FILE` with the phrase table"+orElse)
	f.StringVar(&s.model, "lm", "", "`FILE` with the language model, in the ARPA format"+orElse)
	f.StringVar(&s.weights, "weights", "", "`FILE` of weights, as tune writes them (default: Moses' untuned ones)")
	f.IntVar(&s.settings.Stack, "stack", usual.Stack, "keep `N` hypotheses in each stack")
	f.IntVar(&s.settings.Distortion, "distortion-limit", usual.Distortion, "jump over at most `N` source words; 0 keeps their order")
	f.IntVar(&s.settings.Options, "options", usual.Options, "try the best `N` translations of each source phrase")
}

func (s *systemFlags) paths(others ...string) []string {
	return append([]string{s.table, s.model, s.weights}, others...)
}

// check is for commands that need both files.
func (s *systemFlags) check() error {
	if s.table == "" || s.model == "" {
		return usagef("give a phrase table with --table and a language model with --lm; phraselab extract and phraselab lm make them")
	}
	return asUsage(s.settings.Check())
}

// load reads the system, with the part of the table that some sentences need.
func (s *systemFlags) load(ctx context.Context, in *inputs, opts prune.Options, sentences []decode.Sentence) (decode.System, error) {
	system := decode.System{Settings: s.settings}
	var report prune.Report
	err := parallel.Do(opts.Threads, func() error {
		return in.read(s.table, "Reading the table", func(r *text.Reader) (err error) {
			system.Table, report, err = decode.Load(ctx, r, opts, sentences, in.memory.bytes())
			return err
		})
	}, func() (err error) {
		system.Model, err = s.readModel(ctx, in)
		return err
	})
	if err != nil {
		return system, suggestFlag(err)
	}
	printNotices(in.cmd.ErrOrStderr(), append(report.Notices, system.Model.Notices...))
	system.Weights, err = s.readWeights(in, system.Table.Scores)
	return system, err
}

func (s *systemFlags) readModel(ctx context.Context, in *inputs) (model *lm.Model, err error) {
	err = in.hold(s.model, "", 1, func(r *text.Reader) (err error) {
		model, err = lm.Read(ctx, r, in.memory.bytes())
		return err
	})
	return model, err
}

func (s *systemFlags) readWeights(in *inputs, scores int) (weights decode.Vector, err error) {
	if s.weights == "" {
		return decode.DefaultWeights(scores), nil
	}
	var notices []message.Message
	err = in.read(s.weights, "", func(r *text.Reader) (err error) {
		weights, notices, err = decode.ReadWeights(r, scores)
		return err
	})
	printNotices(in.cmd.ErrOrStderr(), notices)
	return weights, err
}

// A systemRun is what translate and tune share.
type systemRun struct {
	in      inputs
	out     output
	system  systemFlags
	opts    prune.Options
	prepare text.Preparation
	source  string
}

// addFlags adds the flags that follow a command's own. What names its text.
func (s *systemRun) addFlags(cmd *cobra.Command, what string) {
	prepareFlags(cmd, &s.prepare, what)
	skipBadFlag(cmd, &s.opts)
	threadsFlag(cmd, &s.opts.Threads)
	s.out.addFlags(cmd)
	s.in.addFlags(cmd)
	s.in.memory.addFlags(cmd)
}

// checkFiles checks the threads and all files, of which some are the command's own.
func (s *systemRun) checkFiles(own ...string) error {
	paths := s.system.paths(append(own, s.source)...)
	return cmp.Or(resolveThreads(&s.opts.Threads), s.in.check(), s.in.checkStdin(paths...), s.out.spare(paths...))
}

func (in *inputs) readSentences(path string, prepare text.Preparation) (file decode.File, err error) {
	err = in.hold(path, "", sentenceCost, func(r *text.Reader) (err error) {
		file, err = decode.ReadFile(r, prepare)
		return err
	})
	return file, err
}

// readTestSet reads a source and its references.
func (in *inputs) readTestSet(source string, references []string, prepare text.Preparation) (*decode.TestSet, error) {
	files := make([]decode.File, 1+len(references))
	var err error
	for i, path := range append([]string{source}, references...) {
		if err == nil {
			files[i], err = in.readSentences(path, prepare)
		}
	}
	if err != nil {
		return nil, err
	}
	set, err := decode.NewTestSet(files[0], files[1:]...)
	printNotices(in.cmd.ErrOrStderr(), cmp.Or(set, &decode.TestSet{}).Notices)
	return set, err
}
