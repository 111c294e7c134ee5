package job

import (
	"math/bits"

	"phraselab/core/internal/extract"
	"phraselab/core/internal/scan"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A Selection is a scored table under a rule. Where Prune decides on entries as they
// stream by, a Selection can be asked about any entry at any time.
type Selection struct {
	*Scores
	Standings scan.Standings
	Notices   []message.Message // of measuring the entries

	rule  recipe.Rule
	judge report.Judge
	// keepsCounts has the verdict on each of Distinct, if the rule looks at nothing else. Otherwise it is nil.
	keepsCounts []bool
}

// Select applies a rule. Its thresholds by class, if it has any, refer to the classes.
func (d *Dataset) Select(env *Env, rule recipe.Rule, classes recipe.Classes) (*Selection, error) {
	scores, err := d.Scores(env)
	if err != nil {
		return nil, err
	}
	s := &Selection{Scores: scores, rule: rule, judge: report.NewJudge(rule, scores.N)}
	if rule.GoesByClass() {
		if s.Standings.Classes, err = d.noise.classesOf(env, classes); err != nil {
			return nil, err
		}
	}
	if rule.Cutoff.By != "" {
		measures, err := d.Measures(env, rule.Cutoff.Measure)
		if err != nil {
			return nil, err
		}
		s.Standings.Measures = measures.Values
		s.Notices = measures.Notices
	}
	if rule.Top > 0 {
		if s.Standings.Ranks, err = d.standings.ranksBy(env, rule.Column); err != nil {
			return nil, err
		}
	}
	if !rule.KeepWords && s.Standings.AreEmpty() {
		s.keepsCounts = make([]bool, len(s.Distinct))
		for number := range s.Distinct {
			s.keepsCounts[number] = s.judge.Verdict(&s.Distinct[number], report.Standing{}).Keeps()
		}
	}
	if rule.KeepWords {
		words, err := d.words(env)
		if err != nil {
			return nil, err
		}
		s.Standings.Needed = words.Needed(s.Keeps)
	}
	return s, nil
}

// Keeps reports whether the entry at a place in the table is kept.
func (s *Selection) Keeps(entry int) bool {
	if s.keepsCounts != nil {
		return s.keepsCounts[s.ScoreNumbers[entry]]
	}
	return s.judge.Verdict(s.Of(entry), s.Standings.Of(entry)).Keeps()
}

// Kept returns the number of entries that are kept.
func (s *Selection) Kept() int { return s.keptSet().len() }

// keptSet returns the entries that are kept.
func (s *Selection) keptSet() entrySet {
	kept := make(entrySet, (s.Len()+7)/8)
	for entry := range s.Len() {
		if s.Keeps(entry) {
			kept[entry/8] |= 1 << (entry % 8)
		}
	}
	return kept
}

// An entrySet has a bit for each entry of a table.
type entrySet []byte

func (s entrySet) has(entry int) bool { return s[entry/8]>>(entry%8)&1 != 0 }

func (s entrySet) len() int {
	count := 0
	for _, eight := range s {
		count += bits.OnesCount8(eight)
	}
	return count
}

// Sizes returns the table's size at every threshold, under the rule's other filters.
func (s *Selection) Sizes() *report.SizeCurve { return s.Curve(s.rule.Filters, s.Standings) }

// Write writes what Prune would, and returns the number of lines. It reads only those
// lines, so the table must be a StoredFile. If there is an annotator, each line
// gets its flexibility scores.
func (s *Selection) Write(env *Env, out Output, annotator *extract.Annotator) (lines int, _ error) {
	const bufferSize = 1 << 20
	var buffer, annotated []byte
	flush := func() error {
		_, err := out.To.Write(buffer)
		buffer = buffer[:0]
		return err
	}
	wanted := func(entry int) bool { return s.Keeps(entry) != out.Removed }
	err := s.Lines.Each(env, "Writing the table", wanted, func(entry int, line []byte) error {
		lines++
		if out.Pairs != nil {
			out.Pairs.Add(line)
		}
		if annotator != nil {
			var err error
			if annotated, err = annotator.AppendLine(annotated[:0], line, int(s.Lines.Numbers[entry])); err != nil {
				return err
			}
			line = annotated
		}
		buffer = scan.AppendLine(buffer, line, out.Extras, s.Of(entry))
		if len(buffer) < bufferSize {
			return nil
		}
		return flush()
	})
	if err != nil {
		return 0, err
	}
	return lines, flush()
}
