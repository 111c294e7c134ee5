package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"phraselab/internal/core/cooc"
	"phraselab/internal/core/entropy"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// rivalFlags are prune's cut-offs, and its reordering table.
type rivalFlags struct {
	typed map[prune.Criterion]*string
	level prune.Level

	reordering    string
	reorderingOut output
	filtered      prune.Filtered
}

func floorFlag(cmd *cobra.Command, floor *float64) {
	cmd.Flags().Float64Var(floor, "entropy-floor", entropy.DefaultFloor, "the `LOG` probability of a pair that shorter entries cannot compose")
}

func (p *pruneRun) addRivalFlags() {
	f := p.cmd.Flags()
	p.rival.typed = map[prune.Criterion]*string{
		prune.Count:       f.String("count", "", "instead of -l, keep entries whose count c(s,t) is at least `LEVEL`; or the share to keep, such as 10%"),
		prune.Probability: f.String("probability", "", "likewise for the `LEVEL` of p(t|s)"),
		prune.Entropy:     f.String("entropy", "", "likewise for the `LEVEL` of relative entropy"),
	}
	floorFlag(p.cmd, &p.job.Rule.Cutoff.Floor)
	f.StringVar(&p.rival.reordering, "reordering", "", "also filter the reordering table in `FILE` to the kept pairs")
	f.StringVar(&p.rival.reorderingOut.path, "reordering-output", "", "and write the result to `FILE`")
	p.rival.reorderingOut.cmd = p.cmd
}

// checkRival takes in a cut-off. It stands in for the threshold, unless that is given too.
func (p *pruneRun) checkRival() (err error) {
	given, cutoff := p.cmd.Flags().Changed, &p.job.Rule.Cutoff
	for criterion, typed := range p.rival.typed {
		if !given(string(criterion)) {
			continue
		} else if cutoff.By != "" {
			return usagef("give only one of --count, --probability and --entropy")
		}
		cutoff.By = criterion
		p.rival.level, err = prune.ParseLevel(*typed)
	}
	if cutoff.Least, cutoff.Column = p.rival.level.Value, -1; given("column") {
		cutoff.Column = p.job.Rule.Column
	}
	if cutoff.By != "" && !given("threshold") {
		p.job.Rule.Threshold = "0"
	}
	switch out := &p.rival.reorderingOut; {
	case err != nil:
		return usageError{err}
	case given("entropy-floor") && cutoff.By != prune.Entropy:
		return usagef("--entropy-floor goes with --entropy")
	case (p.rival.reordering == "") != (out.path == ""):
		return usagef("give both --reordering and --reordering-output")
	case out.path != "" && (out.isStdout() && p.out.isStdout() || filepath.Clean(out.path) == filepath.Clean(p.out.path)):
		return usagef("the two tables need different outputs")
	case out.path != "":
		p.job.Pairs = &prune.Pairs{}
	}
	return cmp.Or(asUsage(prune.CheckFloor(cutoff.Floor)), p.rival.reorderingOut.spare(p.corpus.paths(p.table)...))
}

// measuresAhead reports whether the cut-off needs the whole table before it can keep any of it.
func (p *pruneRun) measuresAhead() bool {
	return p.job.Rule.Cutoff.By == prune.Entropy || p.rival.level.Share > 0
}

func (p *pruneRun) prepareCutoff(ctx context.Context) error {
	measures, err := p.in.measures(ctx, p.table, p.index, p.job.Options, p.job.Rule.Cutoff.Measure)
	if p.job.Measures = measures.Values; err == nil && p.rival.level.Share > 0 {
		p.job.Rule.Cutoff.Least = measures.Spread().Least(p.rival.level.Entries(len(measures.Values)))
	}
	printNotices(p.cmd.ErrOrStderr(), measures.Notices)
	return err
}

// measures reads a table for the measure of each entry.
func (in *inputs) measures(ctx context.Context, path string, ix *cooc.Index, opts prune.Options, m prune.Measure) (measures prune.Measures, err error) {
	cost := int64(1)
	if m.By == prune.Entropy {
		cost = entropyCost
	}
	err = in.hold(path, "Measuring", cost, func(r *text.Reader) (err error) {
		measures, err = prune.ReadMeasures(ctx, r, ix, opts, m, parallel.Silent(ctx))
		return err
	})
	return measures, err
}

func (p *pruneRun) filterReordering(ctx context.Context) error {
	r := &p.rival
	return r.reorderingOut.write(func(w io.Writer) error {
		return p.in.read(r.reordering, "Filtering", func(lines *text.Reader) (err error) {
			r.filtered, err = p.job.Pairs.FilterReordering(ctx, lines, w)
			return err
		})
	})
}

func (r *rivalFlags) summarize(w io.Writer) {
	if r.reordering != "" {
		fmt.Fprintf(w, "Kept %s of the reordering table's %s.\n", message.Commas(r.filtered.Kept), message.Count(r.filtered.Entries, "entry", "entries"))
	}
}
