package evalfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/internal/sheet"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A rowGroup is the rows of one system.
type rowGroup struct {
	system string
	rows   []sheet.Row
}

// split returns a file for each reference, and for each system in each column of outputs or scores.
func (t *table) split() ([]*File, error) {
	if err := t.checkRows(); err != nil {
		return nil, err
	}
	groups, err := t.groupBySystem()
	if err != nil {
		return nil, err
	}
	if err := t.checkRepeatedIDs(); err != nil {
		return nil, err
	}
	t.noteRoles()

	maker := t.newFileMaker()
	shared := t.withRole(recipe.ReferenceColumn)
	values := t.values()
	if t.in.listed.AsSource {
		shared, values = t.withRole(recipe.SourceColumn), nil
	}
	if len(shared)+len(values) == 0 {
		return nil, t.noText()
	}
	if len(shared)+len(values)*len(groups) > mostTranslations {
		return nil, t.fault(0, fmt.Sprintf("the file has more than %d references and systems", mostTranslations),
			"Check the file, or "+chooseColumns)
	}

	var files []*File
	for _, c := range shared {
		rows := groups[0].rows // each system's rows have the references again
		if maker.id != nil {
			rows = t.rows
		}
		f, err := maker.file(c, rows, Reference)
		if err != nil {
			return nil, err
		}
		if len(shared)+len(values) > 1 {
			f.setLabel(c.label())
		}
		files = append(files, f)
	}
	for _, group := range groups {
		for _, c := range values {
			f, err := maker.file(c, group.rows, Output)
			if err != nil {
				return nil, err
			}
			f.setLabel(labelOf(group, len(groups), c, len(values)))
			files = append(files, f)
		}
	}
	maker.noteMerging()

	described := t.describe()
	for _, f := range files {
		f.Notices = slices.Concat(t.in.notices, t.notices, f.Notices)
		f.Table = &described
	}
	return files, nil
}

func (c *column) label() string {
	if c.heading == "" {
		return "column " + c.name()
	}
	return c.heading
}

// labelOf returns what sets an output apart from the others of its file, or "" if it is the only one.
func labelOf(group rowGroup, groups int, c *column, columns int) string {
	var parts []string
	if groups > 1 {
		parts = append(parts, group.system)
	}
	if columns > 1 {
		parts = append(parts, c.label())
	}
	return strings.Join(parts, " ")
}

func (f *File) setLabel(label string) {
	if label != "" {
		f.Label = label
		f.Name += " (" + label + ")"
	}
}

// checkRows refuses rows that are no segments.
func (t *table) checkRows() error {
	var last sheet.Row
	for _, row := range t.rows {
		if row.IsBlank() {
			continue
		}
		last = row
		if len(t.headings) > 1 && slices.Equal(row.Cells, t.headings) {
			return t.fault(row.Line, "the headings come again, as if two files were joined",
				"Give each file by itself, or delete this row")
		}
	}
	if t.kind != recipe.ScoreInput {
		return nil
	}
	label := strings.TrimSuffix(last.Cell(0), ":")
	if indexFold([]string{"total", "sum", "mean", "average", "avg", "overall"}, label) >= 0 {
		return t.fault(last.Line, fmt.Sprintf("the row %s seems to sum up the others", quote(label)), "Delete the row")
	}
	return nil
}

// groupBySystem returns at least one group, in the order in which the systems appear.
func (t *table) groupBySystem() ([]rowGroup, error) {
	system := t.only(recipe.SystemColumn)
	if system == nil || system.filled == 0 {
		return []rowGroup{{rows: t.rows}}, nil
	}
	var groups []rowGroup
	indexOf := map[string]int{}
	for _, row := range t.rows {
		name := system.of(row)
		switch {
		case row.IsBlank():
			continue
		case name == "":
			return nil, t.fault(row.Line, "this row names no system", "Fill in column "+t.nameOf(system))
		}
		if _, known := indexOf[name]; !known {
			indexOf[name] = len(groups)
			groups = append(groups, rowGroup{system: name})
		}
		group := &groups[indexOf[name]]
		group.rows = append(group.rows, row)
	}
	return groups, nil
}

// checkRepeatedIDs refuses to merge rows that another column sets apart, since they may be of
// different systems.
func (t *table) checkRepeatedIDs() error {
	id := t.only(recipe.IDColumn)
	key := []*column{id, t.only(recipe.DocumentColumn), t.only(recipe.SystemColumn)}
	key = append(key, t.withRole(recipe.RaterColumn)...)
	if id == nil || len(t.values()) == 0 || t.isUnique(key...) {
		return nil
	}
	for _, c := range t.free(func(c *column) bool { return c.repeats() }) {
		if t.isUnique(append(key, c)...) {
			return t.fault(0, fmt.Sprintf("ids come more than once, in rows that differ in %s %s", t.columnWord(1), t.nameOf(c)),
				fmt.Sprintf("Say whether it is the system, the document or the rater (--column system=%s)", c.name()))
		}
	}
	return nil
}

// A fileMaker makes the segments of one column.
type fileMaker struct {
	*table
	id, document, domain, source *column
	idsNeedDocuments             bool // they start again in each document

	averaged, missing int // rows, in all files
}

func (t *table) newFileMaker() *fileMaker {
	m := &fileMaker{
		table:    t,
		id:       t.only(recipe.IDColumn),
		document: t.only(recipe.DocumentColumn),
		domain:   t.only(recipe.DomainColumn),
		source:   t.only(recipe.SourceColumn),
	}
	documentOf := map[string]string{}
	for _, row := range t.rows {
		earlier, seen := documentOf[m.id.of(row)]
		m.idsNeedDocuments = m.idsNeedDocuments || seen && earlier != m.document.of(row)
		documentOf[m.id.of(row)] = m.document.of(row)
	}
	return m
}

func (m *fileMaker) file(c *column, rows []sheet.Row, role Role) (*File, error) {
	f := &File{Name: m.in.name, Kind: m.kind, Role: role}
	indexOf := map[SegmentID]int{}
	var rowsOf []int // by segment: how many were merged
	for _, row := range rows {
		if m.id != nil && row.IsBlank() {
			continue
		}
		segment, isMissing, err := m.segment(c, row)
		switch {
		case err != nil:
			return nil, err
		case isMissing:
			m.missing++
			continue
		case m.id == nil:
			f.Segments = append(f.Segments, segment)
			continue
		}

		id, err := m.idOf(row)
		if err != nil {
			return nil, err
		}
		i, seen := indexOf[id]
		switch {
		case !seen:
			indexOf[id] = len(f.Segments)
			f.IDs = append(f.IDs, id)
			f.Segments = append(f.Segments, segment)
			rowsOf = append(rowsOf, 1)
		case m.kind == recipe.ScoreInput:
			f.Segments[i].Score += segment.Score
			rowsOf[i]++
			m.averaged++
		case segment.Text != f.Segments[i].Text:
			return nil, m.fault(row.Line, fmt.Sprintf("%v has another text on line %d", id, f.Segments[i].Line),
				"Keep one translation of each segment, or "+chooseColumns)
		}
	}
	if m.kind != recipe.ScoreInput {
		return f, nil
	}
	f.Measure = measureOf(c.heading)
	if err := f.checkDecimalMarks(); err != nil {
		return nil, err
	}
	for i, n := range rowsOf {
		if s := &f.Segments[i]; n > 1 {
			s.Score /= float64(n)
			s.Text = strconv.FormatFloat(s.Score, 'g', 6, 64)
		}
	}
	f.noteRowNumbers()
	return f, nil
}

// segment reads one cell. A score that is missing may be skipped if the user has allowed that.
func (m *fileMaker) segment(c *column, row sheet.Row) (_ Segment, isMissing bool, _ error) {
	s := Segment{Line: row.Line, Text: c.of(row)}
	about := About{Source: m.source.of(row), Document: m.document.of(row), Domain: m.domain.of(row)}
	if about != (About{}) {
		s.About = &about
	}
	if m.kind != recipe.ScoreInput || row.IsBlank() {
		return s, false, nil
	}
	var ok bool
	if s.Score, ok = parseScore(s.Text); ok {
		return s, false, nil
	}
	fault := notAScore(m.in.name, row.Line, s.Text)
	if m.id != nil && (s.Text == "" || indexFold(missingScores, s.Text) >= 0) {
		if m.in.options.Common {
			return s, true, nil
		}
		fault.Remedy = "Give each segment a number, or " + useCommon
	}
	return s, false, fault
}

func (m *fileMaker) idOf(row sheet.Row) (SegmentID, error) {
	id := SegmentID{Segment: m.id.of(row)}
	if id.Segment == "" {
		return id, m.fault(row.Line, "this row has no id", "Fill in column "+m.nameOf(m.id)+", or delete the row")
	}
	// A spreadsheet may write 7 as 007 or 7.0.
	if number, err := strconv.Atoi(strings.TrimSuffix(id.Segment, ".0")); err == nil {
		id.Segment = strconv.Itoa(number)
	}
	if m.idsNeedDocuments {
		id.Document = m.document.of(row)
	}
	return id, nil
}

func (m *fileMaker) noteMerging() {
	if m.averaged > 0 {
		m.note(0, "rows with the same id were taken for several ratings of one segment, and averaged", "")
	}
	if m.missing > 0 {
		m.note(0, message.Count(m.missing, "score is", "scores are")+" missing, and left out", "")
	}
}
