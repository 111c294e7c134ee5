package compare

import (
	"slices"

	"phraselab/internal/message"
)

// matchByID replaces the files that name their segments with copies in one
// order: that of the longest such reference, or else of the longest such output.
// Files without ids are taken to be in that order already.
func (s *Set) matchByID() error {
	unnamed := func(f *File) bool { return len(f.IDs) == 0 }
	models := slices.DeleteFunc(slices.Clone(s.references), unnamed)
	if len(models) == 0 {
		models = slices.DeleteFunc(s.outputs(), unnamed)
	}
	if len(models) == 0 {
		return nil
	}
	model := slices.MaxFunc(models, func(a, b *File) int { return len(a.IDs) - len(b.IDs) })
	m := matcher{model: model, rows: map[SegmentID]int{}}
	for _, f := range append([]*File{model}, models...) {
		for _, id := range f.IDs {
			if _, ok := m.rows[id]; !ok {
				m.rows[id], m.order = len(m.order), append(m.order, id)
			}
		}
	}
	var err error
	if s.references, err = m.arrange(s.references, Reference); err != nil {
		return err
	}
	for i := range s.systems {
		if s.systems[i].Runs, err = m.arrange(s.systems[i].Runs, Output); err != nil {
			return err
		}
	}
	if i := slices.IndexFunc(s.files(), unnamed); i >= 0 && m.moved {
		s.notices = append(s.notices, s.files()[i].message(0, "", "the other files differ in their order, and this one is taken to follow %s", model.Name))
	}
	return nil
}

// A matcher knows the row of each segment.
type matcher struct {
	model *File
	order []SegmentID
	rows  map[SegmentID]int
	moved bool // some file had another order
}

// arrange returns the files in the common order. A reference may lack segments,
// which become blank; an output may have more, which are left out.
func (m *matcher) arrange(files []*File, role Role) ([]*File, error) {
	files = slices.Clone(files)
	for k, f := range files {
		if len(f.IDs) == 0 || slices.Equal(f.IDs, m.order) {
			continue
		}
		arranged := *f
		arranged.IDs, arranged.Segments, arranged.Notices = m.order, make([]Segment, len(m.order)), slices.Clone(f.Notices)
		var extra []int
		for i, id := range f.IDs {
			if row, ok := m.rows[id]; ok {
				arranged.Segments[row], m.moved = f.Segments[i], m.moved || row != i
			} else {
				extra = append(extra, i)
			}
		}
		if lacking := len(m.order) - len(f.IDs) + len(extra); lacking > 0 && role == Output {
			first := slices.IndexFunc(arranged.Segments, func(s Segment) bool { return s.Line == 0 })
			return nil, f.message(0, "Check that both are of the same test set; an empty <seg> stands for no output",
				"this file lacks %s of %s; the first is %v", message.Count(lacking, "segment", "segments"), m.model.Name, m.order[first])
		}
		if len(extra) > 0 {
			arranged.note(f.Segments[extra[0]].Line, "", "%s not in %s, and left out (the first is %v)",
				message.Count(len(extra), "segment is", "segments are"), m.model.Name, f.IDs[extra[0]])
		}
		files[k] = &arranged
	}
	return files, nil
}
