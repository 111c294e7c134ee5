package bitext

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

var poKeyword = regexp.MustCompile(`^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d{1,2}\])?)\s*"`)

// looksLikePO reports whether the first line that is no comment opens an entry.
func looksLikePO(first text.Block) bool {
	for _, line := range first.Lines() {
		if s := strings.TrimSpace(string(line)); s != "" && s[0] != '#' {
			return poKeyword.MatchString(s)
		}
	}
	return false
}

func planPO(name string, c Choice) *plan {
	p := &plan{Layout: Layout{Format: PO, Columns: []Column{{ID: "msgid", Label: "msgid"}, {ID: "msgstr", Label: "msgstr"}}}}
	sides := p.choose(name, c, func(word string) int {
		return indexFold([]string{"msgid", "msgstr", "1", "2"}, word) % 2
	}, [2][]int{{0, 1}, {0, 1}})
	p.scan = func(in *input, emit func(pair) error) error {
		s := poScanner{in: in, emit: func(msgid, msgstr []byte) error {
			both := [2]string{string(msgid), string(msgstr)}
			if !utf8.Valid(msgid) || !utf8.Valid(msgstr) {
				return in.fault(in.line, "the escapes of the entry that ends here do not spell UTF-8", "Write the letters themselves")
			}
			return emit(pair{sides: [2]string{both[sides[0]], both[sides[1]]}})
		}}
		return s.scan()
	}
	return p
}

// A poScanner gathers one entry at a time.
type poScanner struct {
	in   *input
	emit func(msgid, msgstr []byte) error

	fields     []poField
	line, size int // where the entry starts, and its bytes
	fuzzy      bool
}

type poField struct {
	keyword string
	value   []byte
}

const repairPO = "Correct it there; msgfmt --check lists all such faults"

var (
	fuzzyEntry    = remark{"entry", "entries", "left out for being marked fuzzy", "Remove the mark from those that are right"}
	obsoleteEntry = remark{"entry", "entries", "left out for being obsolete (#~)", ""}
	emptyEntry    = remark{"entry", "entries", "left out for being untranslated", ""}
	pluralEntry   = remark{"entry", "entries", "with plurals, read as msgid with msgstr[0] and msgid_plural with msgstr[1]", ""}
	furtherForms  = remark{"entry", "entries", "with plural forms that have no partner, which were left out", ""}
	brokenEntry   = remark{"entry", "entries", "with line breaks inside, which became spaces", ""}
)

func (s *poScanner) scan() error {
	for {
		line, err := s.in.nextLine()
		if errors.Is(err, io.EOF) {
			return s.finish()
		}
		if err == nil {
			err = s.take(strings.TrimSpace(line))
		}
		if err != nil {
			return err
		}
	}
}

func (s *poScanner) take(line string) error {
	if line == "" {
		return nil
	}
	if line[0] == '#' {
		return s.comment(line)
	}
	if line[0] != '"' {
		match := poKeyword.FindStringSubmatch(line[:min(len(line), 40)])
		if match == nil {
			return s.in.fault(s.in.line, message.Quote([]byte(line))+" is neither a keyword with a string, a string, nor a comment", repairPO)
		}
		if err := s.open(match[1]); err != nil {
			return err
		}
		line = line[len(match[0])-1:]
	}
	if len(s.fields) == 0 {
		return s.in.fault(s.in.line, "this string belongs to no msgid or msgstr", repairPO)
	}
	if s.size += len(line); s.size > maxUnit {
		return s.in.fault(s.line, "this entry is longer than 1 MiB", "Remove it")
	}
	last := &s.fields[len(s.fields)-1]
	value, problem := appendStrings(last.value, line)
	if problem != "" {
		return s.in.fault(s.in.line, problem, repairPO)
	}
	last.value = value
	return nil
}

func (s *poScanner) comment(line string) error {
	if s.translated() {
		if err := s.finish(); err != nil {
			return err
		}
	}
	if rest, ok := strings.CutPrefix(line, "#~"); ok {
		if s.fuzzy = false; strings.HasPrefix(trim(rest), "msgid ") {
			s.in.note(obsoleteEntry, s.in.line)
		}
	} else if strings.HasPrefix(line, "#,") {
		s.fuzzy = s.fuzzy || slices.Contains(strings.Fields(strings.ReplaceAll(line, ",", " ")), "fuzzy")
	}
	return nil
}

// open starts a field, and with it perhaps an entry.
func (s *poScanner) open(keyword string) error {
	if s.translated() && !strings.HasPrefix(keyword, "msgstr") {
		if err := s.finish(); err != nil {
			return err
		}
	}
	if len(s.fields) == 0 {
		s.line = s.in.line
	}
	if _, twice := s.field(keyword); twice && keyword == "msgid" {
		return s.in.fault(s.line, "this entry has no msgstr", repairPO)
	} else if twice {
		return s.in.fault(s.in.line, "this is a second "+keyword+" in one entry", repairPO)
	}
	s.fields = append(s.fields, poField{keyword: keyword})
	return nil
}

func (s *poScanner) translated() bool {
	return len(s.fields) > 0 && strings.HasPrefix(s.fields[len(s.fields)-1].keyword, "msgstr")
}

func (s *poScanner) field(keyword string) ([]byte, bool) {
	i := slices.IndexFunc(s.fields, func(f poField) bool { return f.keyword == keyword })
	if i < 0 {
		return nil, false
	}
	return s.fields[i].value, true
}

// finish emits the pairs of the entry at hand.
func (s *poScanner) finish() error {
	defer func() { s.fields, s.size, s.fuzzy = s.fields[:0], 0, false }()
	msgid, named := s.field("msgid")
	forms := 0
	for _, f := range s.fields {
		if strings.HasPrefix(f.keyword, "msgstr") && oneLine(string(f.value)) != "" {
			forms++
		}
	}
	switch {
	case len(s.fields) == 0:
	case !named || !s.translated():
		return s.in.fault(s.line, "this entry lacks its msgid or its msgstr", repairPO)
	case len(msgid) == 0: // the header
	case forms == 0:
		s.in.note(emptyEntry, s.line)
	case s.fuzzy:
		s.in.note(fuzzyEntry, s.line)
	default:
		return s.emitForms(forms)
	}
	return nil
}

func (s *poScanner) emitForms(forms int) error {
	partners := [][2]string{{"msgid", "msgstr"}}
	_, plural := s.field("msgid_plural")
	if _, plain := s.field("msgstr"); !plain {
		partners = [][2]string{{"msgid", "msgstr[0]"}, {"msgid_plural", "msgstr[1]"}}
		s.in.note(pluralEntry, s.line)
	}
	paired, broken := 0, false
	for _, keywords := range partners {
		msgid, _ := s.field(keywords[0])
		msgstr, _ := s.field(keywords[1])
		if len(msgid) == 0 || oneLine(string(msgstr)) == "" {
			continue
		}
		paired++
		broken = broken || strings.Contains(strings.TrimSpace(string(msgid))+strings.TrimSpace(string(msgstr)), "\n")
		if err := s.emit(msgid, msgstr); err != nil {
			return err
		}
	}
	if paired < forms || plural && paired < 2 {
		s.in.note(furtherForms, s.line)
	}
	if broken {
		s.in.note(brokenEntry, s.line)
	}
	return nil
}
