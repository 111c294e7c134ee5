package testkit

import (
	"archive/zip"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"
)

// Zip returns an archive of files, given as names and contents in turn.
func Zip(t Failer, files ...string) string {
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	for i := 0; i < len(files); i += 2 {
		f, err := w.Create(files[i])
		Check(t, err)
		_, err = io.WriteString(f, files[i+1])
		Check(t, err)
	}
	Check(t, w.Close())
	return archive.String()
}

// RawWorkbook returns an XLSX file from the XML inside its list of shared texts, and that inside
// each worksheet's data. The worksheets are called S1, S2 and so on.
func RawWorkbook(t Failer, texts string, worksheets ...string) string {
	var files []string
	sheets := ""
	relations := `<Relationship Id="t" Type="x/sharedStrings" Target="/xl/sharedStrings.xml"/>`
	for i, data := range worksheets {
		sheets += fmt.Sprintf(`<sheet name="S%d" r:id="r%d"/>`, i+1, i)
		relations += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="worksheets/%d.xml"/>`, i, i)
		content := "<worksheet><sheetData>" + data + "</sheetData></worksheet>"
		files = append(files, fmt.Sprintf("xl/worksheets/%d.xml", i), content)
	}
	return Zip(t, append(files,
		"xl/workbook.xml", `<workbook xmlns:r="relations"><sheets>`+sheets+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>"+relations+"</Relationships>",
		"xl/sharedStrings.xml", "<sst>"+texts+"</sst>")...)
}

// Workbook returns an XLSX file with a worksheet for each text, whose cells have tabs between them.
func Workbook(t Failer, worksheets ...string) string {
	var texts strings.Builder
	var data []string
	count := 0
	for _, worksheet := range worksheets {
		var rows strings.Builder
		for _, line := range Lines(worksheet) {
			rows.WriteString("<row>")
			for cell := range strings.SplitSeq(line, "\t") {
				if _, err := strconv.ParseFloat(cell, 64); err == nil {
					rows.WriteString("<c><v>" + cell + "</v></c>")
					continue
				}
				texts.WriteString("<si><t>" + html.EscapeString(cell) + "</t></si>")
				fmt.Fprintf(&rows, `<c t="s"><v>%d</v></c>`, count)
				count++
			}
			rows.WriteString("</row>")
		}
		data = append(data, rows.String())
	}
	return RawWorkbook(t, texts.String(), data...)
}
