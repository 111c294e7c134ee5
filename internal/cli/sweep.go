package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/decode"
	"phraselab/internal/core/lm"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
)

type sweepRun struct {
	alignedRun
	system  systemFlags
	order   int
	plan    sweep.Plan
	steps   []sweep.Step
	format  string
	outputs string // a folder

	testSource     string
	testReferences []string
	holdOut        int
	seed           uint64
}

func sweepCommand() *cobra.Command {
	s := &sweepRun{}
	cmd := &cobra.Command{
		Use:   "sweep -f SOURCE -e TARGET (--test-source FILE --test-reference FILE | --hold-out N) [flags]",
		Short: "Measure BLEU and NIST as a table is pruned",
		Long: `Build a table and a language model from a corpus, unless they are given. Then prune
the table at each level, translate a test set, and test the result against that
of the unpruned table.

LEVELS have commas between them. Each is a value of its criterion, or a share of
the table such as 10%. The word “match” stands for the sizes that --p-value gives.`,
		Example: `  phraselab sweep -f train.fr -e train.en --test-source test.fr --test-reference test.en
  phraselab sweep --corpus memory.tmx --tokenize --lowercase --hold-out 1000 --p-value a+e,20,50 --noise match --entropy match`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			if err := s.check(); err != nil {
				return err
			}
			return s.corpus.advise(s.out.write(func(w io.Writer) error { return s.run(s.in.cmd.Context(), w) }))
		},
	}
	s.addFlags(cmd, true, func() {
		f := cmd.Flags()
		f.StringVar(&s.testSource, "test-source", "", "`FILE` with the test set's source side; it is prepared as the corpus is")
		f.StringArrayVar(&s.testReferences, "test-reference", nil, "`FILE` with its translation; repeat it for several")
		f.IntVar(&s.holdOut, "hold-out", 0, "instead, take `N` sentence pairs out of the corpus to test on")
		f.Uint64Var(&s.seed, "seed", 1, "`SEED` of that draw, and of the tests")
		for _, by := range prune.Criteria() {
			f.StringVar(s.plan.Levels(by), string(by), "", "prune by "+by.Label()+" at these `LEVELS`")
		}
		f.Lookup(string(prune.PValue)).Usage += " (default: a-e,a+e,20,50,100, unless other criteria have levels of their own)"
		f.StringVar((*string)(&s.plan.Classes), "classes", "", "complexity classes for --noise, `BY` what phraselab noise offers")
		floorFlag(cmd, &s.plan.Floor)
		s.system.addFlags(cmd, " (default: made from the corpus)")
		f.IntVar(&s.order, "order", lm.DefaultOrder, "the language model that is made has n-grams of up to `N` words")
		formatFlag(cmd, &s.format)
		f.StringVar(&s.outputs, "outputs", "", "also write the test set and each translation of it into `FOLDER`")
	})
	cmd.Flags().Lookup("skip-bad-lines").Usage = "pass over malformed lines of links and of the table, instead of stopping"
	return cmd
}

func (s *sweepRun) check() (err error) {
	given := s.in.cmd.Flags().Changed
	others := strings.ToLower(s.plan.Noise + s.plan.Entropy + s.plan.Count + s.plan.Probability)
	if !given(string(prune.PValue)) && (others == "" || strings.Contains(others, sweep.Match)) {
		s.plan.PValue = sweep.DefaultPlan().PValue
	}
	s.steps, err = s.plan.Steps()
	switch err = cmp.Or(asUsage(err), checkFormat(s.format)); {
	case err != nil:
		return err
	case given("hold-out") == (s.testSource != "") || (s.testSource != "") != (len(s.testReferences) > 0):
		return usagef("give a test set with --test-source and --test-reference, or else --hold-out N")
	case given("hold-out") && (s.system.table != "" || s.system.model != ""):
		return usagef("a table or a language model of this corpus has seen the sentences of --hold-out: leave out --table and --lm, or give a test set")
	case s.system.table != "" && s.file != "":
		return usagef("with --table nothing is extracted, so leave out -a")
	case s.system.model != "" && given("order"):
		return usagef("give only one of --lm and --order")
	}
	paths := s.system.paths(append(s.testReferences, s.testSource)...)
	return cmp.Or(asUsage(s.system.settings.Check()), asUsage(lm.CheckOrder(s.order)), s.alignedRun.check(paths...), s.out.spare(paths...))
}

func (s *sweepRun) run(ctx context.Context, w io.Writer) error {
	e := &experiment{sweepRun: s, ctx: ctx}
	var finish func()
	e.progress, finish = s.in.stages(ctx)
	defer finish()
	defer s.in.forget()
	if s.outputs != "" {
		if err := os.MkdirAll(s.outputs, 0o777); err != nil {
			return fileError(s.outputs, "written", err)
		}
	}
	if err := e.train(); err != nil {
		return err
	}
	var points []sweep.Point
	for _, step := range s.steps {
		p, err := e.table.Run(step, e.decoder, e.set.Source, s.threads, e.progress)
		if err != nil {
			return err
		}
		points = append(points, p)
	}
	points = sweep.Arrange(points)
	report, err := sweep.NewReport(ctx, e.set, points, s.seed, compare.Runner{Threads: s.threads})
	if finish(); err != nil {
		return err
	}
	s.notify(report.Notices...)
	if err := s.saveOutputs(e.set, points); err != nil {
		return err
	}
	return report.Write(w, s.format)
}

func (s *sweepRun) saveOutputs(set *decode.TestSet, points []sweep.Point) error {
	if s.outputs == "" {
		return nil
	}
	files := map[string][]string{}
	for _, sentence := range set.Source {
		files["source"] = append(files["source"], sentence.String())
	}
	for i, lines := range set.References {
		files[fmt.Sprint("reference-", i+1)] = lines
	}
	for _, p := range points {
		files[strings.ReplaceAll(p.Name(), " ", "_")] = p.Outputs
	}
	for name, lines := range files {
		out := output{cmd: s.in.cmd, path: filepath.Join(s.outputs, name+".txt")}
		err := out.spare(s.corpus.paths(append(s.testReferences, s.testSource)...)...)
		if err == nil {
			err = out.write(func(w io.Writer) error {
				_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
				return err
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
