package ui_test

import (
	"testing"

	"phraselab/internal/testkit"
)

// Among five sentence pairs, the two best entries have p = 0.1, and the 1-1-1 pairs p = 0.2.
func TestAThresholdOnEitherScale(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.shows("Kept, with the lowest scoresdort → sleeps 2.30chat → cat 2.30", "Removed, with the highestcafé → coffee 1.61")
	p.set("threshold-p", "0.2")
	p.shows("4 of 5 entries kept", "lowest scorescafé → coffee")
	p.set("threshold-p", "0.19")
	p.shows("2 of 5 entries kept")
	p.set("threshold-p", "2")
	p.shows("2 of 5 entries kept", "at most 1")
	p.set("threshold-p", "1e-900")
	testkit.Mentions(t, p.app.Render(), `value="2072.32`, `value="1e-900"`)

	p.set("threshold", "0.1")
	p.shows("0.1 is taken for a score", "p up to 0.905")
	p.click("as-p")
	p.shows("2 of 5 entries kept", "p ≤ 0.1")
	p.hides("taken for a score")
}

func TestKeepingWordsInThePage(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.set("keep-words", "on")
	p.click("row-2", "download")
	p.shows("4 of 5 entries kept", "It includes 2 more", "0 of 4 source phrases", "best entry for a source word")
	testkit.Equal(t, len(testkit.Lines(p.saved["small.table.kept"])), 4)
	p.set("threshold", "0")
	p.shows("5 of 5 entries kept")
}
