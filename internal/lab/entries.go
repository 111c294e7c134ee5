package lab

import (
	"cmp"
	"fmt"

	"phraselab/internal/core/align"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/table"
	"phraselab/internal/message"
)

// PageSize is the number of entries that the page shows at a time.
const PageSize = 20

// Show picks entries by their fate.
type Show string

// What can be shown.
const (
	ShowAll     Show = ""
	ShowKept    Show = "kept"
	ShowRemoved Show = "removed"
	ShowMissing Show = "missing" // entries with a phrase that the corpus lacks

	// The entries on which the rule and EntriesRequest.Rival disagree.
	ShowOnlyRule  Show = "only-rule"
	ShowOnlyRival Show = "only-rival"
)

// An EntryQuery is the state of the list of entries.
type EntryQuery struct {
	Search Search `json:"search"`
	Show   Show   `json:"show"`
	Order  Order  `json:"order"`
	Page   int    `json:"page"` // from 0
}

// An EntriesRequest asks for one page of the list.
type EntriesRequest struct {
	Selection
	EntryQuery
	Rival prune.Threshold
	Size  int // of a page; 0 means PageSize
}

// An EntryPage is one page of the list.
type EntryPage struct {
	Rows  []Row
	Total int // entries that the query finds
	Page  int // the one asked for, or the last if there are fewer
}

// A Row is an entry as the list shows it.
type Row struct {
	Entry          int // its place in the table, from 0
	Source, Target string
	Result         prune.Result
	Standing       prune.Standing // its rank is 0 unless top-n is on
}

func (j *job) entries(r EntriesRequest) (EntryPage, error) {
	p, err := j.apply(r.Selection)
	if err != nil {
		return EntryPage{}, err
	}
	found, err := j.search(p.session, r.Search)
	if err != nil {
		return EntryPage{}, err
	}
	order, err := j.sorted(p.session, r.Order)
	if err != nil {
		return EntryPage{}, err
	}
	rival, size := r.Rival.Value(p.columns.N), cmp.Or(r.Size, PageSize)
	listed := func(entry int) bool { return (found == nil || found[entry]) && p.shows(r.Show, rival, entry) }
	page := EntryPage{Total: len(order)}
	if found != nil || r.Show != ShowAll {
		page.Total = count(len(order), listed)
	}
	page.Page = max(0, min(r.Page, (page.Total-1)/size))
	skip := page.Page * size
	for _, entry := range order {
		if !listed(int(entry)) {
			continue
		}
		if skip--; skip < 0 {
			row, _, err := p.row(int(entry))
			if page.Rows = append(page.Rows, row); err != nil || len(page.Rows) == size {
				return page, err
			}
		}
	}
	return page, nil
}

func count(n int, test func(int) bool) (total int) {
	for i := range n {
		if test(i) {
			total++
		}
	}
	return total
}

func (p *pruned) shows(show Show, rival float64, entry int) bool {
	switch show {
	case ShowKept, ShowRemoved:
		return p.verdict(entry).Keeps() == (show == ShowKept)
	case ShowOnlyRule, ShowOnlyRival:
		r, byRule := p.columns.Of(entry), p.verdict(entry).Keeps()
		return !r.Untestable && byRule == (show == ShowOnlyRule) && byRule != prune.Reaches(r.Score, rival)
	case ShowMissing:
		return p.columns.Of(entry).Missing()
	default:
		return true
	}
}

// row reads an entry back from the stored table.
func (p *pruned) row(entry int) (Row, *table.Entry, error) {
	if entry < 0 || entry >= len(p.offsets) {
		return Row{}, nil, fmt.Errorf("the table has no entry %d", entry+1)
	}
	line, err := p.line(entry)
	if err != nil {
		return Row{}, nil, err
	}
	e := &table.Entry{Rules: p.dataset.Report.Rules}
	if ok, fault := e.Parse(line); !ok || fault != nil {
		return Row{}, nil, message.Message{Problem: "The stored table is damaged", Remedy: "Delete the dataset, and drop its files again"}
	}
	show := func(phrase table.Phrase) string { return message.Shorten(string(phrase.Text()), 400) }
	standing := p.standings.Of(entry)
	standing.Class, _ = p.classes.Of(e, &align.CeptFinder{})
	return Row{entry, show(e.Source()), show(e.Target()), *p.columns.Of(entry), standing}, e, nil
}
