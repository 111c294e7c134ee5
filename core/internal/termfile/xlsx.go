package termfile

import (
	"archive/zip"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"phraselab/internal/message"
)

// A workbook is a zip archive of XML files (ECMA-376). These are the least that one needs.

const (
	schemas       = "http://schemas.openxmlformats.org/"
	relationships = schemas + "officeDocument/2006/relationships"
	spreadsheetML = schemas + "spreadsheetml/2006/main"
	contentType   = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	contentTypes = `<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + contentType + `sheet.main+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + contentType + `worksheet+xml"/>` +
		`</Types>`
	workbook = `<workbook xmlns="` + spreadsheetML + `" xmlns:r="` + relationships + `">` +
		`<sheets><sheet name="Glossary" sheetId="1" r:id="rId1"/></sheets></workbook>`
	frozenHeadings = `<sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`
)

// Excel's limits.
const (
	mostRows    = 1 << 20
	longestCell = 16_000 // characters, each of which may count twice
)

// pointingTo returns a file of relationships that has just one.
func pointingTo(kind, path string) string {
	return `<Relationships xmlns="` + schemas + `package/2006/relationships">` +
		`<Relationship Id="rId1" Type="` + relationships + "/" + kind + `" Target="` + path + `"/></Relationships>`
}

func writeXLSX(w io.Writer, table [][]string) error {
	if len(table) > mostRows {
		return message.Message{Problem: "The glossary has more rows than a worksheet holds", Remedy: "Write it as TSV"}
	}
	archive := zip.NewWriter(w)
	for _, part := range []struct{ path, content string }{
		{path: "[Content_Types].xml", content: contentTypes},
		{path: "_rels/.rels", content: pointingTo("officeDocument", "xl/workbook.xml")},
		{path: "xl/workbook.xml", content: workbook},
		{path: "xl/_rels/workbook.xml.rels", content: pointingTo("worksheet", "worksheets/sheet1.xml")},
		{path: "xl/worksheets/sheet1.xml", content: worksheet(table)},
	} {
		member, err := archive.Create(part.path)
		if err != nil {
			return err
		}
		if _, err := io.WriteString(member, xml.Header+part.content); err != nil {
			return err
		}
	}
	return archive.Close()
}

// worksheet gives each cell of text the type of an inline string, which is never taken for a formula.
func worksheet(table [][]string) string {
	var sheet strings.Builder
	sheet.WriteString(`<worksheet xmlns="` + spreadsheetML + `">` + frozenHeadings + `<cols>`)
	for i, c := range columns {
		fmt.Fprintf(&sheet, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, c.width)
	}
	sheet.WriteString(`</cols><sheetData>`)
	for r, cells := range table {
		fmt.Fprintf(&sheet, `<row r="%d">`, r+1)
		for c, cell := range cells {
			name := fmt.Sprintf("%c%d", 'A'+c, r+1)
			if columns[c].isNumber && r > 0 {
				fmt.Fprintf(&sheet, `<c r="%s"><v>%s</v></c>`, name, cell)
			} else if cell != "" {
				// Excel reads _x0041_ as A, unless its underscore is itself written in that way.
				literal := strings.ReplaceAll(message.Shorten(cell, longestCell), "_x", "_x005F_x")
				fmt.Fprintf(&sheet, `<c r="%s" t="inlineStr"><is><t>%s</t></is></c>`, name, escaped(literal))
			}
		}
		sheet.WriteString(`</row>`)
	}
	sheet.WriteString(`</sheetData></worksheet>`)
	return sheet.String()
}
