package job

import (
	"io"
	"slices"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/criteria"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// An Output says which lines of a pruned table are written, and how.
type Output struct {
	To      io.Writer
	Removed bool // write the removed entries instead of the kept ones
	Extras  recipe.Extras
	// Pairs, if not nil, gets each pair that is written, for FilterReordering.
	Pairs *scan.Pairs
}

// Pruned says what pruning a table did.
type Pruned struct {
	*Resolved
	Summary   report.TableSummary // with the notices of the last pass over the table
	Tally     report.Tally
	Sentences int // of the corpus; 0 without one
}

// Prune writes the entries that a pruning keeps, unchanged and in order. The table
// streams through, so it can be of any size, unless a level depends on all of it.
// After an error, part of the result may have been written.
func (d *Dataset) Prune(env *Env, p recipe.Pruning, out Output) (*Pruned, error) {
	if !d.HasCorpus() && (p.NeedsCorpus() || out.Extras != recipe.Extras{}) {
		return nil, errNoCorpus
	}
	if _, err := d.indexIfAny(env); err != nil { // a fault in the corpus is reported first
		return nil, err
	}
	file, err := d.Table(env)
	if err != nil {
		return nil, err
	}
	if p.Significance.By.IsByClass() || p.Significance.Level.IsSize() || measuresAhead(p.Cutoff) || p.KeepWords {
		if err := file.Keep(); err != nil {
			return nil, err
		}
	}

	resolved, err := d.Resolve(env, p)
	if err != nil {
		return nil, err
	}
	env.notify(resolved.Notices()...)
	stream := scan.Stream{
		Options: d.settings.scanOptions(env),
		Rule:    resolved.Rule,
		Extras:  out.Extras,
		Removed: out.Removed,
		Pairs:   out.Pairs,
		NewMeter: func(shape table.Shape) (scan.Meter, error) {
			return criteria.NewMeter(resolved.Rule.Cutoff.Measure, file.Name(), shape, d.HasCorpus())
		},
	}
	// Thresholds by class come from the scores of the whole table, which need not be found again.
	var index *cooc.Index
	var known *Scores
	pruned := &Pruned{Resolved: resolved}
	if resolved.Rule.GoesByClass() {
		if known, err = d.Scores(env); err != nil {
			return nil, err
		}
		stream.Scores = known.Columns
		pruned.Sentences = known.N
	} else if index, err = d.indexIfAny(env); err != nil {
		return nil, err
	}
	if err := readAhead(env, d, &stream, resolved.Classes(), measuresAhead(p.Cutoff)); err != nil {
		return nil, err
	}
	if p.KeepWords {
		shape, err := d.Shape(env)
		if err != nil {
			return nil, err
		}
		if stream.Needed, err = neededForWords(env, file, stream, index, shape.Rules); err != nil {
			return nil, err
		}
	}

	if index != nil {
		pruned.Sentences = index.Corpus.Len()
	}
	err = file.Read(env, Reading{Verb: "Pruning"}, func(r *text.Reader) error {
		pruned.Summary, pruned.Tally, err = stream.Run(env.Ctx, r, index, out.To)
		if known != nil {
			pruned.Summary = withFindings(pruned.Summary, known.Summary)
		}
		pruned.Summary.Notices = append(pruned.Summary.Notices, r.Recoding()...)
		return err
	})
	if err != nil {
		return nil, err
	}
	return pruned, nil
}

// withFindings returns the summary of a pass that did not score the table, completed from that of
// the pass that did.
func withFindings(unscored, scored report.TableSummary) report.TableSummary {
	notices := slices.Clone(scored.Notices)
	for _, notice := range unscored.Notices {
		if !slices.Contains(notices, notice) {
			notices = append(notices, notice)
		}
	}
	scored.Notices = notices
	return scored
}

// measuresAhead reports whether a cut-off needs the whole table before it can keep any of it.
func measuresAhead(cutoff recipe.Step) bool {
	return cutoff.By != "" && (cutoff.Level.IsSize() || criteria.HeldCost(cutoff.By) > 0)
}

// readAhead gives a stream the standings that it cannot work out as it goes.
func readAhead(env *Env, d *Dataset, stream *scan.Stream, classes recipe.Classes, withMeasures bool) error {
	var err error
	if stream.Rule.GoesByClass() {
		if stream.Classes, err = d.noise.classesOf(env, classes); err != nil {
			return err
		}
	}
	if withMeasures {
		measures, err := d.Measures(env, stream.Rule.Cutoff.Measure)
		if err != nil {
			return err
		}
		stream.Measures = measures.Values
		env.notify(measures.Notices...)
	}

	// Top-n needs all translations of a source phrase at once. A sorted table has
	// them together, and another is ranked ahead. On a pipe, the stream itself
	// refuses a source phrase that comes back.
	file, err := d.Table(env)
	if err != nil || stream.Rule.Top == 0 || !file.CanReread() {
		return err
	}
	stream.Sorted, err = read(env, file, Reading{Verb: "Checking the order of"}, scan.IsSorted)
	if err != nil || stream.Sorted {
		return err
	}
	stream.Ranks, err = d.standings.ranksBy(env, stream.Rule.Column)
	return err
}

// FilterReordering writes those lines of a lexicalized reordering table that belong
// to some pairs, which an Output has gathered.
func FilterReordering(env *Env, pairs *scan.Pairs, file File, w io.Writer) (report.Filtered, error) {
	return read(env, file, Reading{Verb: "Filtering"}, func(r *text.Reader) (report.Filtered, error) {
		filtered, err := pairs.FilterReordering(env.Ctx, r, w)
		filtered.Notices = append(filtered.Notices, r.Recoding()...)
		return filtered, err
	})
}
