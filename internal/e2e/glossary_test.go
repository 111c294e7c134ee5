//go:build !js

package e2e

import (
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

func TestFromAMemoryToAnEditedGlossary(t *testing.T) {
	t.Parallel()
	memory := testkit.Write(t, "memory.tmx", testkit.ExampleMemory(t))
	p := open(t)
	p.Drop("#drop", memory)
	p.Shows("#glossary-offer", "This is a translation memory")
	screenshot(p, "glossary-offer")
	p.Click("#make-glossary")
	p.Shows("#term-rows", "hôtel de ville", "town hall")
	p.Choose("#term-format", "TSV")
	want := driver.Command(t, "glossary", "--corpus", memory)
	same(t, "glossary", p.Download("#export-terms", "memory.tmx-glossary.tsv"), want)

	p.Click("#several-ways")
	p.Type("#term-search", "quai")
	p.Shows("#term", "quay", "platform")
	p.Click("#reject-0")
	p.Click("#correct-1")
	p.Type("#own-target", "railway platform")
	p.Shows("#decided", "1 accepted, 1 rejected")
	p.Type("#term-search", "a")
	p.Shows("#term-rows", "railway platform", "weather")
	p.Click("#term-2")
	p.Choose("#term-format", "Term base (TBX)")
	p.Settle()
	look(t, p, "glossary")

	p.Reload()
	p.Shows("#decided", "1 accepted, 1 rejected")
	tbx := p.Download("#export-terms", "memory.tmx-glossary.tbx")
	testkit.Mentions(t, tbx, `xml:lang="en-GB"`, "<term>railway platform</term>", "<term>town hall</term>")
	if strings.Contains(tbx, "<term>quay</term>") {
		t.Error("the file has a rejected pair")
	}
}
