package evalfile

import (
	"fmt"
	"slices"
	"strconv"

	"phraselab/internal/message"
)

func (f *File) hasIDs() bool { return len(f.IDs) > 0 }

const useCommon = "compare only the segments that all files have (--common-segments)"

// replaceFiles puts what a function makes of each file in its place. The source and the copies
// count as references.
func (l *Lineup) replaceFiles(replace func(*File, Role) (*File, error)) error {
	var err error
	replaceAll := func(files []*File, role Role) []*File {
		replaced := slices.Clone(files)
		for i := 0; i < len(files) && err == nil; i++ {
			replaced[i], err = replace(files[i], role)
		}
		return replaced
	}
	l.References = replaceAll(l.References, Reference)
	l.copies = replaceAll(l.copies, Reference)
	if l.source != nil {
		l.source = replaceAll([]*File{l.source}, Reference)[0]
	}
	for i := range l.Systems {
		l.Systems[i].Runs = replaceAll(l.Systems[i].Runs, Output)
	}
	return err
}

// matchByID replaces the files that have ids with copies in one order: that of the
// longest such reference, or else of the longest such output. Files without ids are
// taken to be in that order already.
func (l *Lineup) matchByID(onlyCommon bool) error {
	deciding := filesWhere(l.References, (*File).hasIDs)
	if len(deciding) == 0 {
		deciding = filesWhere(l.Outputs(), (*File).hasIDs)
	}
	if len(deciding) == 0 {
		return nil
	}
	m := newMatcher(deciding)
	matched := filesWhere(l.Files(), m.canMatch)
	if len(matched) < len(l.Files()) {
		l.Notices = append(l.Notices, m.followNumbers()...)
	}
	if onlyCommon {
		if err := l.keepCommon(m, matched); err != nil {
			return err
		}
	}
	if err := l.replaceFiles(m.arrange); err != nil {
		return err
	}

	withoutIDs := filesWhere(l.Files(), func(f *File) bool { return !f.hasIDs() })
	if m.reordered && !m.byNumber && len(withoutIDs) > 0 {
		l.Notices = append(l.Notices, message.Message{
			File:    withoutIDs[0].Name,
			Problem: "the other files differ in their order, and this one is taken to follow " + m.longest.Name,
		})
	}
	return nil
}

// A matcher knows the common order of the segments.
type matcher struct {
	longest    *File
	order      []SegmentID
	indexOf    map[SegmentID]int   // in order
	origin     map[SegmentID]*File // the first file that has it
	reordered  bool                // some file had another order
	byNumber   bool                // the order is that of the ids' numbers
	onlyCommon bool                // the user has asked to skip ids that some file lacks
}

// newMatcher takes the order of the longest file. Segments that only the others have come last.
func newMatcher(files []*File) *matcher {
	longest := slices.MaxFunc(files, func(a, b *File) int { return len(a.IDs) - len(b.IDs) })
	m := &matcher{longest: longest, indexOf: map[SegmentID]int{}, origin: map[SegmentID]*File{}}
	for _, f := range slices.Concat([]*File{longest}, files) {
		for _, id := range f.IDs {
			if _, known := m.indexOf[id]; !known && m.canMatch(f) {
				m.indexOf[id] = len(m.order)
				m.order = append(m.order, id)
				m.origin[id] = f
			}
		}
	}
	return m
}

// canMatch reports whether a file has ids of the deciding file's kind: with documents, or without.
func (m *matcher) canMatch(f *File) bool {
	return f.hasIDs() && (f.IDs[0].Document == "") == (m.longest.IDs[0].Document == "")
}

func (m *matcher) setOrder(order []SegmentID) {
	m.order = order
	clear(m.indexOf)
	for i, id := range order {
		m.indexOf[id] = i
	}
}

// followNumbers puts the ids in rising order, if they are the numbers of lines. A file without ids
// is likelier to be in that order than in the one that some program wrote its rows in.
func (m *matcher) followNumbers() []message.Message {
	numbers := make([]int, len(m.order))
	for i, id := range m.order {
		number, err := strconv.Atoi(id.Segment)
		if err != nil || id.Document != "" {
			return nil
		}
		numbers[i] = number
	}
	if slices.IsSorted(numbers) || !isCount(numbers) {
		return nil
	}
	lowest := slices.Min(numbers)
	sorted := make([]SegmentID, len(numbers))
	for i, number := range numbers {
		sorted[number-lowest] = m.order[i]
	}
	m.setOrder(sorted)
	m.byNumber = true
	return []message.Message{{
		File:    m.longest.Name,
		Problem: "the rows were put in the order of their ids, which the files without ids are taken to follow",
	}}
}

// keepCommon drops the ids that some of the files lack.
func (l *Lineup) keepCommon(m *matcher, files []*File) error {
	filesWith := map[SegmentID]int{}
	for _, f := range files {
		for _, id := range f.IDs {
			filesWith[id]++
		}
	}
	m.setOrder(slices.DeleteFunc(m.order, func(id SegmentID) bool { return filesWith[id] < len(files) }))
	m.onlyCommon = true
	if len(m.order) == 0 {
		return message.Message{
			Problem: "no id is in all of " + message.JoinSome(Names(files), "and"),
			Remedy:  "Check that the files are of the same test set, or compare fewer systems",
		}
	}
	if len(m.order) < len(filesWith) {
		problem := fmt.Sprintf("only the %s of %s ids that all files have are used",
			message.Commas(len(m.order)), message.Commas(len(filesWith)))
		l.Notices = append(l.Notices, message.Message{Problem: problem})
	}
	return nil
}

// arrange returns a file in the common order. A reference may lack segments, which
// become blank. A test set's output may have further ones, which are skipped.
func (m *matcher) arrange(f *File, role Role) (*File, error) {
	if !f.hasIDs() || slices.Equal(f.IDs, m.order) {
		return f, nil
	}
	arranged := *f
	arranged.Notices = slices.Clone(f.Notices)
	if !m.canMatch(f) {
		arranged.IDs = nil
		arranged.note(message.Message{
			Problem: "its ids are of another kind than those of " + m.longest.Name + ", so it is paired by its order",
		})
		return &arranged, nil
	}
	arranged.IDs = m.order
	arranged.Segments = make([]Segment, len(m.order))
	remedy := "Check that both are of the same test set; an empty <seg> stands for no output"
	if f.Table != nil {
		remedy = "Check that both are of the same test set, and number it alike; or " + useCommon
	}

	var skipped []int
	for from, id := range f.IDs {
		to, known := m.indexOf[id]
		if !known {
			skipped = append(skipped, from)
			continue
		}
		arranged.Segments[to] = f.Segments[from]
		m.reordered = m.reordered || to != from
	}

	placed := len(f.IDs) - len(skipped)
	if lacking := len(m.order) - placed; lacking > 0 && role == Output {
		first := slices.IndexFunc(arranged.Segments, func(s Segment) bool { return s.Line == 0 })
		return nil, message.Message{
			File: f.Name,
			Problem: fmt.Sprintf("this file lacks %s of %s; the first is %v",
				message.Count(lacking, "segment", "segments"), m.origin[m.order[first]].Name, m.order[first]),
			Remedy: remedy,
		}
	}
	if len(skipped) > 0 && !m.onlyCommon {
		first := skipped[0]
		if f.Table != nil && role == Output {
			problem := fmt.Sprintf("%v is not in %s", f.IDs[first], m.longest.Name)
			return nil, message.Message{File: f.Name, Line: f.Segments[first].Line, Problem: problem, Remedy: remedy}
		}
		arranged.note(message.Message{
			Line: f.Segments[first].Line,
			Problem: fmt.Sprintf("%s not in %s, and left out (the first is %v)",
				message.Count(len(skipped), "segment is", "segments are"), m.longest.Name, f.IDs[first]),
		})
	}
	return &arranged, nil
}
