package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"phraselab/core/internal/disk"
	"phraselab/core/internal/job"
	"phraselab/core/internal/scan"
	"phraselab/internal/recipe"
)

type sweepFlags struct {
	datasetFlags
	system  systemFlags
	order   int
	plan    recipe.Plan
	steps   []recipe.Step // of the plan
	format  formatFlag
	outputs string // a folder

	testSource     string
	testReferences []string
	holdOut        int
	seed           uint64
}

func sweepCommand() *cobra.Command {
	s := &sweepFlags{datasetFlags: newDatasetFlags()}
	s.attach(&cobra.Command{
		Use:   "sweep -f SOURCE -e TARGET (--test-source FILE --test-reference FILE | --hold-out N) [flags]",
		Short: "Measure BLEU and NIST as a table is pruned",
		Long: `Build a table and a language model from a corpus, unless they are given. Then prune
the table at each level, translate a test set, and test the result against that
of the unpruned table.

LEVELS have commas between them. Each is a value of its criterion, or a share of
the table such as 10%. The word “match” stands for the sizes that --p-value gives.`,
		Example: `  phraselab sweep -f train.fr -e train.en --test-source test.fr --test-reference test.en
  phraselab sweep -f train.fr -e train.en --hold-out 1000 --p-value a+e,20,50 --noise match --entropy match
  phraselab sweep --corpus memory.tmx --tokenize --lowercase --hold-out 1000 --smoothing kneser-ney`,
		Args: cobra.NoArgs,
		RunE: s.runner(s.check, s.sweep),
	})
	f := s.cmd.Flags()
	s.addCorpusFlags()
	f.StringVar(&s.testSource, "test-source", "",
		"`FILE` with the test set's source side; it is prepared as the corpus is")
	f.StringArrayVar(&s.testReferences, "test-reference", nil, "`FILE` with its translation; repeat it for several")
	f.IntVar(&s.holdOut, "hold-out", 0, "instead, take `N` sentence pairs out of the corpus to test on")
	f.Uint64Var(&s.seed, "seed", 1, "`SEED` of that draw, and of the tests")
	for _, by := range recipe.Criteria() {
		f.StringVar(s.plan.Levels(by), string(by), "", "prune by "+by.Label()+" at these `LEVELS`")
	}
	f.Lookup(string(recipe.PValue)).Usage += fmt.Sprintf(" (default: %s, unless other criteria have levels of their own)",
		strings.ReplaceAll(recipe.PValue.Row().SweepLevels, " ", ""))
	addClassesFlag(s.cmd, &s.plan.Classes)
	addFloorFlag(s.cmd, &s.plan.Floor)
	f.BoolVar(&s.plan.KeepWords, "keep-words", false, keepWordsUsage)

	s.system.add(s.cmd, " (default: made from the corpus)")
	f.IntVar(&s.order, "order", recipe.DefaultOrder, "the language model that is made has n-grams of up to `N` words")
	s.addKindFlags("7, or no limit with --cepts")
	f.Lookup("gaps").Usage += "; the decoder takes only 0"
	s.addScoringFlags()
	s.addAlignmentFileFlags("skip malformed lines of links and of the table")
	s.addAllowMissingFlag()
	s.addAlignerFlags()

	s.format.add(s.cmd)
	f.StringVar(&s.outputs, "outputs", "", "also write the test set and each translation of it into `FOLDER`")
	s.addLastFlags()
	return s.cmd
}

func (s *sweepFlags) check([]string) error {
	s.table = s.system.table
	if !s.given(string(recipe.PValue)) {
		s.plan = s.plan.WithUsualLevels()
	}
	var err error
	if s.steps, err = s.plan.Steps(); err != nil {
		return usageError{err}
	}
	if err := s.format.check(); err != nil {
		return err
	}
	if err := s.checkSources(); err != nil {
		return err
	}
	if err := s.system.search.Check(); err != nil {
		return usageError{err}
	}
	if err := recipe.CheckOrder(s.order); err != nil {
		return usageError{err}
	}
	if err := s.checkAlignedCorpus(); err != nil {
		return err
	}
	if err := s.checkExtraction(); err != nil {
		return err
	}
	return s.checkFiles(s.allInputs())
}

func (s *sweepFlags) allInputs() []string {
	return append(s.inputs(s.system.inputs(s.testReferences...)...), s.testSource)
}

// checkSources refuses flags that disagree on where the test set, the table or the
// language model comes from.
func (s *sweepFlags) checkSources() error {
	holdsOut := s.given("hold-out")
	hasTestSource := s.testSource != ""
	usesOwnTable := s.table != "" && !holdsOut // with a hold-out, a new one is built
	switch {
	case holdsOut == hasTestSource || hasTestSource != (len(s.testReferences) > 0):
		return usagef("give a test set with --test-source and --test-reference, or else --hold-out N")
	case holdsOut && s.system.model != "":
		return usagef("a language model of this corpus has seen the sentences of --hold-out: " +
			"leave out --lm, or give a test set")
	case usesOwnTable && s.alignment != "":
		return usagef("with --table nothing is extracted, so leave out -a")
	case usesOwnTable && s.given("max-length", "cepts", "gaps", "smoothing", "flexibility"):
		return usagef("with --table nothing is extracted, so leave out " +
			"--max-length, --cepts, --gaps, --smoothing and --flexibility")
	case s.system.model != "" && s.given("order"):
		return usagef("give only one of --lm and --order")
	}
	return nil
}

func (s *sweepFlags) sweep(r *run, w io.Writer) error {
	if s.outputs != "" { // first, so that no work is lost for want of a folder
		if err := os.MkdirAll(s.outputs, 0o777); err != nil {
			return disk.WriteError(s.outputs, err)
		}
	}
	test := job.TestData{
		Source:     r.File(s.testSource),
		References: r.Files(s.testReferences),
		HoldOut:    s.holdOut,
		Seed:       s.seed,
	}
	setup := job.Setup{
		Search:      s.system.search,
		Model:       r.File(s.system.model),
		Order:       s.order,
		WeightsFile: r.File(s.system.weights),
	}
	swept, err := s.open(r).Sweep(r.env, test, setup, s.steps)
	if mismatch, ok := errors.AsType[scan.MismatchError](err); ok {
		return mismatch.Message // without the advice to go on, since the scores would mean little
	}
	if err != nil {
		return err
	}
	r.notify(swept.Report.Notices...)
	if s.outputs != "" {
		if err := s.saveOutputs(swept); err != nil {
			return err
		}
	}
	return swept.Report.Write(w, s.format.Format)
}

// saveOutputs writes the test set, and each point's translation of it.
func (s *sweepFlags) saveOutputs(swept *job.Swept) error {
	files := map[string][]string{}
	for _, sentence := range swept.Set.Source {
		files["source"] = append(files["source"], sentence.String())
	}
	for i, lines := range swept.Set.References {
		files[fmt.Sprint("reference-", i+1)] = lines
	}
	for _, point := range swept.Points {
		files[strings.ReplaceAll(point.Name(), " ", "_")] = point.Outputs
	}

	for name, lines := range files {
		out := output{path: filepath.Join(s.outputs, name+".txt")}
		if err := out.spare(s.allInputs()); err != nil {
			return err
		}
		err := out.write(nil, func(w io.Writer) error {
			_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
