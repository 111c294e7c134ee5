package ui_test

import (
	"fmt"
	"strings"
	"testing"

	"phraselab/core/worker"
	"phraselab/internal/example"
	"phraselab/internal/protocol"
	"phraselab/internal/testkit"
	"phraselab/ui"
)

// portTown returns the start of a part of the built-in corpus, as files to drop.
func portTown(part string, lines int) []string {
	source, target := example.Corpus(part)
	return []string{part + ".fr", testkit.Head(string(source), lines), part + ".en", testkit.Head(string(target), lines)}
}

func (p *page) dropOn(id string, files ...string) {
	p.text()
	p.giveTo(id, files...)
	p.settle()
}

func (p *page) sweepCSV() string {
	p.click("quality-by-size-csv")
	return p.saved["quality-by-size.csv"]
}

func smallExperiment(t *testing.T, more ...string) *page {
	p := newPage(t)
	p.drop(append(portTown("train", 200), more...)...)
	p.click("tokenize")
	return p
}

func TestPointsAppearOneByOneAndOutlastCancelAndReload(t *testing.T) {
	p := smallExperiment(t)
	p.fire("tab-experiment", "")
	for !strings.Contains(p.text(), "2 of 6 tables have translated") {
		p.step()
	}
	p.step() // the next one reports progress
	p.click("cancel")
	p.shows("Run the 4 missing points", "for 1 comparison", "Each point translates 20 sentences")
	p.click("run-sweep")
	p.shows("for 5 comparisons")
	want := p.sweepCSV()

	p.worker, p.waiting = worker.New(&p.store, protocol.NewBytesWriter, p.fetch, protocol.Device{}), nil
	for p.app = ui.New(p); len(p.waiting) > 0; p.step() {
		p.hides("tables have translated")
	}
	testkit.Equal(t, p.sweepCSV(), want)

	// Under other settings, the old points are never shown.
	p.fire("distortion", "0")
	p.hides("for 5 comparisons")
	p.set("distortion", "99")
	p.shows("for 5 comparisons", "The distortion limit cannot be 99")
	p.set("distortion", "6")
	testkit.Equal(t, p.sweepCSV(), want)
}

func TestChoosingCriteriaAndLookingAtAPoint(t *testing.T) {
	p := smallExperiment(t, portTown("test", 30)...)
	p.click("tab-experiment")
	p.shows("Source test.fr", "Reference test.en")
	p.set("levels-p-value", "a+e")
	p.set("levels-p-value", "a+e, x")
	p.shows("for 1 comparison", "“x” is not a threshold")
	for _, by := range []string{"noise", "entropy", "count", "probability"} {
		p.set("use-"+by, "on")
	}
	p.shows("for 7 comparisons")
	p.set("use-p-value", "")
	p.hides("p-value α")
	p.set("use-p-value", "on")

	p.click("sweep-metric-1", "point-2", "changes-next", "quality-by-size-svg")
	p.shows("What changes under p-value α + ε", "6–10 of", "NIST")
	p.set("typed", "Le <img> dort.")
	p.shows("Written as the corpus is: le < img > dort .", "copied")
	p.set("typed", strings.Repeat("le ", 101))
	p.shows("more than 100 words")
	p.set("typed", "")
	p.set("weights", "LM0= x")
	p.shows("The weights, line 1")
	p.set("weights", "")

	var entries, changed int
	var bleu float64
	_, row, _ := strings.Cut(p.sweepCSV(), "p-value,a+e,")
	_, err := fmt.Sscanf(row, "%d,%d,%d,%f", &entries, &changed, new(int), &bleu)
	testkit.Check(t, err)
	p.shows(fmt.Sprintf("changes in %d of 30 sentences", changed))
	p.click("send-to-compare")
	p.shows("p-value a+e", "unpruned", fmt.Sprintf("%.2f", bleu))
	p.click("tab-prune")
	p.shows(fmt.Sprintf("%d of", entries))
}

func TestASuppliedTestSetTravelsWithItsDataset(t *testing.T) {
	p := smallExperiment(t)
	p.click("tab-experiment")
	p.set("levels-p-value", "a+e")
	test := portTown("test", 20)
	p.dropOn("test-set", test[0], test[1], "short", "one line\n")
	p.shows("test.fr has 20 lines but short has 1 line")
	p.dropOn("test-set", test[:2]...)
	p.shows("at once, as two files")
	p.dropOn("test-set", test[2], test[3], test[0], test[1])
	p.shows("Source test.fr")
	want := p.sweepCSV()

	var both string
	for i, line := range testkit.Lines(test[1]) {
		both += line + " ||| " + testkit.Lines(test[3])[i] + "\n"
	}
	p.dropOn("test-set", "both.txt", both)
	p.shows("of both.txt")
	testkit.Equal(t, p.sweepCSV(), want)

	p.click("share", "share-workspace", "agree-to-share")
	testkit.Equal(t, newPage(t).follow(p.link()).sweepCSV(), want)
	other := newPage(t)
	for name, content := range p.saved {
		if strings.HasSuffix(name, ".zip") {
			other.drop(name, content)
		}
	}
	other.click("tab-experiment")
	testkit.Equal(t, other.sweepCSV(), want)
}

func TestExperimentsThatCannotBe(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.click("tab-experiment")
	p.shows("small.table has seen the held-out sentences")
	p.set("hold-out", "4")
	p.shows("can spare at most 2")
	p.drop("fr", testkit.French, "en", testkit.English, "rules", "le [X][X] dort [X] ||| the [X][X] sleeps [X] ||| 1\n")
	p.click("tab-experiment")
	p.shows("hierarchical rules, but the decoder")
	p.click("tab-prune", "criterion-2")
	p.shows("relative entropy composes only contiguous phrases")

	p = newPage(t)
	p.drop("fr", testkit.French, "en", testkit.English)
	p.click("tab-data")
	p.set("kind", "1")
	p.click("score", "tab-experiment")
	p.shows("gappy phrases, but the decoder")
}

func TestCutoffsInThePruneTab(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.click("criterion-3", "row-0")
	p.shows("3 of 5 entries kept", "stands for c(s,t)", "its count c(s,t), 2, which reaches the cut-off of 2")
	p.click("criterion-4")
	p.set("cutoff", "0.95")
	p.shows("3 of 5 entries kept", "0.9, which is below the cut-off of 0.95")
	p.set("cutoff", "80%")
	p.reload()
	p.shows("4 of 5 entries kept")
	p.dropOn("reordering", "reordering", "chat ||| the ||| 1 2 3\nchat ||| cat ||| 4 5 6\n")
	testkit.Equal(t, p.saved["reordering.kept"], "chat ||| cat ||| 4 5 6\n")
	p.click("criterion-2", "cutoff-0")
	p.shows("5 of 5 entries kept")
	p.click("criterion-0")
	p.shows("2 of 5 entries kept")
}

func TestALinkWithAnExperimentFromARelease(t *testing.T) {
	p := newPage(t).follow(strings.TrimSpace(testkit.Fixture(t, "link-1-experiment.txt")))
	p.shows("Source test.fr", "unpruned: 2.125", "What changes under score 3.402", "relative entropy 0.006", "With 5 test sentences")
	p.click("tab-prune")
	p.shows("436 of 1,511 entries kept")
}
