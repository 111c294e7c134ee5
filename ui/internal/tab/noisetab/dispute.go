package noisetab

import (
	"fmt"
	"math"
	"sort"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/nav"
	"phraselab/ui/internal/tab"
)

// disputedShown is the size of a page of disputed entries.
const disputedShown = 8

// A dispute lists the entries on which the level disagrees with a single
// threshold for all classes that keeps about as many.
type dispute struct {
	*tab.Env
	sizes *kit.Query[protocol.Selection, report.SizeCurve] // of the whole table, without filters
	lists []*disputedList
}

// A disputedList has the entries that only one of the two keeps.
type disputedList struct {
	show    protocol.Show
	heading string
	entries *kit.Query[protocol.EntriesRequest, protocol.EntryPage]
	page    int
}

func newDispute(env *tab.Env, scope *kit.Scope) *dispute {
	return &dispute{
		Env:   env,
		sizes: kit.NewQuery(scope, protocol.Sizes),
		lists: []*disputedList{
			{show: protocol.ShowOnlyRule, heading: "kept only by the level", entries: kit.NewQuery(scope, protocol.Entries)},
			{
				show:    protocol.ShowOnlySingle,
				heading: "kept only by the threshold",
				entries: kit.NewQuery(scope, protocol.Entries),
			},
		},
	}
}

func (d *dispute) sync() {
	d.sizes.Ask(protocol.Selection{Dataset: d.Dataset().ID})
	if d.sizes.Current() == nil {
		return
	}
	for _, list := range d.lists {
		list.entries.Ask(protocol.EntriesRequest{
			Selection:  d.Corpus.Selection(d.Corpus.Noise.Rule()),
			EntryQuery: protocol.EntryQuery{Show: list.show, Page: list.page},
			Single:     d.singleThreshold(),
			Size:       disputedShown,
		})
	}
}

func (d *dispute) singleThreshold() recipe.Threshold {
	return thresholdForSize(d.sizes.Latest, keptByLevel(d.Env))
}

// thresholdForSize returns the threshold that keeps most nearly so many entries.
func thresholdForSize(curve *report.SizeCurve, size int) recipe.Threshold {
	// The sizes fall as the scores rise. Find the first that is not too large, and
	// go back one if that is nearer.
	i := sort.Search(len(curve.Scores), func(i int) bool { return int(curve.All[i]) <= size })
	if i > 0 && int(curve.All[i-1])-size < size-int(curve.All[i]) {
		i--
	}
	if i >= len(curve.Scores)-1 { // the last score is that of untested entries
		return recipe.Never
	}
	// Any value above the score before keeps the same entries, so round this one
	// down to as few decimals as will do.
	const mostDecimals = 8
	for decimals := 0; decimals <= mostDecimals; decimals++ {
		roundedDown := kit.Fixed(max(0, curve.Scores[i]-0.5*math.Pow10(-decimals)), decimals)
		threshold, _ := recipe.ParseThreshold(roundedDown) // any number from 0 up is one
		if keptAt(curve, threshold) == int(curve.All[i]) {
			return threshold
		}
	}
	return recipe.ThresholdAt(curve.Scores[i])
}

// keptAt returns the entries that reach a threshold. It must be a number, whose
// value does not depend on the size of the corpus.
func keptAt(curve *report.SizeCurve, threshold recipe.Threshold) int {
	return curve.At(threshold.Value(0)).Reaching
}

func (d *dispute) card() g.Node {
	const title = "Against a single threshold"
	if d.sizes.Current() == nil {
		return kit.Card("dispute", title, d.sizes.Busy(), d.sizes.Problem("dispute"))
	}
	summary := "The single threshold that comes closest in size keeps no tested entry."
	if threshold := d.singleThreshold(); threshold != recipe.Never {
		summary = fmt.Sprintf("The single threshold that comes closest in size is %s, which keeps %s. "+
			"These are the entries on which the two disagree.",
			threshold, kit.EntryCount(keptAt(d.sizes.Latest, threshold)))
	}
	var lists g.Group
	for i, list := range d.lists {
		id := kit.Nth("disputed", i)
		lists = append(lists, h.Div(h.ID(id), list.entries.Busy(), list.entries.Problem(id), d.listView(id, list)))
	}
	return kit.Card("dispute", title, h.P(h.ID("rival"), g.Text(summary)), h.Div(h.Class("columns even"), lists))
}

func (d *dispute) listView(id string, list *disputedList) g.Node {
	found := list.entries.Latest
	if found == nil {
		return nil
	}
	heading := h.H3(g.Text(kit.EntryCount(found.Total) + " " + list.heading))
	if len(found.Rows) == 0 {
		return heading
	}
	var rows g.Group
	for i, row := range found.Rows {
		rows = append(rows, d.row(kit.Nth(id+"-row", i), row))
	}
	heads := kit.Heads(kit.TextHead("Source"), kit.TextHead("Target"), kit.WideHead("Class"), kit.NumberHead("Score"))
	return g.Group{
		heading,
		h.Table(h.Class("entries"), heads, h.TBody(rows)),
		d.Page.Pager(id, found.Page, disputedShown, found.Total, func(to int) { list.page = to }),
	}
}

// row leads to an entry in the Prune tab, as the level judges it.
func (d *dispute) row(id string, row protocol.Row) g.Node {
	settings := d.Settings.Corpus
	inspect := func() {
		settings.ByLevel = true
		settings.Focus = protocol.Focus{Entry: row.Entry}
		d.History.ShowAt(nav.PruneTab, "inspector")
	}
	return h.Tr(d.Page.OnClick(id, inspect),
		h.Td(kit.RowButton(kit.UserText(row.Source))),
		h.Td(kit.UserText(row.Target)),
		kit.WideCell(settings.Classes.Name(row.Standing.Class)),
		kit.NumberCell(kit.Fixed(row.Result.Score, 2)))
}
