//go:build !js

package e2e

import (
	"slices"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// sweepCSV returns the command line's report on the example's corpus, as the page would save it.
func sweepCSV(t *testing.T, args ...string) string {
	tsv := driver.Command(t, slices.Concat([]string{"sweep", "--format", "tsv"}, exampleCorpus(), args)...)
	return strings.ReplaceAll(tsv, "\t", ",")
}

// exampleTestSet returns the flags that name the example's "test" or "dev" set.
func exampleTestSet(name string) []string {
	return []string{"--test-source", exampleFile(name + ".fr"), "--test-reference", exampleFile(name + ".en")}
}

// savedSweep downloads the figures of the sweep that the page shows.
func savedSweep(p *driver.Page) string {
	saved := p.Download("#quality-by-size-csv", "quality-by-size.csv")
	return strings.NewReplacer("\ufeff", "", "\r", "").Replace(saved)
}

// recordHeadlines has each document note, in headlines, all that it has shown as
// its answer or as its stage of work.
func recordHeadlines(p *driver.Page) {
	p.OnNewDocument(`globalThis.headlines = new Set();
		new MutationObserver(() => {
			for (const element of document.querySelectorAll("#answer, #stage")) headlines.add(element.textContent);
		}).observe(document, {subtree: true, childList: true, characterData: true})`)
}

func headlines(p *driver.Page) string { return driver.Read[string](p, `[...headlines].join("\n")`) }

func TestExperimentOnTheExample(t *testing.T) {
	t.Parallel()
	p := firstVisit(t)
	p.Click("#tab-experiment")
	p.Shows("#quality", "for 5 comparisons")
	p.Type("#levels-p-value", "a+e")
	p.Click("#use-entropy")
	p.Click("#use-noise")
	p.Shows("#quality", "for 3 comparisons")
	want := sweepCSV(t, append(exampleTestSet("test"), "--p-value", "a+e", "--noise", "match", "--entropy", "match")...)
	same(t, "the sweep", savedSweep(p), want)

	p.Click("#point-1")
	p.Shows("#changes", "What changes under p-value")
	p.Type("#typed", "Le <b> zèbre attend au port.")
	p.Shows("#rendering-1 .copied", "<")
	p.Shows("#rendering-1 .output", "zèbre")
	look(t, p, "experiment")

	recordHeadlines(p)
	p.Reload()
	p.Shows("#quality", "for 3 comparisons")
	same(t, "the sweep after a reload", savedSweep(p), want)
	if seen := headlines(p); strings.Contains(seen, "tables have translated") || !strings.Contains(seen, "costs BLEU") {
		t.Errorf("after a reload, the page went through: %s", seen)
	}

	bleu := p.Text("#point-1 td:nth-child(4)")
	p.Click("#send-to-compare")
	p.Shows("#compare", "p-value a+e", bleu)

	p.Click("#tab-learn")
	p.Click("#lesson-6")
	p.Click("#skip-guess")
	p.Shows("#rendering-1 .copied")

	p.Click("#tab-prune")
	p.Click("#criterion-2")
	p.Shows("#explanation", "have a relative entropy of")
	p.Click("#row-0")
	p.Shows("#reason", "What decides here")
	p.Click("#download-options summary")
	table := testkit.Write(t, "table", driver.Command(t, append([]string{"extract"}, exampleCorpus()...)...))
	kept := driver.Command(t, "prune", "--entropy", "10%", table)
	same(t, "the table by relative entropy", p.Download("#download", "phrase-table.kept"), kept)
	p.Pick("#reordering", table) // a phrase table has the form of a reordering table
	p.Shows("#notices", "of 47,015 entries kept")
	look(t, p, "prune-by-entropy")
}

func TestExperimentOnOwnFiles(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", exampleFile("train.fr"), exampleFile("train.en"))
	p.Shows("#answer", "entries kept")
	p.Click("#tokenize")
	p.Shows("#answer", "of 47,015 entries kept")
	p.Click("#tab-experiment")
	p.Type("#levels-p-value", "a+e")
	p.Shows("#quality", "correction for 1 comparison.")
	same(t, "held out", savedSweep(p), sweepCSV(t, "--hold-out", "131", "--p-value", "a+e"))
	p.Drop("#test-set", exampleFile("dev.en"), exampleFile("dev.fr"))
	p.Shows("#test-files", "Source dev.fr")
	same(t, "supplied", savedSweep(p), sweepCSV(t, append(exampleTestSet("dev"), "--p-value", "a+e")...))
}
