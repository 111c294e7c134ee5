package recipe

// A CorpusFormat names a way to keep both sides of a corpus in one file. The
// engine's package bitext has the list of them, and checks a name against it.
type CorpusFormat string

// The formats that spreadsheets write. They alone have settings of their own:
// whether there are headings, whether quotes enclose cells, and which worksheet is meant.
const (
	TSV  CorpusFormat = "tsv"
	CSV  CorpusFormat = "csv"
	XLSX CorpusFormat = "xlsx"
)

// The formats that translators' tools write.
const (
	TMX   CorpusFormat = "tmx"
	XLIFF CorpusFormat = "xliff"
	PO    CorpusFormat = "po"
)

// IsTranslationMemory reports whether a format is one of those.
func (f CorpusFormat) IsTranslationMemory() bool { return f == TMX || f == XLIFF || f == PO }

// An Answer settles a question about a file. If it is empty, the answer is
// detected from the file.
type Answer string

// The answers.
const (
	Yes Answer = "yes"
	No  Answer = "no"
)

// A CorpusChoice is what the user says about a file that holds both sides of a
// corpus. What is left empty is detected from the file.
type CorpusChoice struct {
	Format CorpusFormat `json:"format,omitempty"`
	Source string       `json:"source,omitempty"` // a column's heading or number from 1, or a language
	Target string       `json:"target,omitempty"`
	Header Answer       `json:"header,omitempty"` // does a row of headings come first?
	Quotes Answer       `json:"quotes,omitempty"` // do quotes enclose cells, or are they text?
	Sheet  string       `json:"sheet,omitempty"`  // the name of a workbook's worksheet
}
