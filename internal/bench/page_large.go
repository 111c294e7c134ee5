//go:build !js

package main

// largePage gives the page the first 100,000 pairs of the large Europarl corpus, without table or alignment.
func largePage(b *bench) {
	d := b.prefixCorpus(largePrefix)
	p := b.visit()
	m := b.timeWorker(p, answer("entries kept"), func() {
		p.Drop("main", d.source, d.target)
		p.Await("#scores", "N = 100,000")
	})
	b.printTime("The first 100,000 pairs of Europarl in Chromium, from bare text to the answer", m,
		target{most: 45, megabytes: 1500})
}
