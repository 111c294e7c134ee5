package compare_test

import (
	"encoding/csv"
	"io"
	"strings"
	"testing"

	"phraselab/internal/core/compare"
	"phraselab/internal/testkit"
)

func written(t *testing.T, result interface {
	Write(io.Writer, compare.Format) error
}, format compare.Format,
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
	r := compared(t, setOf(t, "ref", reference, "a", weak, name, weak), settingsFor("bleu"))
	for format, parts := range map[compare.Format][]string{
		compare.Text:     {`  1. [x]\input{y}_$%&#|<b>*   z  `},
		compare.Markdown: {`| 1. \[x\]\\input{y}\_\$%\&\#\|\<b\>\*   z | `, `1\. \[x\]`, "Notice: with only 4 segments"},
		compare.LaTeX:    {"\n" + `1. {[}x{]}\textbackslash{}input\{y\}\_\$\%\&\#\textbar{}\textless{}b\textgreater{}{*}   z & `, `95\% interval`},
		compare.JSON:     {`"1. [x]\\input{y}_$%&#|<b>*\n\u001b\tz"`},
	} {
		out := written(t, r, format)
		if testkit.Mentions(t, out, append(parts, r.Signature)...); strings.Contains(out, "\x1b") {
			t.Errorf("%s passes on a control character", format)
		}
	}
	if got := records(t, written(t, r, compare.TSV))[2][0]; got != name {
		t.Errorf("TSV has %q", got)
	}
	testkit.Fails(t, r.Write(io.Discard, "pdf"), "no format called “pdf”")
}

func TestRowsOfTSV(t *testing.T) {
	set, s := setOf(t, "ref", reference, "a", weak, "b", strong, "c", reference), settingsFor("chrF", "ter")
	s.Baseline = 1
	const againstBaseline = "system metric baseline p, b chrF  , b ter  , a chrF b 0.25, a ter b 0.25, c chrF b 0.5, c ter b 0.5, "
	for allPairs, want := range map[bool]string{false: againstBaseline, true: againstBaseline + "c chrF a 0.25, c ter a 0.25, "} {
		s.AllPairs = allPairs
		got := ""
		for _, row := range records(t, written(t, compared(t, set, s), compare.TSV)) {
			got += strings.Join([]string{row[0], row[1], row[8], row[12]}, " ") + ", "
		}
		if got != want {
			t.Errorf("all pairs %v:\n%s\nwant\n%s", allPairs, got, want)
		}
	}
}

func TestFindingsInEveryFormat(t *testing.T) {
	calibration, power, differences := findings(t, repeated(t, 10), 1)
	for want, finding := range map[string]compare.Finding{"sacrebleu": calibration, "160": power, "walk": differences} {
		for _, format := range compare.Formats() {
			testkit.Mentions(t, written(t, compare.Findings{finding}, format), want, "seed:12345")
		}
		one, two := records(t, written(t, compare.Findings{finding}, compare.TSV)), records(t, written(t, compare.Findings{finding, finding}, compare.TSV))
		if len(two) != 2*len(one)-1 {
			t.Errorf("%T: one has %d rows with the header, and two have %d", finding, len(one), len(two))
		}
	}
}

func TestSmallFiguresAreNotRoundedToZero(t *testing.T) {
	m := compare.Measure{Decimals: 2}
	if got := compare.FormatP(2.0/(1<<20)) + " " + m.FormatDifference(-0.0004) + " " + m.FormatDifference(0); got != "0.000002 -0.0004 0.00" {
		t.Errorf("got %s", got)
	}
}
