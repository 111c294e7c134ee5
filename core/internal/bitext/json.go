package bitext

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/foreign"
	"phraselab/core/internal/sheet"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// JSON Lines has a record on each line, and is read as a stream. Hugging Face's datasets write:
//
//	{"id": "1", "translation": {"en": "the cat", "fr": "le chat"}}
//
// Any other JSON is read whole, in the shapes that sheet.JSON takes.
var (
	jsonLinesFormat = format{
		name:       "jsonl",
		label:      "JSON Lines",
		columnWord: "field",
		recognise:  func(start *opening) bool { return looksLikeJSON(start) && hasRecordOnEachLine(start.block) },
		plan:       planJSONLines,
	}
	jsonFormat = format{
		name:       "json",
		label:      "JSON",
		columnWord: "field",
		recognise:  looksLikeJSON,
		plan:       planJSON,
	}
)

// wholeJSON bounds a file that is held in memory with all its values.
var wholeJSON = text.Limit{Bytes: 50e6, Remedy: "Save it as JSON Lines, with one record to a line, which may be larger"}

func looksLikeJSON(start *opening) bool {
	return sheet.LooksLikeJSON(start.name, foreign.FirstLines(start.block))
}

// hasRecordOnEachLine reports whether most of the first lines are whole records, and they are several.
func hasRecordOnEachLine(block text.Block) bool {
	const enough = 20
	records, lines := 0, 0
	for _, line := range block.Lines() {
		if len(line) == 0 {
			continue
		}
		lines++
		if (line[0] == '{' || line[0] == '[') && json.Valid(line) {
			records++
		}
		if lines == enough {
			break
		}
	}
	return lines > 1 && 2*records >= lines
}

// A recordReader returns the records of a file one by one, and then io.EOF.
type recordReader func() (sheet.Row, error)

func planJSONLines(start *opening) *plan {
	open := func(in *input, records *sheet.Records) recordReader {
		return func() (sheet.Row, error) {
			line, err := in.nextLine()
			if err != nil {
				return sheet.Row{}, err
			}
			return records.Read(line, in.line)
		}
	}
	records := sheet.NewRecords(start.name)
	sample, err := firstRecords(open(start.input(), records))
	p := planRecords(start, records.Headings(), sample)
	p.earlyFault = err
	p.scan = func(in *input, sides [2]int, emit func(pair) error) error {
		return scanRecords(open(in, sheet.NewRecords(in.name)), sides, emit)
	}
	return p
}

func planJSON(start *opening) *plan {
	whole, err := sheet.JSON(context.Background(), start.name, string(start.block.Data))
	if err != nil {
		return failedPlan(err)
	}
	open := func() recordReader {
		number := 0
		return func() (sheet.Row, error) {
			if number == len(whole.Rows) {
				return sheet.Row{}, io.EOF
			}
			number++
			return sheet.Row{Line: number, Cells: whole.Rows[number-1].Cells}, nil
		}
	}
	sample, _ := firstRecords(open()) // they are parsed already
	p := planRecords(start, whole.Headings, sample)
	p.scan = func(_ *input, sides [2]int, emit func(pair) error) error { return scanRecords(open(), sides, emit) }
	return p
}

// firstRecords returns enough records to tell their fields apart, up to any fault.
func firstRecords(next recordReader) ([]row, error) {
	var sample []row
	for len(sample) < sampleRows {
		record, err := next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return sample, err
		}
		if !record.IsBlank() {
			sample = append(sample, row{cells: record.Cells, line: record.Line})
		}
	}
	return sample, nil
}

// planRecords returns a plan without its scanner.
func planRecords(start *opening, fields []string, sample []row) *plan {
	fields = fields[:min(len(fields), maxColumns)]
	p := &plan{named: start.namedSides()}
	var meanings []meaning
	for _, field := range fields {
		column := report.CorpusColumn{ID: field, Label: message.Shorten(field, maxLabelLength)}
		p.layout.Columns = append(p.layout.Columns, column)
		meanings = append(meanings, meaningOfField(field))
	}
	p.find = func(word string) int { return findField(fields, word) }
	p.rankColumns(sample, meanings)
	return p
}

// lastStep returns "en" of "translation.en".
func lastStep(field string) string { return field[strings.LastIndexByte(field, '.')+1:] }

// meaningOfField is meaningOf for a field, which may be nested in others.
func meaningOfField(field string) meaning {
	isNested := lastStep(field) != field
	if m := meaningOf(lastStep(field)); isNested && m != meansNothing && m != meansText {
		return m
	}
	if strings.HasPrefix(field, "translation.") && languageTag.MatchString(withHyphens(lastStep(field))) {
		return meansLanguage
	}
	return meaningOf(field)
}

// findField returns the field that a word names: in full, by its last step, or by its number from 1.
func findField(fields []string, word string) int {
	if i := indexFold(fields, word); i >= 0 {
		return i
	}
	if number, err := strconv.Atoi(word); err == nil && 1 <= number && number <= len(fields) {
		return number - 1
	}
	return slices.IndexFunc(fields, func(field string) bool { return strings.EqualFold(lastStep(field), word) })
}

func scanRecords(next recordReader, sides [2]int, emit func(pair) error) error {
	for {
		record, err := next()
		if err != nil {
			return err
		}
		source, target := record.Cell(sides[corpus.Source]), record.Cell(sides[corpus.Target])
		if err := emit(pair{line: record.Line, sides: [2]string{source, target}}); err != nil {
			return err
		}
	}
}
