package job

import (
	"fmt"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/criteria"
	"phraselab/core/internal/lazy"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A standingStage works out what a verdict needs beside an entry's score and its class:
// its measure under a cut-off, its rank for top-n, and the words that may need it (words.go).
type standingStage struct {
	dataset  *Dataset
	measures lazy.Keyed[recipe.Measure, *criteria.Measures]
	ranks    lazy.Keyed[int, scan.Ranks] // by column
	words    lazy.Value[scan.Words]
}

// Measures returns each entry's measure under a criterion that works by a cut-off.
func (d *Dataset) Measures(env *Env, measure recipe.Measure) (*criteria.Measures, error) {
	if !measure.By.IsCutoff() {
		return nil, fmt.Errorf("the criterion %q does not work by a cut-off", measure.By)
	}
	stage := &d.standings
	return stage.measures.Get(measure, func() (*criteria.Measures, error) { return stage.measure(env, measure) })
}

func (s *standingStage) measure(env *Env, measure recipe.Measure) (*criteria.Measures, error) {
	file, err := s.dataset.Table(env)
	if err != nil {
		return nil, err
	}
	scores, scored := s.dataset.scores.Peek()

	var meter *criteria.Meter
	visit := func(e *entry) error {
		if meter == nil { // the first entry shows what kind of table this is
			first, err := criteria.NewMeter(measure, file.Name(), *e.shape, scored || s.dataset.HasCorpus())
			if err != nil {
				return err
			}
			meter = first
		}
		return meter.Add(e.line, e.number, e.score)
	}
	how := Reading{Verb: "Measuring", Cost: max(scoresCost, criteria.HeldCost(measure.By))}
	if scored {
		if err := checkHeld(env, measure.By, scores.Len()); err != nil {
			return nil, err
		}
		err = s.dataset.scores.revisit(env, how, scores, visit)
	} else {
		p := pass{how: how, visit: visit}
		if p.index, err = s.dataset.indexIfAny(env); err != nil {
			return nil, err
		}
		_, err = p.run(env, file, s.dataset.settings)
	}
	if err != nil {
		return nil, err
	}
	return meter.Finish(env.Threads, env.Progress)
}

// checkHeld refuses a table that is too large for a cut-off that holds all entries.
// Only the page has such a limit.
func checkHeld(env *Env, by recipe.Criterion, entries int) error {
	limit := env.Limits.HeldEntries
	if limit == 0 || entries <= limit || criteria.HeldCost(by) == 0 {
		return nil
	}
	return message.Message{
		Problem: "The page works out " + by.Label() + " for at most " + message.Commas(limit) + " entries",
		Remedy:  "Use the command line: phraselab prune --" + string(by) + " LEVEL TABLE",
	}
}

// indexIfAny returns the index, or nil if the dataset has no corpus.
func (d *Dataset) indexIfAny(env *Env) (*cooc.Index, error) {
	if !d.HasCorpus() {
		return nil, nil
	}
	return d.Index(env)
}

// ranksBy returns each entry's place among the translations of its source phrase,
// by one of the table's own scores.
func (s *standingStage) ranksBy(env *Env, column int) (scan.Ranks, error) {
	return s.ranks.Get(column, func() (scan.Ranks, error) {
		file, err := s.dataset.Table(env)
		if err != nil {
			return nil, err
		}
		return read(env, file, Reading{Verb: "Ranking the translations in"}, func(r *text.Reader) (scan.Ranks, error) {
			return scan.ReadRanks(env.Ctx, r, s.dataset.settings.scanOptions(env), column)
		})
	})
}
