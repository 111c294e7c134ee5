package lab

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/decode"
	"phraselab/internal/core/sweep"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// A SweepRequest asks for the points of a plan that are known.
type SweepRequest struct {
	Experiment
	Plan sweep.Plan
	// Round above 0 has one more point worked out first. Otherwise it only tells
	// one request from the next.
	Round int
}

// A Sweep is a plan as far as it has come.
type Sweep struct {
	Report        *sweep.Report // nil until the unpruned table has translated
	Done, Planned int           // steps
	Sentences     int           // of the test set
	Sample        string        // one of them
	Notices       []message.Message
}

// A storedPoint is a point with what went wrong in keeping it.
type storedPoint struct {
	sweep.Point
	unsaved error
}

func (t *trial) pointName(setup Setup, step sweep.Step) string {
	return fmt.Sprintf("point-%x", text.HashOn(t.key, text.Hash(fmt.Append(nil, setup.Order, setup.Search, setup.Weights, step))))
}

// shelfOf returns the record that has a trial's points, and its store.
func (j *job) shelfOf(t *trial) (string, Store) {
	if t.whole.dataset.ID == ExampleID {
		return exampleShelf, j.store
	}
	return t.whole.dataset.ID, t.whole.store
}

// known returns a point that was worked out before.
func (j *job) known(t *trial, setup Setup, step sweep.Step) (storedPoint, bool) {
	name := t.pointName(setup, step)
	if p, ok := t.points.Load(name); ok {
		return p.(storedPoint), true
	}
	id, store := j.shelfOf(t)
	p, ok := recall[sweep.Point](j, store, id, name)
	if ok = ok && len(p.Outputs) == len(t.set.Source); ok {
		t.points.Store(name, storedPoint{Point: p})
	}
	return storedPoint{Point: p}, ok
}

// point works out a step's point, and stores it.
func (j *job) point(t *trial, setup Setup, step sweep.Step) (p storedPoint, _ error) {
	s, err := j.trainingOf(t)
	if err != nil {
		return p, err
	}
	entries, err := t.entries.get(false, func() (*decode.Table, error) {
		entries := decode.NewTable(s.dataset.File(Table).Name, t.set.Source, Limits.Held)
		return entries, j.fill(entries, s, "Finding the entries for the test set", everyEntry)
	})
	if err != nil {
		return p, err
	}
	system, notices, err := j.systemOf(t, s, setup, entries)
	if err == nil {
		p.Point, err = j.tableOf(t, s).Run(step, system, t.set.Source, 1, j.progress)
	}
	if err != nil {
		return p, err
	}
	id, _ := j.shelfOf(t)
	p.Notices = append(p.Notices, notices...)
	p.unsaved = j.shelve(id, t.pointName(setup, step), p.Point)
	if err := j.ctx.Err(); err != nil {
		return p, err
	}
	t.points.Store(t.pointName(setup, step), p)
	return p, nil
}

func (j *job) sweep(r SweepRequest) (Sweep, error) {
	steps, err := r.Plan.Steps()
	if err != nil {
		return Sweep{}, err
	}
	t, err := j.trialOf(r.Experiment)
	if err != nil {
		return Sweep{}, err
	}
	var points []sweep.Point
	var unsaved error
	advance := r.Round > 0
	for _, step := range steps {
		p, ok := j.known(t, r.Setup, step)
		if !ok && advance {
			if p, err = j.point(t, r.Setup, step); err != nil {
				return Sweep{}, err
			}
			ok, advance = true, false
		}
		if ok {
			points, unsaved = append(points, p.Point), cmp.Or(unsaved, p.unsaved)
		}
	}
	result := Sweep{Done: len(points), Planned: len(steps), Sentences: len(t.set.Source), Sample: sampleOf(t.set), Notices: slices.Clone(t.notices)}
	if unsaved != nil {
		result.Notices = append(result.Notices, message.Message{Problem: fmt.Sprintf("Some points last only until the page is closed or reloaded, since they could not be stored: %v", unsaved)})
	}
	if len(points) > 0 && points[0].Step.By == "" {
		result.Report, err = sweep.NewReport(j.ctx, t.set, sweep.Arrange(points), uint64(r.Seed), j.runner("Scoring and testing"))
	}
	return result, err
}

// sampleOf returns a sentence of middling length, if there is one.
func sampleOf(set *decode.TestSet) string {
	for _, s := range set.Source {
		if 6 <= len(s) && len(s) <= 14 {
			return s.String()
		}
	}
	return set.Source[0][:min(len(set.Source[0]), 14)].String()
}

// A PointRequest asks about one point, beside that of the unpruned table.
type PointRequest struct {
	Experiment
	Step sweep.Step
	Page int // of the changes, from 0
}

func (j *job) pair(r PointRequest) (t *trial, whole, pruned sweep.Point, err error) {
	if t, err = j.trialOf(r.Experiment); err != nil {
		return nil, whole, pruned, err
	}
	a, ok := j.known(t, r.Setup, sweep.Step{})
	b, alsoOK := j.known(t, r.Setup, r.Step)
	if !ok || !alsoOK {
		err = errors.New("this point is no longer stored; run the sweep again")
	}
	return t, a.Point, b.Point, err
}

// ChangesShown is the size of a page of changes.
const ChangesShown = 5

// A ChangePage is some of the sentences whose translation a point changes.
type ChangePage struct {
	Rows                 []ChangedSentence
	Total, Better, Worse int
	Page                 int
}

// A ChangedSentence is one test sentence under two tables.
type ChangedSentence struct {
	sweep.Change
	Source, Reference string
	Whole, Pruned     []compare.Piece
}

func (j *job) changes(r PointRequest) (ChangePage, error) {
	t, whole, pruned, err := j.pair(r)
	if err != nil {
		return ChangePage{}, err
	}
	changes, err := sweep.Changes(j.ctx, t.set, whole, pruned)
	page := ChangePage{Total: len(changes), Page: max(0, min(r.Page, (len(changes)-1)/ChangesShown))}
	for i, c := range changes {
		if c.Effect > 0 {
			page.Better++
		} else if c.Effect < 0 {
			page.Worse++
		}
		if i/ChangesShown == page.Page {
			row := ChangedSentence{Change: c, Source: t.set.Source[c.Sentence].String(), Reference: t.set.References[0][c.Sentence]}
			row.Whole, row.Pruned = compare.Diff(whole.Outputs[c.Sentence], pruned.Outputs[c.Sentence], false)
			page.Rows = append(page.Rows, row)
		}
	}
	return page, err
}

// sendToCompare makes a test set of the reference, and of the outputs of a point
// and of the unpruned table.
func (j *job) sendToCompare(r PointRequest) (Imported, error) {
	t, whole, pruned, err := j.pair(r)
	if err != nil {
		return Imported{}, err
	}
	from, _, err := j.find(r.Dataset)
	if err != nil {
		return Imported{}, err
	}
	d := Dataset{Kind: TestSet, Name: from.Name + ": " + pruned.Name() + " against unpruned", Credit: from.Credit, Example: from.Example}
	parts := map[string]Blob{}
	add := func(name string, role Role, lines []string) {
		content := Bytes(strings.Join(lines, "\n") + "\n")
		parts[filePart(d.addFile(File{Name: name, Role: role, Size: content.Size()}))] = content
	}
	add("reference", Reference, t.set.References[0])
	add(whole.Name(), Output, whole.Outputs)
	add(pruned.Name(), Output, pruned.Outputs)
	if _, err := j.add(&d, parts); err != nil {
		return Imported{}, err
	}
	listing, err := j.list(false)
	return Imported{ID: d.ID, Listing: listing}, err
}
