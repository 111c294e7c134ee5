//go:build !js

package main

import (
	"phraselab/internal/e2e/driver"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

// A dataset is the paths of a corpus and its table.
type dataset struct{ source, target, table string }

func europarl(path func(string) string) dataset {
	return dataset{path("data/europarl/corpus.fr.gz"), path("data/europarl/corpus.en.gz"), path("data/europarl/phrase-table.gz")}
}

func (b *bench) tenEuroparls() dataset {
	return europarl(func(name string) string { return b.tenfold(b.plain(name)) })
}

func (d dataset) prune() []string {
	return []string{"prune", "-f", d.source, "-e", d.target, d.table}
}

func (b *bench) pruneCommand() {
	plain := europarl(b.plain)
	one := b.phraselab(7, 1, "Kept 53,408", plain.prune()...)
	b.report("Prune Europarl at a+e, plain files, one thread", one, target{1, 200})
	b.report("The same on two threads", b.phraselab(7, 2, "Kept 53,408", plain.prune()...), target{})
	b.report("The same from gzipped files, one thread", b.phraselab(3, 1, "Kept 53,408", europarl(shared).prune()...), target{})
	ten := b.phraselab(3, 1, "of 7,568,820", b.tenEuroparls().prune()...)
	b.row("Ten times that input, plain files, one thread", ten.time.Seconds()/one.time.Seconds(), "times as long", ten, target{most: 12})
}

func (b *bench) drop(p *driver.Page, d dataset, answer string) measurement {
	return b.work(p, func() { p.Drop("main", d.table, d.target, d.source) }, "#answer", answer)
}

func (b *bench) dropEuroparl(times int) measurement {
	plain := europarl(b.plain)
	return b.repeat(times, func() measurement { return b.drop(b.visit(), plain, "53,408 of") })
}

func (b *bench) prunePage() {
	b.report("Europarl in Chromium, from the drop of plain files to the answer", b.dropEuroparl(5), target{most: 4})
	p := b.visit()
	b.report("The same from gzipped files", b.drop(p, europarl(shared), "53,408 of"), target{})
	p.Click("#row-0")
	b.redraw("Redraw after a threshold move, with an entry open", p, "#threshold-slider", "#explanation")
	p.Type("#threshold", "20")
	b.report("From a reload to the answer", timed(p, p.Reload, "#answer", "20,519 of"), target{})
}

func (b *bench) pruneTenfold() {
	one, big := b.dropEuroparl(3), b.tenEuroparls()
	kept := message.Commas(len(testkit.Lines(driver.Command(b, big.prune()...))))
	ten := b.drop(b.visit(), big, kept+" of 7,568,820")
	b.row("Ten times Europarl in Chromium", ten.time.Seconds()/one.time.Seconds(), "times as long", ten, target{most: 12})
}
