package browse

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"phraselab/core/prune"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
)

// Examples are chosen in two steps. Counts narrow the table down to a few candidates, without
// reading it. Only those are read, to find the ones that are easiest to take in.

// GoodTranslation returns the entry that shows the test best, or none.
func (v View) GoodTranslation() ([]protocol.Row, error) {
	const candidates = 30
	rows, err := v.rowsBy(v.best(candidates, nil, clarity), awkwardness)
	return rows[:min(1, len(rows))], err
}

// DoubtfulSingle returns a 1-1-1 pair, or none. It prefers one whose sides differ much in length: that is
// likely to be wrong, and so shows why such pairs go.
func (v View) DoubtfulSingle() ([]protocol.Row, error) {
	const candidates = 400
	isSingle := func(entry int) bool { return prune.IsOneOneOne(v.Of(entry).Table) }
	rows, err := v.rowsBy(v.best(candidates, isSingle, scoreOf), func(row protocol.Row) int {
		sources, targets := len(strings.Fields(row.Source)), len(strings.Fields(row.Target))
		shorter := max(1, min(sources, targets)) // a phrase may be just an unusual space
		return awkwardness(row) - 8*max(sources, targets)/shorter
	})
	return rows[:min(1, len(rows))], err
}

// clarity is highest for a good translation that has something in each cell, and counts that are
// neither huge nor 1.
func clarity(e *report.EntryScore) float64 {
	const fewest, most = 8, 80
	cells := e.Cells()
	rating := float64(min(slices.Min(cells[:]), 1))
	if fewest <= e.Both && e.Both <= most {
		rating++
	}
	dice := 2 * float64(e.Both) / float64(e.Source+e.Target+1)
	return rating + dice
}

func scoreOf(e *report.EntryScore) float64 { return e.Score }

// awkwardness is lowest for a pair of two different words of some length, without punctuation.
func awkwardness(row protocol.Row) int {
	const shortWord = 3
	isSign := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }
	faults := 0
	for word := range strings.FieldsSeq(row.Source + " " + row.Target) {
		faults += 2
		if strings.ContainsFunc(word, isSign) {
			faults += 6
		}
		if utf8.RuneCountInString(word) <= shortWord {
			faults++
		}
	}
	if row.Source == row.Target {
		faults += 6
	}
	return faults
}

// Border returns what a rule comes to, with examples from both sides of its border.
func (v View) Border() (protocol.Border, error) {
	const candidates = 24
	border := protocol.Border{ForWords: len(v.Standings.Needed)}
	if v.Standings.Needed != nil {
		border.Size = v.size()
	}

	isRemoved := func(entry int) bool { return !v.Keeps(entry) }
	lowness := func(e *report.EntryScore) float64 { return -e.Score }
	var err error
	if border.Kept, err = v.plainest(v.best(candidates, v.Keeps, lowness)); err != nil {
		return border, err
	}
	border.Removed, err = v.plainest(v.best(candidates, isRemoved, scoreOf))
	return border, err
}

// size counts what is kept, and the source phrases that it translates.
func (v View) size() report.Size {
	var size report.Size
	hasTranslation := make([]bool, v.Sources+1)
	for entry := range v.Len() {
		if !v.Keeps(entry) {
			continue
		}
		size.Kept++
		if source := v.SourceNumbers[entry]; source > 0 && !hasTranslation[source] {
			hasTranslation[source] = true
			size.Sources++
		}
	}
	return size
}

// plainest returns the least awkward of some entries, no two of which start with the same word.
func (v View) plainest(entries []int) ([]protocol.Row, error) {
	rows, err := v.rowsBy(entries, awkwardness)
	var chosen []protocol.Row
	taken := map[string]bool{}
	for _, row := range rows {
		opening, _, _ := strings.Cut(row.Source, " ")
		if !taken[opening] && len(chosen) < protocol.BorderShown {
			taken[opening] = true
			chosen = append(chosen, row)
		}
	}
	return chosen, err
}

// best returns about so many of the tested entries that pass a test, which may be nil: those whose
// counts rate highest. Where more have the same counts, it takes them from all over the table.
func (v View) best(wanted int, passes func(entry int) bool, rate func(*report.EntryScore) float64) []int {
	untestable := uint32(len(v.Distinct) - 1)
	isCandidate := func(entry int) bool { return v.ScoreNumbers[entry] != untestable && (passes == nil || passes(entry)) }
	have := make([]int, len(v.Distinct)) // candidates, by the number of their counts
	for entry, number := range v.ScoreNumbers {
		if isCandidate(entry) {
			have[number]++
		}
	}
	var numbers []int
	ratings := make([]float64, len(have))
	for number := range have {
		if have[number] > 0 {
			numbers = append(numbers, number)
			ratings[number] = rate(&v.Distinct[number])
		}
	}
	slices.SortFunc(numbers, func(a, b int) int { return cmp.Or(cmp.Compare(ratings[b], ratings[a]), a-b) })

	strides := make([]int, len(have)) // every so many of these are taken; 0 for none
	for _, number := range numbers {
		if wanted <= 0 {
			break
		}
		strides[number] = max(1, have[number]/wanted)
		wanted -= have[number]
	}
	var entries []int
	for entry, number := range v.ScoreNumbers {
		if strides[number] > 0 && isCandidate(entry) {
			have[number]--
			if have[number]%strides[number] == 0 {
				entries = append(entries, entry)
			}
		}
	}
	slices.SortStableFunc(entries, func(a, b int) int { return cmp.Compare(rate(v.Of(b)), rate(v.Of(a))) })
	return entries
}

// rowsBy reads some entries, and sorts them by rising cost.
func (v View) rowsBy(entries []int, cost func(protocol.Row) int) ([]protocol.Row, error) {
	var rows []protocol.Row
	for _, entry := range entries {
		row, _, err := v.row(entry)
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	slices.SortStableFunc(rows, func(a, b protocol.Row) int { return cost(a) - cost(b) })
	return rows, nil
}
