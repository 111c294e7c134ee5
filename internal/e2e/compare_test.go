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
	p.Shows("#score-table", "18.53", "18.81")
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
