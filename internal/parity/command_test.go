package parity_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"phraselab/core"
	"phraselab/core/cli"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// flags are a command line that is being put together.
type flags []string

// add adds a flag, unless its value is the zero one.
func (f *flags) add(name string, value any) {
	if typed := fmt.Sprint(value); typed != "" && typed != "0" && typed != "false" {
		f.set(name, typed)
	}
}

func (f *flags) set(name string, value any) { *f = append(*f, fmt.Sprintf("--%s=%v", name, value)) }

// run returns a command's standard output and standard error.
func run(args []string) (out, said string, _ error) {
	var stdout, stderr strings.Builder
	if status := (cli.Program{Stdout: &stdout, Stderr: &stderr}).Run(args); status != 0 {
		return "", "", fmt.Errorf("%q has the status %d: %s", args, status, &stderr)
	}
	return stdout.String(), stderr.String(), nil
}

func succeed(t *testing.T, args []string) string {
	t.Helper()
	out, _, err := run(args)
	testkit.Check(t, err)
	return out
}

func runForJSON[T any](args []string) (T, error) {
	var result T
	out, _, err := run(append(args, "--format=json"))
	if err != nil {
		return result, err
	}
	err = json.Unmarshal([]byte(out), &result)
	return result, err
}

func (d dataset) corpusFlags() flags {
	var f flags
	f.add("source", d.Source)
	f.add("target", d.Target)
	if d.Corpus != "" {
		f.set("corpus", d.Corpus)
		f.set("sides", d.sides[recipe.SourceSide]+","+d.sides[recipe.TargetSide])
	}
	f.add("tokenize", d.recipe.Prepare.Tokenize)
	f.add("lowercase", d.recipe.Prepare.Lowercase)
	f.add("skip-bad-lines", d.lenient.SkipBad)
	return f
}

func (d dataset) alignmentFlags() flags {
	var f flags
	f.add("alignment", d.Alignment)
	if align := d.recipe.Align; align != recipe.DefaultAlignment() {
		f.set("model", align.Model)
		f.set("iterations", align.Iterations)
		f.set("symmetrize", align.Symmetrize)
	}
	return f
}

// kindFlags say which phrases are extracted.
func (d dataset) kindFlags() flags {
	var f flags
	extraction := d.recipe.Extract
	f.add("max-length", extraction.MaxLength)
	f.add("hierarchical", extraction.Kind == recipe.Rules)
	if extraction.Kind == recipe.Gappy {
		f.set("cepts", extraction.Cepts)
		f.set("gaps", extraction.Gaps)
	}
	return f
}

func (d dataset) extractionFlags() flags {
	f := d.kindFlags()
	f.add("smoothing", d.recipe.Extract.Smoothing)
	f.add("flexibility", d.recipe.Extract.Flexibility)
	return f
}

// A command is the command line as a door. Only its sweeps build a table by themselves.
type command struct {
	dataset
	table string // the given one, or the one that extract wrote
}

func openCommand(t *testing.T, d dataset) command {
	if d.Table != "" {
		return command{dataset: d, table: d.Table}
	}
	c := command{dataset: d, table: "extracted"}
	succeed(t, slices.Concat(flags{"extract", "-o", c.table}, d.corpusFlags(), d.alignmentFlags(), d.extractionFlags()))
	return c
}

func chanceFlags(classes recipe.Classes, simulation recipe.Simulation) flags {
	var f flags
	f.add("classes", classes)
	f.add("null", simulation.Null)
	f.add("runs", simulation.Runs)
	f.add("seed", simulation.Seed)
	return f
}

func (c command) pruneFlags(p pruning) flags {
	f := chanceFlags(p.classes, p.simulation)
	for by, level := range p.levels {
		if by == recipe.PValue {
			f.set("threshold", level)
		} else {
			f.set(string(by), level)
		}
	}
	f.add("entropy-floor", p.floor)
	f.add("top", p.top)
	switch {
	case p.column != nil:
		f.set("column", *p.column)
	case p.top > 0 && c.kind.Flexibility: // -i keeps filter-pt's default, whatever the table
		f.set("column", recipe.ForwardColumn(c.kind.Scores()))
	}
	f.add("drop-singletons", p.dropSingles)
	f.add("keep-words", p.keepWords)
	f.add("removed", p.removed)
	f.add("counts", p.extras.Counts)
	f.add("score", p.extras.Score)
	f.add("score-feature", p.extras.Feature)
	return f
}

// The figures in prune's summary.
var (
	keptOf         = regexp.MustCompile(`(?m)^Kept ([\d,]+) of ([\d,]+) entries`)
	classThreshold = regexp.MustCompile(`(?m)^ {17}[^:]+: (\S+)`)
	classLevel     = regexp.MustCompile(`threshold for --(\S+) (\S+):`)
	oneThreshold   = regexp.MustCompile(`removed: score below (a[+-]e|[\d.]+)`)
)

func (c command) prune(p pruning) (pruned, error) {
	out, said, err := run(slices.Concat(flags{"prune", c.table}, c.corpusFlags(), c.pruneFlags(p)))
	if err != nil {
		return pruned{}, err
	}
	number := func(withCommas string) int {
		n, _ := strconv.Atoi(strings.ReplaceAll(withCommas, ",", "")) // the pattern has only digits
		return n
	}
	sizes := keptOf.FindStringSubmatch(said)
	result := pruned{Text: out, Kept: number(sizes[1]), Entries: number(sizes[2]), Levels: levels{}}
	for _, match := range classThreshold.FindAllStringSubmatch(said, -1) {
		result.addThreshold(match[1])
	}
	if match := classLevel.FindStringSubmatch(said); match != nil {
		result.Levels[recipe.Criterion(match[1])] = match[2]
	}
	if match := oneThreshold.FindStringSubmatch(said); match != nil {
		result.Levels[recipe.PValue] = match[1]
	}
	for _, by := range recipe.Criteria() {
		if _, rest, ok := strings.Cut(said, "removed: "+by.Label()+" below "); ok {
			result.Levels[by] = strings.Fields(rest)[0]
		}
	}
	return result, nil
}

func (c command) noise(s study) (core.NoiseResult, error) {
	f := slices.Concat(flags{"noise", c.table}, c.corpusFlags(), chanceFlags(s.classes, s.simulation))
	f.add("beta", strings.Join(s.betas, ","))
	for _, level := range s.levels {
		f.set(string(level.Criterion()), level.Value)
	}
	measured, err := runForJSON[report.Noise](f)

	result := core.NoiseResult{Classes: string(measured.Classes)}
	for _, row := range measured.Rows {
		value := report.NoiseValue{Bound: row.Bound}
		if row.Noise != nil {
			value.Noise = *row.Noise
			value.Defined = true
		}
		result.Rows = append(result.Rows, noiseRow(row.Class, row.Beta, float64(row.Observed), row.Expected, value))
	}
	for _, row := range measured.Thresholds {
		result.Thresholds = append(result.Thresholds, core.NoiseThreshold{
			Criterion: core.Criterion(row.Criterion),
			Level:     row.Level,
			Class:     row.Class,
			Threshold: string(row.Threshold),
			Kept:      row.Kept,
		})
	}
	return result, err
}

func (c command) flexibility() (string, error) {
	f := slices.Concat(flags{"flexibility", c.table}, c.corpusFlags(), c.alignmentFlags(), c.kindFlags())
	if variant := c.recipe.Extract.Variant; variant != 0 {
		f.set("variant", fmt.Sprint("H", variant))
	}
	out, _, err := run(f)
	return out, err
}

// outputsFolder gets the translations of a sweep.
const outputsFolder = "outputs"

func (c command) sweep(s sweep) (*report.Sweep, error) {
	f := slices.Concat(flags{"sweep", "--outputs", outputsFolder}, c.corpusFlags(), c.alignmentFlags())
	switch {
	case c.Table != "", c.kind.Kind == recipe.Rules: // sweep has no flag to build rules
		f.set("table", c.table)
	default:
		f = append(f, c.extractionFlags()...)
	}
	if s.HoldOut > 0 {
		f.set("hold-out", s.HoldOut)
	} else {
		f.set("test-source", "test.fr")
		f.set("test-reference", "test.en")
	}
	for by, typed := range s.levels {
		f.set(string(by), typed)
	}
	f.add("classes", s.classes)
	f.add("entropy-floor", s.floor)
	f.add("seed", s.Seed)
	f.add("order", s.Order)
	f.add("stack", s.Search.Stack)
	f.add("distortion-limit", s.Search.Distortion)
	f.add("options", s.Search.Options)
	f.add("weights", s.weightsFile)
	return runForJSON[*report.Sweep](f)
}

func compareByCommand(c comparison) (*report.Comparison, error) {
	f := flags{"compare"}
	for _, path := range c.references {
		f.set("reference", path)
	}
	for _, system := range c.systems {
		f = append(f, strings.Join(system.Runs, ","))
		f.add("name", system.Name)
	}
	f.add("metrics", c.Metrics)
	f.add("tokenize", c.Options.Tokenizer)
	f.add("lowercase", c.Options.Lowercase)
	f.add("ter-case", c.Options.TERCase)
	f.add("normalize", c.Options.Normalize)
	f.add("input", c.Read.Kind)
	f.add("score-column", c.Read.Column)
	for _, choice := range c.Read.Columns.List() {
		f.set("column", string(choice.Role)+"="+choice.Name)
	}
	f.add("source", c.source)
	f.add("documents", c.documents)
	f.add("sheet", c.Read.Sheet)
	f.add("common-segments", c.Read.Common)
	f.add("clean", c.Read.Clean)
	f.add("unit", c.Unit)
	f.add("by-domain", c.ByDomain)
	f.add("lower-is-better", c.LowerIsBetter)
	f.add("test", c.Test)
	f.add("trials", c.Trials)
	f.add("seed", c.Seed)
	f.add("alpha", c.Alpha)
	f.add("correction", c.Correction)
	f.add("all-pairs", c.allPairs)
	return runForJSON[*report.Comparison](f)
}
