package sheet_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/sheet"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

func show(headings []string, rows []sheet.Row) string {
	shown := strings.Join(headings, "|")
	for _, row := range rows {
		shown += fmt.Sprintf(" %d:%s", row.Line, strings.Join(row.Cells, "|"))
	}
	return shown
}

func TestWhatCSVWritesIsReadBack(t *testing.T) {
	cell := rapid.Map(rapid.StringOfN(rapid.SampledFrom([]rune("ab ,;\t\"\n")), 0, 6, -1), func(s string) string { return "x" + s + "y" })
	testkit.Property(t, func(t *rapid.T) {
		records := rapid.SliceOfN(rapid.SliceOfN(cell, 3, 3), 1, 4).Draw(t, "records")
		records = append([][]string{{"a", "b", "c"}}, records...)
		var written strings.Builder
		w := csv.NewWriter(&written)
		w.Comma = rapid.SampledFrom([]rune(",;\t")).Draw(t, "separator")
		testkit.Check(t, w.WriteAll(records))
		rows := sheet.Delimited(testkit.Lines(written.String()), 1, w.Comma)
		testkit.Equal(t, len(rows), len(records))
		for i, row := range rows {
			testkit.Equal(t, strings.Join(row.Cells, "|"), strings.ReplaceAll(strings.Join(records[i], "|"), "\n", " "))
		}
	})
}

func TestQuotesAndLines(t *testing.T) {
	read := func(content string, separator rune) string {
		return show(nil, sheet.Delimited(testkit.Lines(content), 1, separator))
	}
	testkit.Equal(t, read("a,\"b\nc\"\n\nd, \"e,f\"\n", ','), " 1:a|b c 3: 4:d|e,f")
	testkit.Equal(t, read("1\t\"Yes.\"\n2\t\"No,\n3\the said.\"\n", '\t'), " 1:1|\"Yes.\" 2:2|\"No, 3:3|he said.\"")
}

func TestShapesOfJSON(t *testing.T) {
	for content, want := range map[string]string{
		"{\"id\": 1, \"mt\": \"a\\nb\"}\n\n{\"mt\": null, \"id\": 2.50}\n": "id|mt 1:1|a b 3:2.50|",
		"[\n{\"t\": {\"en\": \"a\"}, \"refs\": [\"b\", [\"c\"]]}\n]":       "t.en|refs|refs.2 2:a|b|c",
		`["a", "b"]`: "value 1:a 1:b",
		`{"name": "x", "data": [{"mt": "a"}, {"mt": "b"}]}`:         "mt 1:a 1:b",
		`{"A": [{"score": 1}], "B": [{"score": 2}]}`:                "system|score 1:A|1 1:B|2",
		`{"ref": ["a", "b"], "mt": ["c", "d"], "bleu": 3}`:          "ref|mt 1:a|c 1:b|d",
		`{"ref": {"0": "a", "1": "b"}, "mt": {"1": "d", "0": "c"}}`: "index|ref|mt 1:0|a|c 1:1|b|d",
		`{"s1": {"mt": "a"}, "s2": {"mt": "b"}}`:                    "id|mt 1:s1|a 1:s2|b",
		`{"7": "a", "8": "b"}`:                                      "id|value 1:7|a 1:8|b",
	} {
		s, err := sheet.JSON(t.Context(), "f", content)
		testkit.Check(t, err)
		testkit.Equal(t, show(s.Headings, s.Rows), want)
	}
}

func TestFaultyJSON(t *testing.T) {
	var manyKeys strings.Builder
	for i := range 2 * sheet.MostColumns {
		fmt.Fprintf(&manyKeys, "{\"k%d\": 1}\n", i)
	}
	for content, want := range map[string]string{
		"{\"a\": 1}\n{\"a\": NaN}\n":                       "f, line 2: this is not valid JSON",
		"{\"a\": 1}\n\nDone.\n":                            "f, line 3: this is not valid JSON",
		"[{\"a\": 1},\n{\"a\": \"b":                        "cut off",
		"[]":                                               "no records",
		`{"a": [1, 2, 3], "b": [1, 2]}`:                    "“b” is not as long as “a”",
		strings.Repeat("[", 1_000_000):                     "nested more than 32 deep",
		strings.Repeat(`{"a":`, 1_000_000):                 "nested more than 32 deep",
		"[" + strings.Repeat("0,", sheet.MostCells) + "0]": "more than 3,000,000 cells",
		manyKeys.String():                                  "more than 1,000 columns",
	} {
		_, err := sheet.JSON(t.Context(), "f", content)
		testkit.Fails(t, err, want)
	}
}

var limit = text.Limit{Bytes: 1e6, Remedy: "Use less"}

func TestCellsOfAWorkbook(t *testing.T) {
	book := testkit.RawWorkbook(t,
		`<si><r><t>bo</t></r><r><t xml:space="preserve">ld_x000D_ one</t></r></si><si><t>東京</t><rPh><t>トウキョウ</t></rPh></si>`,
		``,
		`<row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c></row>
		 <row r="4" hidden="1"><c r="A4"><f>1/2</f><v>0.5</v></c><c r="C4" t="inlineStr"><is><t>a &amp; b</t></is></c></row>
		 <row r="9"><c r="XFD9" s="1"/></row>`)
	s, err := sheet.Workbook(t.Context(), "f", strings.NewReader(book), "", limit)
	testkit.Check(t, err)
	testkit.Equal(t, show(nil, s.Rows), " 1: 2:|bold  one|東京 3: 4:0.5||a & b")
	testkit.Mentions(t, testkit.Notices(s.Notices), "1 hidden row", "only “S2” was read")
	_, err = sheet.Workbook(t.Context(), "f", strings.NewReader(book), "S3", limit)
	testkit.Fails(t, err, "no worksheet “S3”", "“S1” or “S2”")
}

func TestFaultyWorkbooks(t *testing.T) {
	raw := func(texts, rows string) string { return testkit.RawWorkbook(t, texts, rows) }
	sound := testkit.Workbook(t, "a\tb\n")
	long := "<si><t>" + strings.Repeat("x", 100_000) + "</t></si>"
	for _, c := range [][2]string{
		{sound[:len(sound)/2], "damaged or cut off"},
		{testkit.Zip(t, "a.txt", "a"), "a zip archive"},
		{testkit.Zip(t, "word/document.xml", "a"), "a Word document"},
		{raw("", ""), "empty"},
		{raw("", `<row><c t="s"><v>-1</v></c></row>`), "a text that is missing"},
		{raw("", `<row><c><f>A1</f></c></row>`), "f, line 1: a formula"},
		{raw("", `<row r="2000000000"><c><v>1</v></c></row>`), "damaged"},
		{raw("", `<row><c r="ZZZZZZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`), "more than 1,000 columns"},
		{raw("", strings.Repeat("<a>", 1000)), "nested too deeply"},
		{raw("", strings.Repeat(" ", 2e6)), "Use less"},
		{raw(long, strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 20)), "Use less"},
		{"PK\x03\x04" + strings.Repeat("x", 2e6), "Use less"},
	} {
		_, err := sheet.Workbook(t.Context(), "f", strings.NewReader(c[0]), "", limit)
		testkit.Fails(t, err, c[1])
	}
}

// Any workbook gives rows or a message. The fuzzer changes the XML, which it could not reach through the zip.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<si><t>a</t></si><si><r><t>_x000A_</t></r></si>`, `<row r="1"><c r="B1" t="s"><v>1</v></c><c><f/><v>2</v></c></row>`, uint16(0))
	f.Fuzz(func(t *testing.T, texts, rows string, damage uint16) {
		book := []byte(testkit.RawWorkbook(t, texts, rows))
		book[int(damage)%len(book)] ^= byte(min(damage, 0x55))
		s, err := sheet.Workbook(t.Context(), "f", strings.NewReader(string(book)), "", limit)
		if err != nil {
			testkit.Equal(t, errors.As(err, new(message.Message)), true)
			return
		}
		for _, row := range s.Rows {
			testkit.Equal(t, row.Line > 0 && !strings.Contains(strings.Join(row.Cells, ""), "\n"), true)
		}
	})
}
