package termfile_test

import (
	"archive/zip"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"phraselab/core/internal/termfile"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

func translation(written, sentence string) report.TermTranslation {
	example := report.TermExample{Sentences: [2]report.MarkedText{{Phrase: sentence}, {Phrase: "b"}}}
	return report.TermTranslation{
		Wording:  report.Wording{Key: written, Written: written},
		Examples: []report.TermExample{example},
	}
}

var glossary = &report.Glossary{Terms: []report.Term{{
	Wording: report.Wording{Key: "somme", Written: "Somme"},
	Translations: []report.TermTranslation{
		translation("sum", "=SOMME(A1)\t<b> & \"c\""), translation("nap", "-1+1"), translation("total", "@a\x01"),
	},
}}}

func write(t *testing.T, export report.GlossaryExport) (file, notices string) {
	t.Helper()
	var out strings.Builder
	written, err := termfile.Write(&out, glossary, export)
	testkit.Check(t, err)
	return out.String(), testkit.Notices(written.Notices)
}

func TestNoCellIsAFormula(t *testing.T) {
	review := report.Review{"somme|sum": {Target: "+cmd|' /C calc'!A0"}}
	file, _ := write(t, report.GlossaryExport{Format: recipe.GlossaryCSV, Review: review})
	rows, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	testkit.Check(t, err)
	const target, sourceExample = 1, 7
	testkit.Equal(t, rows[1][target], "'+cmd|' /C calc'!A0")
	testkit.Equal(t, rows[1][sourceExample]+rows[2][sourceExample]+rows[3][sourceExample], `'=SOMME(A1) <b> & "c"'-1+1'@a`)

	file, _ = write(t, report.GlossaryExport{Format: recipe.GlossaryXLSX, Review: review})
	archive, err := zip.NewReader(strings.NewReader(file), int64(len(file)))
	testkit.Check(t, err)
	worksheet, err := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	testkit.Check(t, err)
	var sheet struct {
		Formulas []string `xml:"sheetData>row>c>f"`
		Texts    []string `xml:"sheetData>row>c>is>t"`
	}
	testkit.Check(t, xml.Unmarshal(worksheet, &sheet))
	testkit.Equal(t, len(sheet.Formulas), 0)
	testkit.Mentions(t, strings.Join(sheet.Texts, "\n"), "\n=SOMME(A1) <b> & \"c\"\n", "\n+cmd|")
}

func TestDecisionsChooseAndOrderTheEntriesOfTBX(t *testing.T) {
	export := report.GlossaryExport{Format: recipe.GlossaryTBX, Languages: recipe.Languages{"fr", "en"}, Review: report.Review{
		"somme|nap":   {Status: report.Rejected},
		"somme|total": {Status: report.Accepted, Target: "R&D <total>"},
	}}
	entries := func() string {
		file, notices := write(t, export)
		var tbx struct {
			Sets []struct {
				Language string `xml:"lang,attr"`
				Term     string `xml:"tig>term"`
			} `xml:"text>body>termEntry>langSet"`
		}
		testkit.Check(t, xml.Unmarshal([]byte(file), &tbx))
		return fmt.Sprint(tbx.Sets) + notices
	}
	testkit.Equal(t, entries(), "[{fr Somme} {en R&D <total>} {fr Somme} {en sum}]")
	export.OnlyAccepted = true
	testkit.Equal(t, entries(), "[{fr Somme} {en R&D <total>}]")

	export.Languages[1] = ""
	export.Review["gone|pair"] = report.TermDecision{Status: report.Accepted}
	testkit.Mentions(t, entries(), "{und-x-target R&D", "does not name both", "lacks 1 accepted pair")
}
