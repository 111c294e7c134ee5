package sheet

import (
	"context"
	"slices"
	"strconv"

	"phraselab/internal/message"
)

// The headings of columns that JSON gives no name.
const (
	valueHeading  = "value"
	idHeading     = "id"
	systemHeading = "system"
)

// JSON reads JSON or JSON Lines as a table. It takes these shapes:
//
//	records, one to a line or in a list     [{"id": 1, "mt": "…"}, …]   or   ["…", …]
//	such a list beside other keys           {"name": "…", "data": [{…}, …]}
//	a list of records for each system       {"a.txt": [{…}, …], "b.txt": [{…}, …]}
//	a list for each column                  {"ref": ["…", …], "mt": ["…", …]}
//	an object for each column, by id        {"ref": {"0": "…", …}, "mt": {"0": "…", …}}
//	a record for each id                    {"s1": {…}, …}   or   {"s1": "…", …}
//
// What is nested inside a record gets a heading with dots, such as translation.en or refs.2.
func JSON(ctx context.Context, name, content string) (*Sheet, error) {
	values, err := parseJSON(ctx, name, content, 1)
	if err != nil {
		return nil, err
	}
	t := &jsonTable{Sheet: Sheet{Format: "JSON"}, budget: cellBudget{file: name}, columnOf: map[string]int{}}
	switch {
	case len(values) != 1:
		t.Format = "JSON Lines"
		t.addRecords(values)
	case values[0].kind == list:
		t.addRecords(values[0].parts)
	default:
		t.addObject(values[0])
	}
	if t.err == nil && len(t.Headings) == 0 {
		t.err = message.Message{File: name, Problem: "the JSON has no records", Remedy: "Choose a file with content"}
	}
	return &t.Sheet, t.err
}

type jsonTable struct {
	Sheet
	budget   cellBudget
	columnOf map[string]int // by heading
	err      error          // the first
}

// addRecords adds a row for each record, which starts with some cells that all have.
func (t *jsonTable) addRecords(records []value, common ...value) {
	for _, record := range records {
		row := Row{Line: record.line}
		for _, cell := range common {
			t.flatten(&row, cell.key, cell)
		}
		t.flatten(&row, "", record)
		t.Rows = append(t.Rows, row)
	}
}

// flatten puts a value in a row, under a heading that is the path to it.
func (t *jsonTable) flatten(row *Row, path string, v value) {
	if t.err != nil {
		return
	}
	if v.kind == scalar {
		t.put(row, path, v.text)
		return
	}
	for i, part := range v.parts {
		step := part.key
		if v.kind == list && i > 0 { // the first item has the list's own name, however many follow
			step = strconv.Itoa(i + 1)
		}
		switch {
		case path == "" || step == "":
			t.flatten(row, path+step, part)
		default:
			t.flatten(row, message.Shorten(path, longestPath)+"."+step, part)
		}
	}
}

// longestPath keeps one long key from being copied into the headings of very many values.
const longestPath = 200

func (t *jsonTable) put(row *Row, heading, cell string) {
	if heading == "" {
		heading = valueHeading
	}
	column, known := t.columnOf[heading]
	if !known {
		column = len(t.Headings)
		t.columnOf[heading] = column
		t.Headings = append(t.Headings, heading)
	}
	t.err = t.budget.put(row, column, cell)
}

// addObject reads a file that is one object.
func (t *jsonTable) addObject(whole value) {
	where := func(holds func(value) bool) []value {
		return slices.DeleteFunc(slices.Clone(whole.parts), func(part value) bool { return !holds(part) })
	}
	listsOfRecords := where(func(part value) bool { return part.kind == list && part.allAre(object) })
	lists := where(func(part value) bool { return part.kind == list && len(part.parts) > 1 })
	hasNumberedKeys := func(v value) bool {
		return v.kind == object && len(v.parts) > 0 && !slices.ContainsFunc(v.parts, func(part value) bool {
			_, err := strconv.Atoi(part.key)
			return err != nil
		})
	}

	switch {
	case len(listsOfRecords) == 1:
		t.addRecords(listsOfRecords[0].parts)
	case len(listsOfRecords) > 1:
		for _, system := range listsOfRecords {
			t.addRecords(system.parts, value{key: systemHeading, text: system.key})
		}
	case len(lists) > 0 && !hasNumberedKeys(whole):
		t.addColumns(lists)
	case len(whole.parts) > 0 && len(where(hasNumberedKeys)) == len(whole.parts) && !hasNumberedKeys(whole):
		t.addColumnsByID(whole.parts)
	case whole.allAre(object) || hasNumberedKeys(whole) || len(whole.parts) > mostFieldsOfOneRecord:
		for _, record := range whole.parts {
			t.addRecords([]value{record}, value{key: idHeading, text: record.key})
		}
	default:
		t.addRecords([]value{whole})
	}
}

// An object with more keys than this is taken to have one for each segment.
const mostFieldsOfOneRecord = 8

func (t *jsonTable) addColumns(columns []value) {
	first := columns[0]
	for _, column := range columns {
		if len(column.parts) != len(first.parts) {
			t.err = message.Message{
				File: t.budget.file,
				Line: column.line,
				Problem: "the JSON list " + message.Quote([]byte(column.key)) + " is not as long as " +
					message.Quote([]byte(first.key)),
				Remedy: "Save only lists that have one item for each segment",
			}
			return
		}
	}
	for i, item := range first.parts {
		row := Row{Line: item.line}
		for _, column := range columns {
			t.flatten(&row, column.key, column.parts[i])
		}
		t.Rows = append(t.Rows, row)
	}
}

// addColumnsByID reads what pandas writes by default.
func (t *jsonTable) addColumnsByID(columns []value) {
	rowOf := map[string]int{}
	for _, column := range columns {
		for _, item := range column.parts {
			if _, known := rowOf[item.key]; !known {
				rowOf[item.key] = len(t.Rows)
				t.addRecords([]value{{kind: object, line: item.line}}, value{key: "index", text: item.key})
			}
			t.flatten(&t.Rows[rowOf[item.key]], column.key, item)
		}
	}
}
