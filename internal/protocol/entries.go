package protocol

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// PageSize is the number of entries that the page shows at a time.
const PageSize = 20

// An EntriesRequest asks for one page of the list of entries.
type EntriesRequest struct {
	Selection
	EntryQuery
	Single recipe.Threshold // one threshold for all classes, to hold the rule against
	Size   int              // of a page; 0 means PageSize
}

// An EntryQuery is the state of the list.
type EntryQuery struct {
	Search Search `json:"search"`
	Show   Show   `json:"show"`
	Order  Order  `json:"order"`
	Page   int    `json:"page"` // from 0
}

// A Search finds entries by their phrases, whatever the letter case. The text is
// looked for on both sides, unless it has the form "source ||| target".
type Search struct {
	Text  string `json:"text"`
	Whole bool   `json:"whole"` // the phrase must equal the text, not just contain it
}

// Show picks entries by their fate.
type Show string

// What can be shown.
const (
	ShowAll     Show = ""
	ShowKept    Show = "kept"
	ShowRemoved Show = "removed"
	ShowMissing Show = "missing" // entries with a phrase that the corpus lacks
	// The entries on which the rule and EntriesRequest.Single disagree.
	ShowOnlyRule   Show = "only-rule"
	ShowOnlySingle Show = "only-rival"
)

// An Order sorts the list. Ties stay in the table's order. The zero value puts the
// highest scores first.
type Order struct {
	By     SortKey `json:"by"`
	Rising bool    `json:"rising"`
}

// A SortKey is a column of the list.
type SortKey string

// The columns that the list can be sorted by.
const (
	ByScore       SortKey = ""
	ByLine        SortKey = "line"
	BySource      SortKey = "source"
	ByTarget      SortKey = "target"
	ByBoth        SortKey = "both"
	BySourceCount SortKey = "source-count"
	ByTargetCount SortKey = "target-count"
)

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
	Result         report.EntryScore
	Standing       report.Standing // its rank is 0 unless top-n is on
}

// SentencesShown is the number of sentence pairs that an inspection has.
const SentencesShown = 4

// An InspectRequest asks for an entry, and for sentences behind one cell of its 2×2 table.
type InspectRequest struct {
	Selection
	Focus
}

// A Focus is the state of the inspector.
type Focus struct {
	Entry int `json:"entry"`
	Cell  int `json:"cell"` // as in fisher.Table.Cells
	Page  int `json:"page"` // of sentences, from 0
}

// An Inspection is one entry with its evidence.
type Inspection struct {
	Row
	Focus     Focus
	Line      int    // in the user's file
	Text      string // the whole line
	Sentences []SentencePair
}

// A SentencePair is a row of the corpus, with an entry's phrases marked.
type SentencePair struct {
	Line           int
	Source, Target []Piece
	Grid           *Grid // if it has both phrases, and the dataset has an alignment
}

// A Piece is a run of words that are all marked, or all not.
type Piece struct {
	Text   string
	Marked bool
}

// A Grid is the alignment of a sentence pair around an entry's phrases. Places count
// from the first word shown.
type Grid struct {
	Words     [2][]string // by side
	CutBefore [2]bool     // by side: words are left out before those shown
	CutAfter  [2]bool
	Links     []report.Link
	Box       report.Box
	Holes     []report.Box
	Extracted bool // the alignment lets the entry be extracted here
}
