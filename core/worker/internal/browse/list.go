// Package browse lists, searches, sorts and inspects the entries of a scored table.
// The table's text stays in its blob, and is read only where it is needed.
package browse

import (
	"cmp"
	"fmt"

	"phraselab/core/internal/align"
	"phraselab/core/internal/chance"
	"phraselab/core/internal/job"
	"phraselab/core/internal/lazy"
	"phraselab/core/internal/table"
	"phraselab/core/prune"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// A View is a table under a rule.
type View struct {
	*job.Selection
	Dataset *job.Dataset
	Classes recipe.Classes // that rows give their class by
}

// A List remembers the last search and the last order of one table, so that turning
// a page is quick. The zero value is ready to use.
type List struct {
	phrases lazy.Value[*phraseText]
	order   lazy.Keyed[protocol.Order, []uint32]
	matches lazy.Keyed[protocol.Search, []bool]
}

// Page returns one page of the entries that a request finds.
func (l *List) Page(env *job.Env, v View, r protocol.EntriesRequest) (protocol.EntryPage, error) {
	found, err := l.search(env, v.Lines, r.Search)
	if err != nil {
		return protocol.EntryPage{}, err
	}
	order, err := l.sorted(env, v.Scores, r.Order)
	if err != nil {
		return protocol.EntryPage{}, err
	}
	single := r.Single.Value(v.N)
	isListed := func(entry int) bool { return (found == nil || found[entry]) && v.shows(r.Show, single, entry) }

	page := protocol.EntryPage{Total: len(order)}
	if found != nil || r.Show != protocol.ShowAll {
		page.Total = count(len(order), isListed)
	}
	size := cmp.Or(r.Size, protocol.PageSize)
	page.Page = NearestPage(r.Page, page.Total, size)

	toSkip := page.Page * size
	for _, entry := range order {
		if len(page.Rows) == size {
			break
		}
		if !isListed(int(entry)) {
			continue
		}
		if toSkip > 0 {
			toSkip--
			continue
		}
		row, _, err := v.row(int(entry))
		if err != nil {
			return protocol.EntryPage{}, err
		}
		page.Rows = append(page.Rows, row)
	}
	return page, nil
}

// NearestPage returns the page that was asked for, from 0, or the last one if so
// many items make fewer pages.
func NearestPage(asked, items, pageSize int) int {
	last := (items - 1) / pageSize
	return max(0, min(asked, last))
}

func count(n int, test func(int) bool) int {
	total := 0
	for i := range n {
		if test(i) {
			total++
		}
	}
	return total
}

// shows reports whether an entry has the fate that is asked for. Single is the
// threshold that the rule is held against.
func (v View) shows(show protocol.Show, single float64, entry int) bool {
	switch show {
	case protocol.ShowKept:
		return v.Keeps(entry)
	case protocol.ShowRemoved:
		return !v.Keeps(entry)
	case protocol.ShowMissing:
		return v.Of(entry).Missing()
	case protocol.ShowOnlyRule:
		score := v.Of(entry)
		return !score.Untestable && v.Keeps(entry) && !prune.Reaches(score.Score, single)
	case protocol.ShowOnlySingle:
		return !v.Keeps(entry) && prune.Reaches(v.Of(entry).Score, single)
	default:
		return true
	}
}

// row reads an entry back from the stored table.
func (v View) row(entry int) (protocol.Row, *table.Entry, error) {
	const longestPhrase = 400
	if entry < 0 || entry >= v.Len() {
		return protocol.Row{}, nil, fmt.Errorf("the table has no entry %d", entry+1)
	}
	line, err := v.Lines.Line(entry)
	if err != nil {
		return protocol.Row{}, nil, err
	}
	parsed := &table.Entry{Rules: v.Summary.Rules}
	if ok, fault := parsed.Parse(line); !ok || fault != nil {
		return protocol.Row{}, nil, message.Message{
			Problem: "The stored table is damaged",
			Remedy:  "Delete the dataset, and drop its files again",
		}
	}
	row := protocol.Row{
		Entry:    entry,
		Source:   message.Shorten(string(parsed.Source().Text()), longestPhrase),
		Target:   message.Shorten(string(parsed.Target().Text()), longestPhrase),
		Result:   *v.Of(entry),
		Standing: v.Standings.Of(entry),
	}
	// The standings have classes only if the rule goes by them, but a row always shows its own.
	row.Standing.Class, _ = chance.ClassOf(v.Classes, parsed, &align.CeptFinder{})
	return row, parsed, nil
}
