//go:build !js

package e2e

import (
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/example"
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
	source, target := example.Corpus("train")
	kept := pruneBuilt(t, "-f", testkit.Write(t, "fr", string(source)), "-e", testkit.Write(t, "en", string(target)), "--tokenize", "--lowercase")
	p := watched(t)
	p.Read("#answer", message.Commas(strings.Count(kept, "\n"))+" of")
	p.Read("#drop", "model-written")
	same(t, "kept", p.Download("#download", "phrase-table.kept"), kept)
	p.Type("#search", "bien sûr ||| of course")
	p.Read("#row-0", "of course")
	p.Click("#row-0")
	p.Read(".grid .inside", "bien")
	look(t, p, "example")
	p.Click("#tab-flexibility")
	p.Read("#ranking", "bien sûr")
	p.Read("#ranking", "en jeu")
	look(t, p, "example-flexibility")
	p.Click("#tab-noise")
	p.Read("#answer", "at Noise")
	look(t, p, "example-noise")
	p.Click("#tab-data")
	p.Click("#recipe summary")
	look(t, p, "recipe")
}

func TestFromTwoTextFilesToAPrunedTableAndARanking(t *testing.T) {
	t.Parallel()
	french, english := testkit.Europarl(t)
	source, target := testkit.Write(t, "b.txt", testkit.Head(french, 4000)), testkit.Write(t, "a.txt", testkit.Head(english, 4000))
	p := open(t)
	p.Drop("#drop", target, source)
	p.Read("#provenance", "Source b.txt")
	same(t, "kept", p.Download("#download", "phrase-table.kept"), pruneBuilt(t, "-f", source, "-e", target))
	p.Click("#tab-flexibility")
	p.Read("#ranking", "états membres")
	p.Type("#pair-source", "livre")
	p.Read("#rivals", "white")
	p.Read("#right-contexts tbody tr", "blanc")
	look(t, p, "flexibility")
	p.Reload()
	p.Read("#right-contexts tbody tr", "blanc")
}
