package evalfile

import (
	"fmt"
	"slices"

	"phraselab/internal/message"
)

func (f *File) hasIDs() bool { return len(f.IDs) > 0 }

// matchByID replaces the files that have ids with copies in one order: that of the
// longest such reference, or else of the longest such output. Files without ids are
// taken to be in that order already.
func (l *Lineup) matchByID() error {
	deciding := filesWhere(l.References, (*File).hasIDs)
	if len(deciding) == 0 {
		deciding = filesWhere(l.Outputs(), (*File).hasIDs)
	}
	if len(deciding) == 0 {
		return nil
	}
	m := newMatcher(deciding)

	var err error
	l.References, err = m.arrangeAll(l.References, Reference)
	if err != nil {
		return err
	}
	for i := range l.Systems {
		l.Systems[i].Runs, err = m.arrangeAll(l.Systems[i].Runs, Output)
		if err != nil {
			return err
		}
	}

	withoutIDs := filesWhere(l.Files(), func(f *File) bool { return !f.hasIDs() })
	if m.reordered && len(withoutIDs) > 0 {
		l.Notices = append(l.Notices, message.Message{
			File:    withoutIDs[0].Name,
			Problem: "the other files differ in their order, and this one is taken to follow " + m.longest.Name,
		})
	}
	return nil
}

// A matcher knows the common order of the segments.
type matcher struct {
	longest   *File
	order     []SegmentID
	indexOf   map[SegmentID]int // in order
	reordered bool              // some file had another order
}

// newMatcher takes the order of the longest file. Segments that only the others have come last.
func newMatcher(files []*File) *matcher {
	longest := slices.MaxFunc(files, func(a, b *File) int { return len(a.IDs) - len(b.IDs) })
	m := &matcher{longest: longest, indexOf: map[SegmentID]int{}}
	for _, f := range slices.Concat([]*File{longest}, files) {
		for _, id := range f.IDs {
			if _, known := m.indexOf[id]; !known {
				m.indexOf[id] = len(m.order)
				m.order = append(m.order, id)
			}
		}
	}
	return m
}

func (m *matcher) arrangeAll(files []*File, role Role) ([]*File, error) {
	var all []*File
	for _, f := range files {
		arranged, err := m.arrange(f, role)
		if err != nil {
			return nil, err
		}
		all = append(all, arranged)
	}
	return all, nil
}

// arrange returns a file in the common order. A reference may lack segments, which
// become blank. An output may have further ones, which are skipped.
func (m *matcher) arrange(f *File, role Role) (*File, error) {
	if !f.hasIDs() || slices.Equal(f.IDs, m.order) {
		return f, nil
	}
	arranged := *f
	arranged.IDs = m.order
	arranged.Segments = make([]Segment, len(m.order))
	arranged.Notices = slices.Clone(f.Notices)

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
				message.Count(lacking, "segment", "segments"), m.longest.Name, m.order[first]),
			Remedy: "Check that both are of the same test set; an empty <seg> stands for no output",
		}
	}
	if len(skipped) > 0 {
		first := skipped[0]
		arranged.note(message.Message{
			Line: f.Segments[first].Line,
			Problem: fmt.Sprintf("%s not in %s, and left out (the first is %v)",
				message.Count(len(skipped), "segment is", "segments are"), m.longest.Name, f.IDs[first]),
		})
	}
	return &arranged, nil
}
