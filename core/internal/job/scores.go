package job

import (
	"time"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/lazy"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// Scores are the counts and the significance of every entry of the table.
type Scores struct {
	*scan.Columns
	// Summary has the notices of reading the table. They are not sent to
	// Env.OnNotice, since a table may be read several times.
	Summary report.TableSummary
	// Lines is nil unless the table is a StoredFile.
	Lines *Lines
}

// A scoreStage works out a dataset's scores, and remembers them.
type scoreStage struct {
	dataset *Dataset
	lazy.Value[*Scores]
}

// Scores scores the table against the corpus.
func (d *Dataset) Scores(env *Env) (*Scores, error) {
	return d.scores.Get(func() (*Scores, error) { return d.scores.score(env, scoresCost, nil) })
}

// RestoreScores gives a dataset the scores that an earlier one of the same files had.
func (d *Dataset) RestoreScores(scores *Scores) { d.scores.Put(scores) }

// An entry is a line of the table as a pass over it meets it. It is overwritten
// by the next.
type entry struct {
	line   []byte
	place  int // in the table, from 0
	number int // of its line in the user's file
	score  *report.EntryScore
	places cooc.Places  // unless an earlier pass has scored it
	shape  *table.Shape // of the whole table
}

type visitor func(*entry) error

// visitAll visits each entry. If the table is not yet scored, the same pass scores it.
func (s *scoreStage) visitAll(env *Env, how Reading, visit visitor) error {
	visited := false
	scores, err := s.Get(func() (*Scores, error) {
		visited = true
		return s.score(env, how.Cost, visit)
	})
	if err != nil || visited {
		return err
	}
	return s.revisit(env, how, scores, visit)
}

// score reads the table for its scores. The visitor may be nil.
func (s *scoreStage) score(env *Env, cost int64, visit visitor) (*Scores, error) {
	if s.dataset.scoresWhileBuilding(env) {
		return s.buildAndScore(env, cost, visit)
	}
	if _, err := s.dataset.Corpus(env); err != nil {
		return nil, err
	}
	file, err := s.dataset.Table(env)
	if err != nil {
		return nil, err
	}
	if stored, ok := file.(StoredFile); ok {
		return s.scoreFile(env, file, &Lines{File: stored}, ScoringTime(file.Name(), stored.Text().Size()), cost, visit)
	}
	return s.scoreFile(env, file, nil, 0, cost, visit)
}

// scoreFile is score for a file that takes about so long. It fills in the lines, unless they are nil.
func (s *scoreStage) scoreFile(
	env *Env, file File, lines *Lines, takes time.Duration, cost int64, visit visitor,
) (*Scores, error) {
	c, err := s.dataset.Corpus(env)
	if err != nil {
		return nil, err
	}
	team := hireScorers(env, c, takes) // first, so that all index the corpus at once
	defer team.Release()
	index, err := s.dataset.Index(env)
	if err != nil {
		return nil, err
	}

	scores := &Scores{Lines: lines}
	collector := scan.NewCollector()
	collector.OnlyScores = scores.Lines == nil
	p := pass{
		how:   Reading{Verb: "Scoring", Cost: cost},
		index: index,
		team:  team,
		needs: scan.Needs{Sources: scores.Lines != nil}, // only the page counts source phrases
		visit: visit,
		eachBatch: func(b *scan.Batch) error {
			if scores.Lines != nil {
				if err := scores.Lines.add(env, b, collector); err != nil {
					return err
				}
			}
			collector.Add(b)
			return nil
		},
	}
	if scores.Summary, err = p.run(env, file, s.dataset.settings); err != nil {
		return nil, err
	}
	scores.Columns = collector.Columns(index.Corpus.Len())
	return scores, nil
}

// revisit visits the entries of a table that is scored already.
func (s *scoreStage) revisit(env *Env, how Reading, scores *Scores, visit visitor) error {
	file, err := s.dataset.Table(env)
	if err != nil {
		return err
	}
	if scores.Lines == nil {
		p := pass{how: how, visit: func(e *entry) error {
			if e.place >= scores.Len() {
				return message.Message{
					File:    file.Name(),
					Problem: "the table changed while it was being read",
					Remedy:  "Try again when the file is complete",
				}
			}
			e.score = scores.Of(e.place)
			return visit(e)
		}}
		_, err := p.run(env, file, s.dataset.settings)
		return err
	}

	shape, err := s.dataset.Shape(env)
	if err != nil {
		return err
	}
	shape.Rules = scores.Summary.Rules
	shape.Linked = scores.Summary.Linked
	e := entry{shape: &shape}
	return scores.Lines.Each(env, how.Verb+" the entries", EveryEntry, func(place int, line []byte) error {
		e.line = line
		e.place = place
		e.number = int(scores.Lines.Numbers[place])
		e.score = scores.Of(place)
		return visit(&e)
	})
}

// A pass is one reading of a table from its start to its end.
type pass struct {
	how   Reading
	index *cooc.Index // nil leaves the entries unscored
	team  *pool.Team  // nil leaves them to threads
	needs scan.Needs
	// Either may be nil.
	eachBatch func(*scan.Batch) error
	visit     visitor
}

func (p pass) run(env *Env, file File, settings Settings) (report.TableSummary, error) {
	var e entry
	take := func(b *scan.Batch) error {
		if p.eachBatch != nil {
			if err := p.eachBatch(b); err != nil {
				return err
			}
		}
		if p.visit == nil {
			return nil
		}
		e.shape = &b.Shape
		for i := range b.Entries {
			scanned := &b.Entries[i]
			e.line = b.Line(scanned)
			e.number = scanned.Number
			e.score = &scanned.EntryScore
			e.places = scanned.Places
			if err := p.visit(&e); err != nil {
				return err
			}
			e.place++
		}
		return nil
	}
	return read(env, file, p.how, func(r *text.Reader) (report.TableSummary, error) {
		options := settings.scanOptions(env)
		options.Team = p.team
		summary, err := scan.Read(env.Ctx, r, p.index, options, p.needs, take)
		if _, isStored := file.(StoredFile); isStored { // what is stored is what a Selection writes
			summary.Notices = append(summary.Notices, r.Recoding()...)
		}
		return summary, err
	})
}
