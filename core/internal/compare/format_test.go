package compare_test

import (
	"encoding/csv"
	"io"
	"strings"
	"testing"

	"phraselab/core/internal/compare/comparetest"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

func written(t *testing.T, result interface {
	Write(io.Writer, recipe.Format) error
}, format recipe.Format,
) string {
	var b strings.Builder
	testkit.Check(t, result.Write(&b, format))
	return b.String()
}

func records(t *testing.T, tsv string) [][]string {
	r := csv.NewReader(strings.NewReader(tsv))
	r.Comma = '\t'
	all, err := r.ReadAll()
	testkit.Check(t, err)
	return all
}

func TestNamesStayText(t *testing.T) {
	const name = "1. [x]\\input{y}_$%&#|<b>*\n\x1b\tz"
	r := comparetest.Compared(t, comparetest.SetOf(t, "ref", reference, "a", weak, name, weak), comparetest.SettingsFor("bleu"))
	for format, parts := range map[recipe.Format][]string{
		recipe.FormatText:     {`  1. [x]\input{y}_$%&#|<b>*   z  `},
		recipe.FormatMarkdown: {`| 1. \[x\]\\input{y}\_\$%\&\#\|\<b\>\*   z | `, `1\. \[x\]`, "Notice: with only 4 segments"},
		recipe.FormatLaTeX:    {"\n" + `1. {[}x{]}\textbackslash{}input\{y\}\_\$\%\&\#\textbar{}\textless{}b\textgreater{}{*}   z & `, `95\% interval`},
		recipe.FormatJSON:     {`"1. [x]\\input{y}_$%&#|<b>*\n\u001b\tz"`},
	} {
		out := written(t, r, format)
		if testkit.Mentions(t, out, append(parts, r.Signature)...); strings.Contains(out, "\x1b") {
			t.Errorf("%s passes on a control character", format)
		}
	}
	if got := records(t, written(t, r, recipe.FormatTSV))[2][0]; got != name {
		t.Errorf("TSV has %q", got)
	}
	testkit.Fails(t, r.Write(io.Discard, "pdf"), "no format called “pdf”")
}

func TestRowsOfTSV(t *testing.T) {
	set, s := comparetest.SetOf(t, "ref", reference, "a", weak, "b", strong, "c", reference), comparetest.SettingsFor("chrF", "ter")
	s.Baseline = 1
	const againstBaseline = "system metric baseline p, b chrF  , b ter  , a chrF b 0.25, a ter b 0.25, c chrF b 0.5, c ter b 0.5, "
	for allPairs, want := range map[bool]string{false: againstBaseline, true: againstBaseline + "c chrF a 0.25, c ter a 0.25, "} {
		s.AllPairs = allPairs
		got := ""
		for _, row := range records(t, written(t, comparetest.Compared(t, set, s), recipe.FormatTSV)) {
			got += strings.Join([]string{row[0], row[1], row[8], row[12]}, " ") + ", "
		}
		if got != want {
			t.Errorf("all pairs %v:\n%s\nwant\n%s", allPairs, got, want)
		}
	}
}

func TestFindingsInEveryFormat(t *testing.T) {
	calibration, power, differences := findings(t, repeated(t, 10), 1)
	for want, finding := range map[string]report.Finding{"sacrebleu": calibration, "160": power, "walk": differences} {
		for _, format := range recipe.Formats() {
			testkit.Mentions(t, written(t, report.Findings{finding}, format), want, "seed:12345")
		}
		one, two := records(t, written(t, report.Findings{finding}, recipe.FormatTSV)), records(t, written(t, report.Findings{finding, finding}, recipe.FormatTSV))
		if len(two) != 2*len(one)-1 {
			t.Errorf("%T: one has %d rows with the header, and two have %d", finding, len(one), len(two))
		}
	}
}
