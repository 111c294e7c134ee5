//go:build !js

package main

import (
	"time"

	"phraselab/internal/e2e/driver"
)

func (b *bench) buildCommand() {
	corpus := []string{"-f", b.plain("data/europarl/corpus.fr.gz"), "-e", b.plain("data/europarl/corpus.en.gz")}
	b.report("Align Europarl, one thread", b.phraselab(3, 1, "in 10,000 sentence pairs", append([]string{"align"}, corpus...)...), target{most: 4})
	extract := append([]string{"extract", "-a", b.plain("data/europarl/corpus.align.gz")}, corpus...)
	b.report("Extract its table, two threads", b.phraselab(3, 2, "756,882", extract...), target{most: 3.4})
}

// dropLibreOffice gives the page a corpus without table or alignment.
func (b *bench) dropLibreOffice(p *driver.Page) measurement {
	source, target := b.plain("data/libreoffice/corpus.fr.gz"), b.plain("data/libreoffice/corpus.en.gz")
	return b.work(p, func() { p.Drop("main", source, target) }, "#scores", "N = 41,014")
}

// firstVisit times a fresh browser from opening the page, through some steps,
// until an element shows some text.
func (b *bench) firstVisit(times int, steps func(*driver.Page), selector, text string) measurement {
	return b.repeat(times, func() measurement {
		url, p := driver.Serve(b, driver.Binary()), driver.Launch(b)
		time.Sleep(2 * time.Second) // the browser is still starting
		return timed(p, func() { p.Open(url); steps(p) }, selector, text)
	})
}

func (b *bench) examplePage() {
	b.report("The built-in example in Chromium, from opening the page to the answer",
		b.firstVisit(5, func(*driver.Page) {}, "#answer", "entries kept"), target{most: 2})
}

func (b *bench) buildPage() {
	p := b.visit()
	b.report("LibreOffice in Chromium, from the bare corpus to the pruned table", b.dropLibreOffice(p), target{30, 1500})
	b.report("From there to its Noise curves", b.work(p, func() { p.Click("#tab-noise") }, "#answer", "at Noise"), target{})
	b.report("From there to its flexibility ranking", b.work(p, func() { p.Click("#tab-flexibility") }, "#answer", "frequent pairs"), target{})
}
