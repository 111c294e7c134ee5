package compare

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/evalfile"
	"phraselab/core/internal/flaw"
	"phraselab/internal/message"
)

// A fileFlaw is a reason to give no verdict on the systems that a file belongs to, or on any
// system if the file is a reference.
type fileFlaw struct {
	file *evalfile.File
	// cause completes "No verdict, because …", and notice says the same with the line and a remedy.
	cause  string
	notice message.Message

	isRemovable bool
	isNoOutput  bool // the file seems to be no translation of this test set
}

func (s *Set) addFlaw(f *evalfile.File, segment int, what, remedy string) *fileFlaw {
	notice := message.Message{File: f.Name, Problem: "this file " + what, Remedy: remedy}
	if segment >= 0 {
		notice.Line = s.segment(f, segment).Line
	}
	s.flaws = append(s.flaws, fileFlaw{file: f, cause: f.Name + " " + what, notice: notice})
	return &s.flaws[len(s.flaws)-1]
}

func (s *Set) note(notice message.Message) { s.lineup.Notices = append(s.lineup.Notices, notice) }

// examine applies a function to the text of each of some files, on several threads.
func examine[T any](
	ctx context.Context, s *Set, threads int, files []*evalfile.File, of func(lines []string) T,
) (map[*evalfile.File]T, error) {
	results := make([]T, len(files))
	err := batch.Runner{Threads: threads}.Each(ctx, len(files), 1, func() batch.Worker {
		return func(i, _ int) error {
			results[i] = of(s.texts(files[i]))
			return nil
		}
	})
	byFile := map[*evalfile.File]T{}
	for i, f := range files {
		byFile[f] = results[i]
	}
	return byFile, err
}

// inspectTexts holds each file against the others, and removes leftovers if the options say so.
func (s *Set) inspectTexts(ctx context.Context, options Options) error {
	leftovers, err := examine(ctx, s, options.Threads, s.lineup.Files(), flaw.Leftovers)
	if err != nil {
		return err
	}
	references, outputs := slices.Clone(s.lineup.References), s.lineup.Outputs()
	for i, f := range references {
		s.lineup.References[i] = s.judgeLeftovers(f, leftovers, outputs, "the outputs lack", options.Clean)
	}
	for _, system := range s.lineup.Systems {
		for i, f := range system.Runs {
			system.Runs[i] = s.judgeLeftovers(f, leftovers, references, "the reference lacks", options.Clean)
		}
	}
	return s.inspectOrder(ctx, options.Threads)
}

// judgeLeftovers reports the marks that a file has and some others lack. It returns the file, or
// with clean, a copy without them.
func (s *Set) judgeLeftovers(
	f *evalfile.File, all map[*evalfile.File][]flaw.Leftover, others []*evalfile.File, othersLack string, clean bool,
) *evalfile.File {
	// Marks in at least one line of so many can turn a verdict. A reference's marks cost all
	// systems alike, so it takes more of those.
	oneIn := 50
	if slices.Contains(s.lineup.References, f) && !slices.Contains(others, f) {
		oneIn = 10
	}
	const remedy = "To score the text without them, remove the leftovers (--clean)"
	var unwanted []flaw.Leftover
	var named []string
	for _, found := range all[f] {
		inOthers := 0
		for _, other := range others {
			inOthers = max(inOthers, flaw.LinesWith(all[other], found.Mark))
		}
		isCommon := oneIn*found.Lines >= s.Len()
		standsOut := found.Lines > 5*inOthers
		isUnwanted := standsOut || found.IsSubword && isCommon
		if !isUnwanted || found.MayBeText && !isCommon {
			continue
		}
		unwanted = append(unwanted, found)
		if slices.Contains(named, found.Name) || slices.Contains(named, found.Example) {
			continue
		}
		named = append(named, found.Name, found.Example)

		what := fmt.Sprintf("%s (%s)", found.Name, message.Quote([]byte(found.Example)))
		where := " in " + message.Count(found.Lines, "line", "lines")
		notice := message.Message{File: f.Name, Line: s.segment(f, found.First).Line, Remedy: remedy}
		switch {
		case clean:
			notice.Problem = "this file is scored without its " + strings.TrimPrefix(what, "the ") + where
			notice.Remedy = ""
		case standsOut && isCommon:
			s.addFlaw(f, found.First, "has "+what+where+", which "+othersLack, remedy).isRemovable = true
			continue
		default:
			notice.Problem = "this file has " + what + where + ", which are scored as text"
			s.hasLeftovers = true
		}
		s.note(notice)
	}
	if !clean || len(unwanted) == 0 {
		return f
	}
	cleaned := *f
	cleaned.Segments = slices.Clone(f.Segments)
	for i := range cleaned.Segments {
		cleaned.Segments[i].Text = flaw.Remove(f.Segments[i].Text, unwanted)
	}
	return &cleaned
}

// inspectOrder holds the outputs and any further references against the first reference.
func (s *Set) inspectOrder(ctx context.Context, threads int) error {
	first := s.lineup.References[0]
	source := make([]string, s.Len())
	for i, about := range s.lineup.About {
		source[i] = about.Source
	}
	reference := flaw.NewReference(s.texts(first), source)
	// Marks make any line look unlike its reference.
	files := slices.DeleteFunc(s.lineup.Files()[1:], func(f *evalfile.File) bool {
		return slices.ContainsFunc(s.flaws, func(known fileFlaw) bool { return known.file == f || known.file == first })
	})
	fits, err := examine(ctx, s, threads, files, reference.Fit)
	for _, f := range files {
		s.addMisfit(f, first, fits[f])
	}
	return err
}

func (s *Set) addMisfit(f, reference *evalfile.File, fit flaw.Fit) {
	const checkRoles = "Check which file is which; the source has a role of its own (--source)"
	line := s.segment(f, fit.Line).Line
	belongs := s.segment(reference, fit.Belongs).Line
	switch fit.Kind {
	case flaw.Slipped:
		start := min(fit.Line, fit.Belongs) // added lines come before the first that is recognised
		what := fmt.Sprintf("has slipped against %s from about line %d on (line %d resembles line %d there)",
			reference.Name, s.segment(f, start).Line, line, belongs)
		s.addFlaw(f, start, what, "Look for a line that was added, lost or split")
	case flaw.OutOfOrder:
		what := fmt.Sprintf("has its lines in another order than %s (line %d resembles line %d there)",
			reference.Name, line, belongs)
		s.addFlaw(f, fit.Line, what, "Sort the lines into the order of the test set")
	case flaw.IsSource:
		s.addFlaw(f, -1, "is the source text, not a translation", checkRoles).isNoOutput = true
	case flaw.OtherLanguage:
		what := "seems to be in another language than " + reference.Name + ", perhaps the source"
		s.addFlaw(f, -1, what, checkRoles).isNoOutput = true
	case flaw.Unrelated:
		what := "has next to nothing in common with " + reference.Name + ", as if it were the source or another test set"
		s.addFlaw(f, -1, what, checkRoles).isNoOutput = true
	case flaw.Fits:
	}
}

// inspectScores finds files that name different metrics.
func (s *Set) inspectScores() {
	var first *evalfile.File
	for _, f := range s.lineup.Outputs() {
		switch {
		case f.Measure.Name == "":
		case first == nil:
			first = f
		case f.Measure != first.Measure:
			what := fmt.Sprintf("holds scores by %s, and %s by %s", f.Measure.Name, first.Name, first.Measure.Name)
			s.addFlaw(f, -1, what, "Score all systems by one metric")
		}
	}
}

// HasLeftovers reports whether any file has marks that could be removed.
func (s *Set) HasLeftovers() bool {
	return s.hasLeftovers || slices.ContainsFunc(s.flaws, func(f fileFlaw) bool { return f.isRemovable })
}

// SeemsNoOutput reports whether a system seems to be the source, or of another language or test set.
func (s *Set) SeemsNoOutput(system int) bool {
	return slices.ContainsFunc(s.flaws, func(f fileFlaw) bool {
		return f.isNoOutput && slices.Contains(s.lineup.Systems[system].Runs, f.file)
	})
}
