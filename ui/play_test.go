package ui_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/internal/testkit"
)

func TestThePlaygroundFollowsTextAndLinks(t *testing.T) {
	p := newPage(t)
	p.click("tab-play")
	p.shows("chat → cat 3 sentences", "noir → black", "chat noir → black cat 1 sentence", "model-written")

	p.set("play-text", "Le chat. = The cat.\nle chien\tthe dog\n\nun chat ||| a cat\nun chien\na = b = c\n")
	p.shows("3 of 3", "un → a 1 sentence", "chat → cat 2 sentences", "2 lines are left out", "5 and 6")
	p.shows("chatcat2220.3331.10") // two of three sentences, twice: p = 1/3

	// With a third link, the two words can only go together.
	p.click("link-0-1")
	p.shows("1 phrase pair", "links are your own")
	p.fire("link-0-0", "") // two clicks before an answer
	p.fire("link-1-1", "")
	p.settle()
	p.shows("un → cat", "4 phrase pairs") // the words without links may join either side

	p.set("play-text", "il dort = he sleeps\nUN CHAT = a cat\n")
	p.shows("2 of 2", "un → cat", "links are your own")
	p.click("share")
	other := newPage(t)
	other.click("tab-play")
	other.set("play-text", "mein text = my text")
	other.follow(p.link()).shows("un → cat", "il dort")
	other.back()
	other.shows("mein → my")

	p.reload()
	p.click("forget-links")
	p.hides("links are your own")
}

func TestALongTextBecomesADataset(t *testing.T) {
	var text strings.Builder
	for i := range 51 {
		fmt.Fprintf(&text, "Le chat %d. = The cat %d.\n", i%7, i%7)
	}
	p := newPage(t)
	p.click("tab-play")
	p.set("play-text", text.String())
	p.shows("more than 50 sentence pairs")
	p.hides("entries kept")
	p.click("play-import")
	p.reload()
	p.shows("entries kept", "N = 51 sentence pairs", "Source typed-source.txt")
	p.hides("untokenized")
}

func TestThePlaygroundTakesAnyText(t *testing.T) {
	p := newPage(t)
	p.click("tab-play")
	pieces := rapid.SampledFrom([]string{"a", "b", "É", " ", " = ", " = ", "\t", "|||", "|", "\n", "\r", "\u00a0", "\u200b", "◇", "[X]", "<s>", "\u2028", "{p}"})
	testkit.Property(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(pieces, 0, 14).Draw(t, "text"), "")
		p.set("play-text", text)
		for _, id := range []string{"link-0-0", "sentence-next", "link-0-0", "forget-links"} {
			p.text()
			p.app.Fire(id, "")
			p.settle()
		}
		p.text()
	})
}
