//go:build !js

package e2e

import (
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

// pruneBuilt returns what the command line keeps of the table that it builds.
func pruneBuilt(t *testing.T, corpus ...string) string {
	table := testkit.Write(t, "table", driver.Command(t, append([]string{"extract"}, corpus...)...))
	return driver.Command(t, append([]string{"prune", table}, corpus...)...)
}

func TestFirstVisitShowsTheExampleAnalysed(t *testing.T) {
	t.Parallel()
	kept := pruneBuilt(t, exampleCorpus()...)
	p := watched(t)
	p.Shows("#answer", message.Commas(strings.Count(kept, "\n"))+" of")
	p.Shows("#drop", "model-written")
	same(t, "kept", p.Download("#download", "phrase-table.kept"), kept)
	p.Type("#search", "bien sûr ||| of course")
	p.Shows("#row-0", "of course")
	p.Click("#row-0")
	p.Shows(".grid .inside", "bien")
	look(t, p, "example")
	p.Click("#tab-flexibility")
	p.Shows("#ranking", "bien sûr", "en jeu")
	look(t, p, "example-flexibility")
	p.Click("#tab-noise")
	p.Shows("#answer", "at Noise")
	look(t, p, "example-noise")
	p.Click("#tab-data")
	p.Click("#recipe summary")
	look(t, p, "recipe")
}

func TestFromTwoTextFilesToAPrunedTableAndARanking(t *testing.T) {
	t.Parallel()
	french, english := testkit.Europarl(t)
	source := testkit.Write(t, "b.txt", testkit.Head(french, 4000))
	target := testkit.Write(t, "a.txt", testkit.Head(english, 4000))
	p := open(t)
	p.Drop("#drop", target, source)
	p.Shows("#provenance", "Source b.txt")
	same(t, "kept", p.Download("#download", "phrase-table.kept"), pruneBuilt(t, "-f", source, "-e", target))
	p.Click("#tab-flexibility")
	p.Shows("#ranking", "états membres")
	p.Type("#pair-source", "livre")
	p.Shows("#rivals", "white")
	p.Shows("#right-contexts tbody tr", "blanc")
	look(t, p, "flexibility")
	p.Reload()
	p.Shows("#right-contexts tbody tr", "blanc")
}
