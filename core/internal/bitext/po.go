package bitext

import (
	"regexp"
	"slices"
	"strings"

	"phraselab/internal/report"

	"phraselab/internal/recipe"
)

// poFormat is gettext's catalogue of a program's messages. An entry has comments,
// and then fields. A field is a keyword with one string or more, which are joined:
//
//	#, fuzzy
//	msgid "Open the "
//	"file"
//	msgstr "Ouvrir le fichier"
var poFormat = format{
	name:       recipe.PO,
	label:      "gettext PO",
	short:      "PO",
	columnWord: "column",
	recognise:  looksLikePO,
	plan:       planPO,
}

// poKeyword matches a keyword up to the quote that opens its string.
var poKeyword = regexp.MustCompile(`^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d{1,2}\])?)\s*"`)

// poKeywordWithin spares poKeyword the rest of a long line.
const poKeywordWithin = 40

// looksLikePO reports whether the first line that is no comment opens an entry.
func looksLikePO(start *opening) bool {
	for _, line := range start.block.Lines() {
		if trimmed := strings.TrimSpace(string(line)); trimmed != "" && trimmed[0] != '#' {
			return poKeyword.MatchString(trimmed)
		}
	}
	return false
}

// The two columns of a PO file.
const (
	msgidColumn = iota
	msgstrColumn
)

func planPO(start *opening) *plan {
	both := []int{msgidColumn, msgstrColumn}
	return &plan{
		layout: report.CorpusLayout{Columns: []report.CorpusColumn{
			msgidColumn:  {ID: "msgid", Label: "msgid"},
			msgstrColumn: {ID: "msgstr", Label: "msgstr"},
		}},
		named:      start.namedSides(),
		find:       findPOColumn,
		favourites: [2][]int{both, both},
		scan:       scanPO,
	}
}

func findPOColumn(word string) int {
	switch {
	case word == "1" || strings.EqualFold(word, "msgid"):
		return msgidColumn
	case word == "2" || strings.EqualFold(word, "msgstr"):
		return msgstrColumn
	}
	return noColumn
}

// A poEntry is as much of an entry as has been read.
type poEntry struct {
	fields []poField
	line   int // of its first field
	size   int // the bytes of its strings
	fuzzy  bool
}

type poField struct {
	keyword string
	value   []byte
}

// isTranslation is true of msgstr and of the plural forms msgstr[0], msgstr[1] and so on.
func isTranslation(keyword string) bool { return strings.HasPrefix(keyword, "msgstr") }

func (e *poEntry) endsInTranslation() bool {
	return len(e.fields) > 0 && isTranslation(e.fields[len(e.fields)-1].keyword)
}

// field returns the value under a keyword, if the entry has it.
func (e *poEntry) field(keyword string) ([]byte, bool) {
	i := slices.IndexFunc(e.fields, func(f poField) bool { return f.keyword == keyword })
	if i < 0 {
		return nil, false
	}
	return e.fields[i].value, true
}

func (e *poEntry) has(keyword string) bool {
	_, ok := e.field(keyword)
	return ok
}

// translations returns how many of the entry's translations have text.
func (e *poEntry) translations() int {
	n := 0
	for _, f := range e.fields {
		if isTranslation(f.keyword) && oneLine(string(f.value)) != "" {
			n++
		}
	}
	return n
}
