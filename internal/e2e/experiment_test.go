//go:build !js

package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

func exampleFile(name string) string {
	return filepath.Join(testkit.Root(), "internal", "example", "corpus", name)
}

// sweepCSV returns the command line's report on the example's corpus, as the page would save it.
func sweepCSV(t *testing.T, args ...string) string {
	report := driver.Command(t, append([]string{"sweep", "-f", exampleFile("train.fr"), "-e", exampleFile("train.en"), "--tokenize", "--lowercase", "--format", "tsv"}, args...)...)
	return strings.ReplaceAll(report, "\t", ",")
}

func savedSweep(p *driver.Page) string {
	p.Settle()
	return strings.NewReplacer("\ufeff", "", "\r", "").Replace(p.Download("#quality-by-size-csv", "quality-by-size.csv"))
}

func TestExperimentOnTheExample(t *testing.T) {
	t.Parallel()
	p := visit(t, launch(t))
	p.Click("#tab-experiment")
	p.Read("#quality", "for 5 comparisons")
	p.Settle() // here and below, an answer that arrives would move a control from under the click
	p.Type("#levels-p-value", "a+e")
	p.Settle()
	p.Click("#use-entropy")
	p.Settle()
	p.Click("#use-noise")
	p.Read("#quality", "for 3 comparisons")
	want := sweepCSV(t, "--test-source", exampleFile("test.fr"), "--test-reference", exampleFile("test.en"), "--p-value", "a+e", "--noise", "match", "--entropy", "match")
	same(t, "the sweep", savedSweep(p), want)

	p.Click("#point-1")
	p.Read("#changes", "What changes under p-value")
	p.Settle()
	p.Type("#typed", "Le <b> zèbre attend au port.")
	p.Read("#rendering-1 .copied", "<")
	p.Read("#rendering-1 .output", "zèbre")
	look(t, p, "experiment")

	p.OnNewDocument(`window.stages = []; new MutationObserver(() => stages.push(document.getElementById("stage")?.textContent, document.getElementById("answer")?.textContent))
		.observe(document, {subtree: true, childList: true, characterData: true})`)
	p.Reload()
	p.Read("#quality", "for 3 comparisons")
	same(t, "the sweep after a reload", savedSweep(p), want)
	if seen := driver.Eval[string](p, "stages.join()"); strings.Contains(seen, "tables have translated") || !strings.Contains(seen, "costs BLEU") {
		t.Errorf("after a reload, the page went through: %s", seen)
	}

	bleu := p.Text("#point-1 td:nth-child(4)")
	p.Click("#send-to-compare")
	p.Read("#compare", "p-value a+e")
	p.Read("#compare", bleu)

	p.Click("#tab-learn")
	p.Settle()
	p.Click("#lesson-6")
	p.Read("#rendering-1", "Pruned by p-value")
	look(t, p, "lesson-7")

	p.Click("#tab-prune")
	p.Settle()
	p.Click("#criterion-2")
	p.Read("#explanation", "have a relative entropy of")
	p.Settle()
	p.Click("#row-0")
	p.Read("#reason", "What decides here")
	p.Click("#download-options summary")
	table := testkit.Write(t, "table", driver.Command(t, "extract", "-f", exampleFile("train.fr"), "-e", exampleFile("train.en"), "--tokenize", "--lowercase"))
	same(t, "the table by relative entropy", p.Download("#download", "phrase-table.kept"), driver.Command(t, "prune", "--entropy", "10%", table))
	p.Pick("#reordering", table) // a phrase table has the form of a reordering table
	p.Read("#notices", "of 47,015 entries kept")
	look(t, p, "prune-by-entropy")
}

func TestExperimentOnOwnFiles(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", exampleFile("train.fr"), exampleFile("train.en"))
	p.Read("#answer", "entries kept")
	p.Settle()
	p.Click("#tokenize")
	p.Read("#answer", "of 47,015 entries kept")
	p.Click("#tab-experiment")
	p.Settle()
	p.Type("#levels-p-value", "a+e")
	p.Read("#quality", "correction for 1 comparison.")
	same(t, "held out", savedSweep(p), sweepCSV(t, "--hold-out", "131", "--p-value", "a+e"))
	p.Drop("#test-set", exampleFile("dev.en"), exampleFile("dev.fr"))
	p.Read("#test-files", "Source dev.fr")
	same(t, "supplied", savedSweep(p), sweepCSV(t, "--test-source", exampleFile("dev.fr"), "--test-reference", exampleFile("dev.en"), "--p-value", "a+e"))
}
