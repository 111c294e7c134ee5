package bitext

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"phraselab/core/internal/corpus"
	"phraselab/internal/message"
)

// A poScanner gathers the lines of one entry at a time. Nothing marks the end of an
// entry: it ends where a comment or another entry's field follows a msgstr.
type poScanner struct {
	in    *input
	sides [2]int
	emit  func(pair) error
	entry poEntry
}

const repairPO = "Correct it there; msgfmt --check lists all such faults"

var (
	entryNoun = noun{one: "entry", many: "entries"}

	fuzzyEntry = remark{
		about:  entryNoun,
		what:   "left out for being marked fuzzy",
		remedy: "Remove the mark from those that are right",
	}
	pluralEntry = remark{
		about: entryNoun,
		what:  "with plurals, read as msgid with msgstr[0] and msgid_plural with msgstr[1]",
	}
	obsoleteEntry     = remark{about: entryNoun, what: "left out for being obsolete (#~)"}
	untranslatedEntry = remark{about: entryNoun, what: "left out for being untranslated"}
	unpairedForms     = remark{about: entryNoun, what: "with plural forms that have no partner, which were left out"}
	multilineEntry    = remark{about: entryNoun, what: "with line breaks inside, which became spaces"}
)

func scanPO(in *input, sides [2]int, emit func(pair) error) error {
	s := poScanner{in: in, sides: sides, emit: emit}
	for {
		line, err := in.nextLine()
		if errors.Is(err, io.EOF) {
			return s.finishEntry()
		}
		if err != nil {
			return err
		}
		if err := s.takeLine(strings.TrimSpace(line)); err != nil {
			return err
		}
	}
}

func (s *poScanner) takeLine(line string) error {
	switch {
	case line == "":
		return nil
	case line[0] == '#':
		return s.takeComment(line)
	case line[0] == '"':
		return s.takeStrings(line)
	}
	match := poKeyword.FindStringSubmatch(line[:min(len(line), poKeywordWithin)])
	if match == nil {
		problem := message.Quote([]byte(line)) + " is neither a keyword with a string, a string, nor a comment"
		return s.in.fault(s.in.line, problem, repairPO)
	}
	throughQuote, keyword := match[0], match[1]
	if err := s.openField(keyword); err != nil {
		return err
	}
	return s.takeStrings(line[len(throughQuote)-1:])
}

// takeStrings adds a line of strings to the last field.
func (s *poScanner) takeStrings(line string) error {
	entry := &s.entry
	if len(entry.fields) == 0 {
		return s.in.fault(s.in.line, "this string belongs to no msgid or msgstr", repairPO)
	}
	entry.size += len(line)
	if entry.size > maxRecord {
		return s.in.fault(entry.line, "this entry is longer than 1 MiB", "Remove it")
	}
	last := &entry.fields[len(entry.fields)-1]
	value, problem := appendStrings(last.value, line)
	if problem != "" {
		return s.in.fault(s.in.line, problem, repairPO)
	}
	last.value = value
	return nil
}

// takeComment heeds two kinds of comment: "#," lists the flags of the next entry,
// and "#~" starts each line of an obsolete entry.
func (s *poScanner) takeComment(line string) error {
	if s.entry.endsInTranslation() {
		if err := s.finishEntry(); err != nil {
			return err
		}
	}
	if obsolete, ok := strings.CutPrefix(line, "#~"); ok {
		s.entry.fuzzy = false // the flag was the obsolete entry's
		if strings.HasPrefix(trim(obsolete), "msgid ") {
			s.in.note(obsoleteEntry, s.in.line)
		}
	}
	if strings.HasPrefix(line, "#,") {
		flags := strings.Fields(strings.ReplaceAll(line, ",", " "))
		if slices.Contains(flags, "fuzzy") {
			s.entry.fuzzy = true
		}
	}
	return nil
}

// openField starts a field, and with it perhaps an entry.
func (s *poScanner) openField(keyword string) error {
	entry := &s.entry
	if entry.endsInTranslation() && !isTranslation(keyword) {
		if err := s.finishEntry(); err != nil {
			return err
		}
	}
	if len(entry.fields) == 0 {
		entry.line = s.in.line
	}
	if entry.has(keyword) {
		if keyword == "msgid" {
			return s.in.fault(entry.line, "this entry has no msgstr", repairPO)
		}
		return s.in.fault(s.in.line, "this is a second "+keyword+" in one entry", repairPO)
	}
	entry.fields = append(entry.fields, poField{keyword: keyword})
	return nil
}

// finishEntry emits or skips the entry at hand, and makes room for the next.
func (s *poScanner) finishEntry() error {
	entry := &s.entry
	defer func() { *entry = poEntry{fields: entry.fields[:0]} }()
	if len(entry.fields) == 0 {
		return nil
	}
	msgid, ok := entry.field("msgid")
	if !ok || !entry.endsInTranslation() {
		return s.in.fault(entry.line, "this entry lacks its msgid or its msgstr", repairPO)
	}
	if len(msgid) == 0 {
		return nil // it is the file's header
	}
	switch translations := entry.translations(); {
	case translations == 0:
		s.in.note(untranslatedEntry, entry.line)
	case entry.fuzzy:
		s.in.note(fuzzyEntry, entry.line)
	default:
		return s.emitEntry(translations)
	}
	return nil
}

// A poPairing names two fields of which one translates the other.
type poPairing struct{ original, translation string }

var (
	plainPairings  = []poPairing{{original: "msgid", translation: "msgstr"}}
	pluralPairings = []poPairing{
		{original: "msgid", translation: "msgstr[0]"},
		{original: "msgid_plural", translation: "msgstr[1]"},
	}
)

// emitEntry emits the one or two pairs of an entry with so many translations.
func (s *poScanner) emitEntry(translations int) error {
	entry := &s.entry
	pairings := plainPairings
	if !entry.has("msgstr") {
		pairings = pluralPairings
		s.in.note(pluralEntry, entry.line)
	}
	emitted := 0
	multiline := false
	for _, pairing := range pairings {
		original, _ := entry.field(pairing.original)
		translation, _ := entry.field(pairing.translation)
		columns := [2]string{msgidColumn: string(original), msgstrColumn: string(translation)}
		if columns[msgidColumn] == "" || oneLine(columns[msgstrColumn]) == "" {
			continue
		}
		if err := s.emitPair(columns); err != nil {
			return err
		}
		emitted++
		if slices.ContainsFunc(columns[:], hasInnerLineBreak) {
			multiline = true
		}
	}
	if emitted < translations || entry.has("msgid_plural") && emitted < len(pluralPairings) {
		s.in.note(unpairedForms, entry.line)
	}
	if multiline {
		s.in.note(multilineEntry, entry.line)
	}
	return nil
}

func hasInnerLineBreak(s string) bool { return strings.Contains(strings.TrimSpace(s), "\n") }

func (s *poScanner) emitPair(columns [2]string) error {
	source := columns[s.sides[corpus.Source]]
	target := columns[s.sides[corpus.Target]]
	// The file is UTF-8 by now, but an escape such as \351 can stand for any byte.
	if !utf8.ValidString(source) || !utf8.ValidString(target) {
		const problem = "the escapes of the entry that ends here do not spell UTF-8"
		return s.in.fault(s.in.line, problem, "Write the letters themselves")
	}
	return s.emit(pair{sides: [2]string{source, target}})
}
