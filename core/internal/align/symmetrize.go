package align

import "phraselab/internal/recipe"

// A symmetrizer joins the links of the two directions (Koehn et al. 2003). In one
// direction each source word has at most one link, and in the other each target
// word has. The methods choose among those links:
//
//   - Union takes all.
//   - Intersection takes those that both directions have.
//   - GrowDiagFinalAnd starts from the intersection, grows it along the union, and
//     at last adds the links whose two words both still lack one.
//
// The zero value is ready to use, for one goroutine.
type symmetrizer struct {
	source, target direction
	chosen         []Link
}

// A direction has the words of one side.
type direction struct {
	partners []int32 // by word, the place that its model chose, or noPartner
	covered  []bool  // by word: it has a chosen link
}

func (d *direction) reset(partners []int32) {
	d.partners = partners
	d.covered = append(d.covered[:0], make([]bool, len(partners))...)
}

// hasWord reports whether a place is within the sentence.
func (d *direction) hasWord(at int32) bool { return 0 <= at && int(at) < len(d.partners) }

// join returns the links of one sentence pair, from the partner of each source
// word and of each target word. They are in no order, and a union has a link
// twice if both directions have it. The next call overwrites them.
func (s *symmetrizer) join(method string, ofSource, ofTarget []int32) []Link {
	s.source.reset(ofSource)
	s.target.reset(ofTarget)
	s.chosen = s.chosen[:0]
	switch method {
	case recipe.Union:
		s.eachLink(s.choose)
	case recipe.Intersection:
		s.intersect()
	case recipe.GrowDiagFinalAnd:
		s.intersect()
		s.growDiag()
		s.finalAnd()
	}
	return s.chosen
}

// eachLink visits the links of the target words, and then those of the source
// words. Where links compete for a word, this order decides.
func (s *symmetrizer) eachLink(visit func(Link)) {
	for target, source := range s.target.partners {
		if source != noPartner {
			visit(Link{Source: source, Target: int32(target)})
		}
	}
	for source, target := range s.source.partners {
		if target != noPartner {
			visit(Link{Source: int32(source), Target: target})
		}
	}
}

func (s *symmetrizer) choose(l Link) {
	s.chosen = append(s.chosen, l)
	s.source.covered[l.Source] = true
	s.target.covered[l.Target] = true
}

// intersect links the words that are each other's partners.
func (s *symmetrizer) intersect() {
	for target, source := range s.target.partners {
		if source != noPartner && s.source.partners[source] == int32(target) {
			s.choose(Link{Source: source, Target: int32(target)})
		}
	}
}

// neighbours are the steps from a link to those around it: straight, and then diagonal.
var neighbours = [...]Link{
	{Source: -1}, {Target: -1}, {Source: 1}, {Target: 1},
	{Source: -1, Target: -1}, {Source: -1, Target: 1}, {Source: 1, Target: -1}, {Source: 1, Target: 1},
}

// growDiag adds each link of either direction that is next to a chosen one, and
// covers a word that has no link yet. New links grow in turn: it is a
// breadth-first search, with the chosen links as its queue.
func (s *symmetrizer) growDiag() {
	for k := 0; k < len(s.chosen); k++ { //nolint:intrange // the list grows in the loop
		from := s.chosen[k]
		for _, step := range neighbours {
			l := Link{Source: from.Source + step.Source, Target: from.Target + step.Target}
			if !s.source.hasWord(l.Source) || !s.target.hasWord(l.Target) {
				continue
			}
			inUnion := s.source.partners[l.Source] == l.Target || s.target.partners[l.Target] == l.Source
			if inUnion && (!s.source.covered[l.Source] || !s.target.covered[l.Target]) {
				s.choose(l)
			}
		}
	}
}

// finalAnd adds each link of either direction whose words both have no link yet.
func (s *symmetrizer) finalAnd() {
	s.eachLink(func(l Link) {
		if !s.source.covered[l.Source] && !s.target.covered[l.Target] {
			s.choose(l)
		}
	})
}
