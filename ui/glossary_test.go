package ui_test

import (
	"maps"
	"strings"
	"testing"

	"phraselab/internal/testkit"
)

// reviewed returns a page on which “quai” has one translation corrected and one rejected.
func reviewed(t *testing.T) *page {
	p := newPage(t)
	p.drop("memory.tmx", testkit.ExampleMemory(t))
	p.click("make-glossary")
	p.set("term-search", " QUAI")
	p.click("reject-0", "correct-1")
	p.set("own-target", "railway platform ")
	p.shows("1 accepted, 1 rejected")
	return p
}

func (p *page) exportsTheReview() {
	p.Helper()
	p.click("tab-glossary", "export-which-1")
	p.set("term-format", "3")
	p.click("export-terms")
	rows := testkit.Lines(p.saved["memory.tmx-glossary.tsv"])
	if len(rows) != 2 || !strings.HasPrefix(rows[1], "quai\trailway platform\t") {
		p.Errorf("the file has %q", rows)
	}
}

func TestAReviewTravelsInAWorkspaceAndOutlivesARebuild(t *testing.T) {
	p := reviewed(t)
	p.click("tab-prune", "tokenize", "tab-data", "export-0")
	p.exportsTheReview()

	other := newPage(t)
	other.drop("w.phraselab.zip", p.saved["memory.tmx.phraselab.zip"])
	other.exportsTheReview()
}

func TestAReviewFromAWorkspaceOutlivesARebuild(t *testing.T) {
	p := reviewed(t)
	p.click("tab-data", "export-0")
	other := newPage(t)
	other.drop("w.phraselab.zip", p.saved["memory.tmx.phraselab.zip"])
	other.click("tab-prune", "tokenize")
	other.exportsTheReview()
}

func TestTheSettingsOfAnotherBrowserTabDoNotUndoAReview(t *testing.T) {
	p := reviewed(t)
	stale := maps.Clone(p.remembered)
	maps.DeleteFunc(stale, func(key, _ string) bool { return strings.HasSuffix(key, ".review") })
	p.click("reject-0")
	maps.Copy(p.remembered, stale)
	p.reload()
	p.shows("1 accepted, 0 rejected")
}

func TestTermsThatAreTranslatedInSeveralWays(t *testing.T) {
	p := reviewed(t)
	p.set("several-ways", "on")
	p.shows("Translations of “quai”")
	for _, term := range []string{"hôtel de ville", "repas"} { // “meal” and “meals” are one way
		p.set("term-search", term)
		p.shows("No term fits")
	}
}

func TestACorpusWithoutTermsSaysSo(t *testing.T) {
	p := newPage(t)
	p.drop("a", "1 2\n", "b", "3 4\n")
	p.hides("translation memory")
	p.click("tab-glossary")
	p.shows("0 candidate terms", "a larger corpus")
}
