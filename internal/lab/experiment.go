package lab

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"phraselab/internal/core/align"
	"phraselab/internal/core/cooc"
	"phraselab/internal/core/decode"
	"phraselab/internal/core/extract"
	"phraselab/internal/core/lm"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A Setup says what is trained and tested on a dataset.
type Setup struct {
	HoldOut int             `json:"holdOut"` // sentence pairs to test on; 0 for the dataset's own test set
	Seed    int             `json:"seed"`
	Order   int             `json:"order"`
	Search  decode.Settings `json:"search"`
	Weights string          `json:"weights"` // as in a file; "" for the default ones
}

// UsualSetup returns the command line's defaults.
func UsualSetup() Setup {
	return Setup{Seed: 1, Order: lm.DefaultOrder, Search: decode.DefaultSettings()}
}

// Check returns an error for a setup that would suit no dataset.
func (s Setup) Check() error {
	if s.HoldOut < 0 || s.HoldOut > Limits.HoldOut || s.Seed < 0 || s.Search.Stack > Limits.Stack {
		problem := fmt.Sprintf("The page holds out at most %s sentence pairs, and has stacks of at most %s", message.Commas(Limits.HoldOut), message.Commas(Limits.Stack))
		return message.Message{Problem: problem, Remedy: pointToSweep}
	}
	return cmp.Or(lm.CheckOrder(s.Order), s.Search.Check())
}

// An Experiment is a setup on a dataset as it is at one revision.
type Experiment struct {
	Dataset  string
	Revision int
	Setup
}

// A split is what tells one trial of a dataset from another.
type split struct{ revision, holdOut, seed int }

// A trial is a dataset divided into what is trained on and what is tested. Its
// slow parts are made when they are first needed, so stored points show without them.
type trial struct {
	whole   *session
	set     *decode.TestSet
	held    []int // sentence pairs of the whole corpus; nil if it has a test set
	notices []message.Message
	key     uint64   // stands for all this in the names of stored points
	points  sync.Map // by such a name

	training cache[None, *session]
	model    cache[int, *lm.Model] // by order
	entries  cache[None, *decode.Table]
	curves   cache[noise.Classes, *analysis]
	cut      cache[sweep.Step, *sweep.Cut]
	openings cache[None, []uint64] // by entry
}

func (j *job) trialOf(e Experiment) (*trial, error) {
	s, err := j.open(e.Dataset)
	if err = cmp.Or(err, e.Check()); err != nil {
		return nil, err
	}
	key := split{revision: e.Revision}
	if e.HoldOut > 0 {
		key = split{holdOut: e.HoldOut, seed: e.Seed}
	}
	return s.trial.get(key, func() (*trial, error) {
		t := &trial{whole: s}
		if err := j.divide(t, key); err != nil {
			return nil, err
		}
		t.key = text.Hash(fmt.Appendf(nil, "%d %d %q %q", t.held, s.dataset.Report.Entries, t.set.Source, t.set.References))
		return t, nil
	})
}

// divide finds a trial's test set.
func (j *job) divide(t *trial, by split) error {
	d := &t.whole.dataset
	if d.Report.Rules {
		return decode.ErrRules(d.File(Table).Name)
	} else if d.File(Table).Made && d.Recipe.Extract.Kind == extract.Gappy {
		return message.Message{Problem: "The table has gappy phrases, but the decoder takes only contiguous ones", Remedy: "In the Data tab, build a table of ordinary phrases"}
	}
	ix, err := j.indexOf(t.whole)
	if err != nil {
		return err
	}
	if by.holdOut > 0 {
		if t.set, t.held, err = sweep.HoldOut(ix.Corpus, by.holdOut, uint64(by.seed)); !d.File(Table).Made {
			t.notices = []message.Message{{
				Problem: d.File(Table).Name + " has seen the held-out sentences, so a new table is built from the others",
				Remedy:  "To test your own table, supply a test set",
			}}
		}
		return err
	}
	// The test set may be newer than the open session.
	fresh, store, err := j.find(d.ID)
	if err != nil {
		return err
	} else if !fresh.HasTestSet() {
		return message.Message{Problem: "This dataset has no test set", Remedy: "Supply one, or hold sentences out"}
	}
	files := &session{dataset: fresh}
	if err = files.attach(j.ctx, store); err == nil {
		t.set, err = j.readTestFiles(files)
	}
	if err == nil {
		t.notices = slices.Concat(t.set.Notices, sweep.Overlap(ix.Corpus, t.set))
	}
	return err
}

// trainingOf returns the corpus and the table that a trial translates with. If
// sentences are held out, that is a new dataset, which is never stored.
func (j *job) trainingOf(t *trial) (*session, error) {
	if t.held == nil {
		return t.whole, nil
	}
	return t.training.get(false, func() (*session, error) {
		d := &t.whole.dataset
		ix, err := j.indexOf(t.whole)
		if err == nil {
			ix, err = cooc.NewIndex(j.ctx, ix.Corpus.Without(t.held), 1)
		}
		if err != nil {
			return nil, err
		}
		im := &importer{job: j, session: &session{parts: map[string]Blob{}}, ImportRequest: ImportRequest{Recipe: d.Recipe}}
		if !d.File(Table).Made {
			im.Recipe.Extract = extract.Settings{Kind: extract.Phrases}
		}
		var links *align.Alignment
		if f := d.File(Alignment); f.Role != Alignment || f.Made {
			links, err = align.Align(ix.Corpus, d.Recipe.Align, 1, j.progress)
		} else if links, err = j.alignmentOf(t.whole); err == nil {
			links = links.Without(t.held)
		}
		if err != nil {
			return nil, err
		}
		im.session.index.put(false, ix)
		im.session.links.put(false, links)
		if err := im.buildTable(ix.Corpus); err != nil {
			return nil, err
		}
		return im.session, im.readMade(Table, "Scoring", func(r *text.Reader) error { return im.score(r, ix) })
	})
}

// tableOf returns the table as the criteria see it.
func (j *job) tableOf(t *trial, s *session) *sweep.Table {
	return &sweep.Table{
		Columns:  s.columns,
		Measures: func(m prune.Measure) (prune.Measures, error) { return j.measuresOf(s, m) },
		Noise: func(classes noise.Classes) (*noise.Curves, []uint8, error) {
			by, err := classes.For(s.dataset.Report.Linked)
			if err != nil {
				return nil, nil, err
			}
			a, err := t.curves.get(by, func() (*analysis, error) { return j.analyse(s, by, sweep.LowestNoise) })
			if err != nil {
				return nil, nil, err
			}
			return a.Curves, a.Classes, nil
		},
	}
}

// systemOf returns all that translates, given the entries that the sentences need.
func (j *job) systemOf(t *trial, s *session, setup Setup, entries *decode.Table) (system decode.System, notices []message.Message, err error) {
	system = decode.System{Settings: setup.Search, Table: entries}
	if strings.TrimSpace(setup.Weights) != "" {
		r, err := text.Open("The weights", strings.NewReader(setup.Weights), "")
		if err == nil {
			system.Weights, notices, err = decode.ReadWeights(r, entries.Scores)
		}
		if err != nil {
			return system, nil, err
		}
	}
	system.Model, err = t.model.get(setup.Order, func() (*lm.Model, error) {
		ix, err := j.indexOf(s)
		if err != nil {
			return nil, err
		}
		model, _, err := lm.Estimate(ix.Corpus.Target, setup.Order, Limits.Model, j.progress)
		return model, err
	})
	if err != nil {
		return system, nil, err
	}
	return system, slices.Concat(notices, entries.Notices(), system.Model.Notices), nil
}

// fill gives the decoder's table those of a dataset's entries that are wanted.
func (j *job) fill(entries *decode.Table, s *session, stage string, wanted func(entry int) bool) error {
	return j.eachLine(s, stage, wanted, func(entry int, line []byte) error { return entries.Add(line, entry, int(s.lines[entry])) })
}
