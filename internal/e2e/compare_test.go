//go:build !js

package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

func TestCompareWMT17(t *testing.T) {
	t.Parallel()
	path := func(name string) string { return testkit.Shared(t, "data/wmt17-en-de/"+name+".de") }
	files := []string{path("reference")}
	for _, name := range strings.Fields("LIUM-NMT FBK KIT LMU-nmt-single online-B uedin-nmt") {
		files = append(files, path(name))
	}
	cli := func(args ...string) string {
		return driver.Command(t, append(append([]string{"compare", "-r"}, files...), args...)...)
	}
	p := watched(t)
	p.Click("#tab-compare")
	p.Shows("#answer", "by BLEU")
	p.Shows("#drop", "model-written")
	p.Click("#calibrate")
	p.Shows("#calibration", "Wrongly rejects")
	p.Click("#find-power")
	p.Shows("#power", "this test set")
	look(t, p, "compare-example")

	p.Drop("#drop", files...)
	p.Shows("#score-table", "28.30", "26.60", "26.33", "26.08", "26.56", "26.65")
	testkit.Mentions(t, strings.Join(strings.Fields(cli()), " "), p.Text("#verdict"))
	same(t, "TSV", p.Download("#download", "comparison.tsv"), cli("--format", "tsv"))
	p.Shows("#matrix-summary", "of 15 pairs")
	p.Click("#system-2")
	p.Shows("#null", "KIT.de against LIUM-NMT.de")
	p.Shows("#differences", "KIT.de")
	look(t, p, "compare")

	p.Reload()
	p.Shows("#null", "KIT.de against LIUM-NMT.de")
	p.Choose("#format", "LaTeX")
	p.Click("#all-pairs")
	p.Shows("#matrix-summary", "of 15 pairs")
	same(t, "LaTeX", p.Download("#download", "comparison.tex"), cli("--format", "latex", "--all-pairs"))
}

func TestCompareRunsAndPastedText(t *testing.T) {
	t.Parallel()
	files, err := filepath.Glob(testkit.Shared(t, "data/multeval/*"))
	testkit.Check(t, err)
	p := open(t)
	p.Drop("#drop", files...) // on the Data tab
	p.Shows("#null", "sys1.en against baseline.en")
	p.Click("#more-settings summary")
	p.Choose("#tokenizer", "none")
	p.Shows("#score-table", "18.53", "18.81", "p_runs")
	p.Shows("#answer", "could be chance")
	p.Shows("#disagreement", "better by chrF, but not shown to differ by BLEU")
	look(t, p, "compare-runs")

	p.Click("#compare-anew")
	p.Shows("#null", "tweaked.en")
	p.Click("#paste summary")
	p.Type("#pasted", "one two three four")
	p.Choose("#pasted-role", "Reference")
	p.Click("#add-pasted")
	p.Shows("#outputs", "Pasted 1")
	p.Type("#pasted", "one two three four")
	p.Click("#add-pasted")
	p.Shows("#answer", "Pasted 2 scores 100.00")
}

// compareAsNamed runs the command on a file, and calls that by its bare name, as the page does.
func compareAsNamed(t *testing.T, path string, flags ...string) string {
	output := driver.Command(t, append([]string{"compare", path}, flags...)...)
	return strings.ReplaceAll(output, path, filepath.Base(path))
}

func TestCompareWMT22ByDocumentAndDomain(t *testing.T) {
	t.Parallel()
	path := testkit.Shared(t, "data/wmt22-ja-en/all.xml.gz")
	p := watched(t)
	p.Click("#tab-compare")
	p.Shows("#answer", "by BLEU")
	p.Drop("#drop", path)
	p.Shows("#scores", "26.63", "27.76", "321 documents", "p_documents")
	p.Shows("#verdict", "There is no verdict on AIST")
	p.Shows("#differences", "Source")
	same(t, "TSV", p.Download("#download", "comparison.tsv"), compareAsNamed(t, path, "--format", "tsv"))
	p.Shows("#ranking-table", "Online-W", "1–2")
	look(t, p, "compare-documents")

	p.Click("#use-chrf")
	p.Shows("#score-table", "26.63")
	p.Choose("#unit", "whole documents")
	p.Shows("#score-table", "26.63")
	p.Click("#by-domain")
	p.Shows("#domains", "conversation", "news")
	same(t, "TSV by domain", p.Download("#download", "comparison.tsv"),
		compareAsNamed(t, path, "--format", "tsv", "-m", "bleu", "--unit", "document", "--by-domain"))
	look(t, p, "compare-domains")
}

func TestCompareASpreadsheet(t *testing.T) {
	t.Parallel()
	cases := filepath.Join(testkit.Root(), "internal", "parity", "testdata", "compare")
	path := filepath.Join(cases, "sheet-xlsx", "sheet.xlsx")
	p := watched(t)
	p.Click("#tab-compare")
	p.Shows("#answer", "by BLEU")
	p.Drop("#drop", path)
	p.Shows("#score-table", "system1", "41.95", "71.40")
	same(t, "TSV", p.Download("#download", "comparison.tsv"), compareAsNamed(t, path, "--format", "tsv"))
	look(t, p, "compare-sheet")

	p.Lacks("#compare-problem")
	if notices := p.Text("#notices"); strings.Contains(notices, "--column") {
		t.Errorf("the page names a flag: %s", notices)
	}
	p.Click("#show-columns")
	p.Choose("#column-0-2", "reference")
	p.Shows("#answer", "sheet.xlsx scores 74.89")
	p.Reload()
	p.Shows("#answer", "sheet.xlsx scores 74.89")
	p.Click("#detect-columns")
	p.Shows("#answer", "is significant")
	p.Choose("#test", "Tukey’s test")
	p.Shows("#null", "from a formula")

	flawed := filepath.Join(cases, "bpe-marks")
	p.Drop("#drop", filepath.Join(flawed, "ref.txt"), filepath.Join(flawed, "a.txt"), filepath.Join(flawed, "b.bpe"))
	p.Shows("#answer", "No verdict")
	p.Shows("#verdict", "b.bpe has subword marks")
	look(t, p, "compare-leftovers")
	p.Click("#remove-leftovers")
	p.Shows("#score-table", "41.95", "71.40")
	p.Shows("#answer", "is significant")
}
