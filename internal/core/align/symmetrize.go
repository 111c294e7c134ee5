package align

import "phraselab/internal/recipe"

// A symmetrizer joins the links of the two directions (Koehn et al. 2003).
type symmetrizer struct {
	partners [2][]int32 // of each source word, and of each target word; -1 for none
	covered  [2][]bool
	links    []Link
}

// join returns the links of one sentence pair. Its next call overwrites them.
func (s *symmetrizer) join(method string, ofSource, ofTarget []int32) []Link {
	s.partners, s.links = [2][]int32{ofSource, ofTarget}, s.links[:0]
	for side := range s.covered {
		s.covered[side] = append(s.covered[side][:0], make([]bool, len(s.partners[side]))...)
	}
	s.each(func(l Link) {
		if method == recipe.Union || ofSource[l.Source] == l.Target && ofTarget[l.Target] == l.Source && !s.covered[0][l.Source] {
			s.add(l)
		}
	})
	if method == recipe.GrowDiagFinalAnd {
		s.grow()
		s.each(func(l Link) { // "final-and"
			if !s.covered[0][l.Source] && !s.covered[1][l.Target] {
				s.add(l)
			}
		})
	}
	return s.links
}

// each visits the links of one direction, and then those of the other.
func (s *symmetrizer) each(visit func(Link)) {
	for j, i := range s.partners[1] {
		if i >= 0 {
			visit(Link{i, int32(j)})
		}
	}
	for i, j := range s.partners[0] {
		if j >= 0 {
			visit(Link{int32(i), j})
		}
	}
}

func (s *symmetrizer) add(l Link) {
	s.links = append(s.links, l)
	s.covered[0][l.Source], s.covered[1][l.Target] = true, true
}

// grow adds each link of either direction that is next to a chosen one, also
// diagonally, and covers a word that has no link yet. New links grow in turn.
func (s *symmetrizer) grow() {
	neighbours := [...]Link{{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}}
	for k := 0; k < len(s.links); k++ { //nolint:intrange // the list grows in the loop
		for _, step := range neighbours {
			i, j := s.links[k].Source+step.Source, s.links[k].Target+step.Target
			if i < 0 || j < 0 || int(i) >= len(s.partners[0]) || int(j) >= len(s.partners[1]) {
				continue
			}
			if (s.partners[0][i] == j || s.partners[1][j] == i) && (!s.covered[0][i] || !s.covered[1][j]) {
				s.add(Link{i, j})
			}
		}
	}
}
