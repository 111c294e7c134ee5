// Package compare scores translation systems, and tests their differences.
//
//	files, err := evalfile.ReadAll(ctx, reader, options, listed) // for each file
//	set, err := compare.Prepare(ctx, given, options)
//	result, err := set.Compare(ctx, recipe.DefaultComparison(), runner)
//	err = result.Write(w, recipe.FormatMarkdown)
//
// Keep the Set. It remembers each segment's statistics, so a call with another
// test, seed, baseline or correction does not read the text again. For one pair
// of systems, it answers three more questions:
//
//   - Differences: on which segments do they differ most?
//   - Calibrate: how often does each test find a difference where there is none?
//   - Power: how large a test set does it take to detect their difference?
//
// This package only joins the steps. Package evalfile reads the files, flaw finds what is wrong
// with them, scoring has the metrics, resample has the tests, and report words and writes the results.
// Results are the same on any platform and any number of threads.
package compare

import (
	"context"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/resample"
	"phraselab/core/internal/scoring"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Set is references and systems that are ready to be compared. It keeps the
// statistics that its calls work out, so only one call may run at a time.
type Set struct {
	lineup      *evalfile.Lineup
	byLemma     bool // parses are matched by lemma, not by word form
	traits      traits
	fingerprint string
	cache       map[string]cached // by the metric's name

	flaws              []fileFlaw
	hasLeftovers       bool           // besides those among the flaws
	distinctRuns       [][]int        // by system: the runs that are no copies
	documents, domains resample.Units // nil unless there are at least two
}

// cached is a metric's statistics for all runs of all systems, under the options that were used last.
type cached struct {
	options    recipe.MetricOptions
	statistics scoring.Statistics
}

// Options say how files are prepared.
type Options struct {
	Clean   bool // remove leftovers
	Threads int  // they cannot change a result
}

// Prepare checks that the files belong together, lines them up, and looks for their flaws.
// It does not change the files, which may serve other sets too.
func Prepare(ctx context.Context, given evalfile.Given, options Options) (*Set, error) {
	lineup, err := evalfile.LineUp(ctx, given)
	if err != nil {
		return nil, err
	}
	s := &Set{lineup: lineup, cache: map[string]cached{}}
	switch s.Kind() {
	case recipe.TextInput:
		err = s.inspectTexts(ctx, options)
	case recipe.ParseInput:
		s.chooseLemmas()
	case recipe.ScoreInput:
		s.inspectScores()
	}
	if err != nil {
		return nil, err
	}
	s.noteCopies()
	s.findGroups()
	s.traits, err = findTraits(ctx, lineup)
	if err != nil {
		return nil, err
	}
	s.fingerprint, err = s.takeFingerprint(ctx)
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Kind returns what the files hold. It decides which metrics there are.
func (s *Set) Kind() recipe.InputKind { return s.lineup.Kind }

// Len returns the number of segments that count.
func (s *Set) Len() int { return len(s.lineup.Counted) }

// Names returns the names of the systems. No two are the same.
func (s *Set) Names() []string {
	names := make([]string, len(s.lineup.Systems))
	for i, system := range s.lineup.Systems {
		names[i] = system.Name
	}
	return names
}

// chooseLemmas matches by lemma only if every file has lemmas.
func (s *Set) chooseLemmas() {
	for _, f := range s.lineup.Files() {
		if !f.HasLemmas() {
			s.note(message.Message{
				File:    f.Name,
				Problem: "there are no lemmas, so the relations of all files are matched by word form",
			})
			return
		}
	}
	s.byLemma = true
}

// measured is the statistics of a set under one metric, with their rows sorted by system.
type measured struct {
	scoring.Statistics
	systems []resample.System
}

// measure returns the rows of all systems, from the cache if it can.
func (s *Set) measure(
	ctx context.Context, run batch.Runner, metric scoring.Metric, options recipe.MetricOptions,
) (measured, error) {
	options = metric.Relevant(options)
	entry, ok := s.cache[metric.Name]
	if !ok || entry.options != options {
		statistics, err := s.measureAnew(ctx, run, metric, options)
		if err != nil {
			return measured{}, err
		}
		entry = cached{options: options, statistics: statistics}
		s.cache[metric.Name] = entry
	}

	result := measured{Statistics: entry.statistics}
	rest := entry.statistics.Outputs
	for _, system := range s.lineup.Systems {
		runs := len(system.Runs)
		result.systems = append(result.systems, rest[:runs])
		rest = rest[runs:]
	}
	return result, nil
}

func (s *Set) measureAnew(
	ctx context.Context, run batch.Runner, metric scoring.Metric, options recipe.MetricOptions,
) (scoring.Statistics, error) {
	if s.Kind() == recipe.ScoreInput {
		return metric.MeasureScores(forEachFile(s.lineup.Outputs(), s.scores)), nil
	}
	references := forEachFile(s.lineup.References, s.texts)
	outputs := forEachFile(s.lineup.Outputs(), s.texts)
	return metric.Measure(ctx, run, options, references, outputs)
}

func forEachFile[T any](files []*evalfile.File, read func(*evalfile.File) T) []T {
	all := make([]T, len(files))
	for i, f := range files {
		all[i] = read(f)
	}
	return all
}

// segment returns segment i of a file, among those that count.
func (s *Set) segment(f *evalfile.File, i int) *evalfile.Segment {
	return &f.Segments[s.lineup.Counted[i]]
}

// scores returns what a metric reads of a file of scores.
func (s *Set) scores(f *evalfile.File) []float64 {
	scores := make([]float64, s.Len())
	for i := range scores {
		scores[i] = s.segment(f, i).Score
	}
	return scores
}

// texts returns what a metric reads of a file of text or parses.
func (s *Set) texts(f *evalfile.File) []string {
	texts := make([]string, s.Len())
	for i := range texts {
		if s.Kind() == recipe.ParseInput {
			texts[i] = relations(s.segment(f, i).Parse, s.byLemma)
		} else {
			texts[i] = s.segment(f, i).Text
		}
	}
	return texts
}

// relations writes a parse in the form that a metric reads.
func relations(parse []evalfile.Word, byLemma bool) string {
	spell := func(word evalfile.Word) string {
		if byLemma && word.HasLemma() {
			return word.Lemma
		}
		return word.Form
	}
	arcs := make([]scoring.Relation, len(parse))
	for i, word := range parse {
		arcs[i] = scoring.Relation{Label: word.Label, Dependent: spell(word)}
		if word.Head > 0 {
			arcs[i].Head = spell(parse[word.Head-1])
		}
	}
	return scoring.Relations(arcs)
}
