package compare

import (
	"slices"

	"phraselab/core/internal/evalfile"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// noteCopies names the runs of a system that are copies of an earlier one, and keeps the indexes of the others.
func (s *Set) noteCopies() {
	isSame := func(a, b evalfile.Segment) bool {
		if s.Kind() == recipe.ScoreInput {
			return a.Score == b.Score
		}
		return a.Text == b.Text && slices.Equal(a.Parse, b.Parse)
	}
	areCopies := func(a, b *evalfile.File) bool {
		return !slices.ContainsFunc(s.lineup.Counted, func(i int) bool { return !isSame(a.Segments[i], b.Segments[i]) })
	}
	for _, system := range s.lineup.Systems {
		var distinct []int
		copiesOf := map[int][]string{}
		for r, run := range system.Runs {
			k := slices.IndexFunc(distinct, func(earlier int) bool { return areCopies(system.Runs[earlier], run) })
			if k < 0 {
				distinct = append(distinct, r)
			} else {
				copiesOf[distinct[k]] = append(copiesOf[distinct[k]], run.Name)
			}
		}
		s.distinctRuns = append(s.distinctRuns, distinct)
		for _, r := range distinct {
			if copies := copiesOf[r]; len(copies) > 0 {
				runs := message.JoinSome(append([]string{system.Runs[r].Name}, copies...), "and")
				s.note(message.Message{
					Problem: "the runs " + runs + " are copies of each other, and copies add no evidence",
					Remedy:  "Check that each run had a seed of its own",
				})
			}
		}
	}
}
