//go:build !js

package e2e

import (
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

func TestPruneEuroparl(t *testing.T) {
	t.Parallel()
	source, target, table := europarl(t)
	cli := func(args ...string) string {
		return driver.Command(t, append([]string{"prune", "-f", source, "-e", target, table}, args...)...)
	}
	p := watched(t)
	p.Drop("#drop", target, table, source)
	p.Shows("#answer", "53,408 of 756,882 entries kept")
	p.Shows("#provenance", "Source corpus.fr.gz")
	p.Shows("#histogram", "α = 9.21")
	p.Shows(".presets", "490,307", "51,079", "35,736", "15,272", "5,951", "2,279")
	look(t, p, "prune")

	// The page agrees with the command line wherever the line is dragged.
	p.Drag("#threshold-slider", driver.Point{Across: 0.2, Down: 0.5}, driver.Point{Across: 0.4, Down: 0.3})
	p.Press(kb.ArrowRight + kb.ArrowRight)
	dragged := driver.Read[string](p, `document.getElementById("threshold").value`)
	if dragged == "a+e" {
		t.Error("dragging did not move the threshold")
	}
	p.Shows("#answer", message.Commas(strings.Count(cli("-l", dragged), "\n"))+" of")

	p.Type("#threshold", "20")
	p.Shows("#answer", "20,519")
	p.Click("#show-1")
	p.Shows("#entries-range", "of 20,519")
	p.Click("#whole")
	p.Type("#search", "Bien Sûr ||| of course")
	p.Shows("#entries-range", "1–1 of 1")
	p.Click("#row-0")
	entry := regexp.MustCompile(`(?m)^bien sûr \|\|\| of course \|.* (\d+) (\d+) (\d+)$`)
	counts := entry.FindStringSubmatch(cli("-l", "20", "-c"))
	inspected := func() {
		p.Shows("#cell-0", counts[1])
		p.Shows("#contingency", "C(s) = "+counts[2], "C(t) = "+counts[3], "N = 10,000")
		p.Shows("#sentences p:first-of-type mark", "bien sûr")
		p.Shows("#hypergeometric", "observed: "+counts[1])
	}
	inspected()
	p.Shows("#sentences p:last-of-type mark", "of course")
	look(t, p, "inspector")
	p.Click("#cell-1")
	p.Shows("#sentences", "the source phrase only")

	p.Reload()
	p.Shows("#answer", "20,519")
	p.Shows("#sentences", "the source phrase only")
	inspected()
	same(t, "kept", p.Download("#download", "phrase-table.kept"), cli("-l", "20"))

	p.Click("#standard-2")
	p.Click("#filters summary")
	p.Type("#top", "30")
	p.Shows("#answer", "51,575")
	p.Click("#download-options summary")
	for _, box := range []string{"#download-counts", "#download-score", "#download-gzip"} {
		p.Click(box)
	}
	same(t, "top 30 with counts", p.Download("#download", "phrase-table.kept.gz"), cli("-n", "30", "-c", "-p"))
	look(t, p, "options")
	testkit.Mentions(t, p.Download("#histogram-svg", "histogram.svg"), "<svg xmlns", "1-1-1 spike")
	testkit.Mentions(t, p.Download("#size-by-threshold-csv", "size-by-threshold.csv"), "9.21134,51575,")
	p.Click("#tab-data")
	look(t, p, "data")
}
