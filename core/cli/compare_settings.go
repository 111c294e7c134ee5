package cli

import (
	"strings"

	"github.com/spf13/pflag"

	"phraselab/core/internal/compare"
	"phraselab/core/internal/scoring"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// comparisonFlags are the flags that a signature stands for, and --signature.
type comparisonFlags struct {
	recipe.Comparison
	command *common
	names   []string // of those flags
	unit    string

	signature string
	signed    compare.Signature
}

func (c *comparisonFlags) add(command *common) {
	c.command = command
	c.Comparison = recipe.DefaultComparison()

	settings := pflag.NewFlagSet("settings", pflag.ContinueOnError)
	settings.SortFlags = false
	c.addMetricFlags(settings)
	c.addTestFlags(settings)
	settings.VisitAll(func(flag *pflag.Flag) {
		c.names = append(c.names, flag.Name)
		command.cmd.Flags().AddFlag(flag)
	})
	command.cmd.Flags().StringVar(&c.signature, "signature", "",
		"take the settings above from the `SIGNATURE` of an earlier result")
}

func (c *comparisonFlags) addMetricFlags(f *pflag.FlagSet) {
	tokenizing := message.JoinWords(scoring.TokenizingNames(), "and")
	f.StringSliceVarP(&c.Metrics, "metrics", "m", nil, "`LIST` of "+compare.MetricsHelp())
	f.StringVar((*string)(&c.Tokenizer), "tokenize", string(c.Tokenizer),
		"`TOKENIZER` for "+tokenizing+": "+message.JoinWords(recipe.Tokenizers(), "or"))
	f.BoolVar(&c.Lowercase, "lowercase", false, "ignore letter case, as TER does anyway")
	f.BoolVar(&c.TERCase, "ter-case", false, "make TER tell upper case from lower")
	f.BoolVar(&c.Normalize, "normalize", false, "compose accents (Unicode NFC) before scoring")
	f.BoolVar(&c.LowerIsBetter, "lower-is-better", false, "the per-segment scores measure errors")
}

func (c *comparisonFlags) addTestFlags(f *pflag.FlagSet) {
	f.StringVar((*string)(&c.Test), "test", string(c.Test), "`TEST`: "+message.JoinWords(recipe.Tests(), "or"))
	f.StringVar(&c.unit, "unit", c.Unit.String(), "`UNIT` that tests swap and resample: segment or document")
	f.IntVar(&c.Trials, "trials", c.Trials, "`N` shuffles or resamples for each test")
	f.IntVar(&c.Resamples, "resamples", c.Resamples, "`N` resamples for the intervals; a bootstrap test uses its trials")
	f.Uint64Var(&c.Seed, "seed", c.Seed, "`SEED` of the random numbers")
	f.Float64Var(&c.Alpha, "alpha", c.Alpha, "significance `LEVEL`")
	f.Float64Var(&c.Confidence, "confidence", c.Confidence, "`LEVEL` of the intervals")
	f.BoolVar(&c.AllPairs, "all-pairs", false, "compare every two systems, not only each with the baseline")
	f.StringVar((*string)(&c.Correction), "correction", string(c.Correction),
		"`METHOD` for many comparisons: holm, bonferroni, sidak, bh or none")
	f.BoolVar(&c.ByDomain, "by-domain", false, "also score and test each domain by itself")
	f.IntVar(&c.Study.Experiments, "experiments", c.Study.Experiments,
		"`N` experiments at each size, for --calibrate and --power")
	f.IntVar(&c.Study.Trials, "experiment-trials", c.Study.Trials, "`N` trials for each test in an experiment")
	f.IntSliceVar(&c.Study.Sizes, "sizes", nil, "`LIST` of test-set sizes for --calibrate and --power")
}

func (c *comparisonFlags) check() error {
	for i, name := range c.Metrics {
		c.Metrics[i] = strings.TrimSpace(name)
	}
	var err error
	if c.Unit, err = recipe.ParseUnit(c.unit); err != nil {
		return usageError{err}
	}
	if c.Test.IsSimultaneous() && c.command.given("correction") && c.Correction != recipe.NoCorrection {
		return usagef("the test %s allows for all pairs itself, so it takes no --correction", c.Test)
	}
	return asUsage(compare.Check(c.Comparison))
}

// readSignature takes the settings from --signature, if it is given.
func (c *comparisonFlags) readSignature() error {
	if !c.command.given("signature") {
		return nil
	}
	for _, name := range c.names {
		if c.command.given(name) {
			return usagef("--signature sets --%s too; give one or the other", name)
		}
	}
	var err error
	if c.signed, err = compare.ParseSignature(c.signature); err != nil {
		return usageError{err}
	}
	c.Comparison = c.signed.Settings
	return nil
}
