//go:build !js

package main

import (
	"path/filepath"

	"phraselab/internal/e2e/driver"
)

// A system is the files that translate.
type system struct{ table, model string }

func (b *bench) multi30kFile(name string) string { return b.plain("data/multi30k/" + name) }

// multi30k builds the reference system.
func (b *bench) multi30k() system {
	s := system{filepath.Join(b.dir, "multi30k-table"), filepath.Join(b.dir, "multi30k-arpa")}
	driver.Command(b, "extract", "-f", b.multi30kFile("train.fr.gz"), "-e", b.multi30kFile("train.en.gz"), "-a", b.multi30kFile("train.align.gz"), "-o", s.table)
	driver.Command(b, "lm", "-o", s.model, b.multi30kFile("train.en.gz"))
	return s
}

func (b *bench) translateCommand() {
	s := b.multi30k()
	b.report("Estimate Multi30k's language model", b.repeat(3, func() measurement { return b.command(driver.Binary(), "lm", b.multi30kFile("train.en.gz")) }), target{})
	with := func(command string, more ...string) []string {
		return append([]string{command, "--table", s.table, "--lm", s.model}, more...)
	}
	b.report("Load its unpruned table and translate its test set, one thread",
		b.phraselab(3, 1, "Translated 1,000 lines", with("translate", b.multi30kFile("test.fr"))...), target{most: 10})
	b.report("Tune on its development set, two threads",
		b.phraselab(1, 2, "went from", with("tune", "-f", b.multi30kFile("dev.fr"), "-r", b.multi30kFile("dev.en"))...), target{})
	b.report("Prune it by relative entropy, one thread", b.phraselab(3, 1, "of 839,538", "prune", "--entropy", "10%", s.table), target{})
}

func (b *bench) sweepPage() {
	const finished = "correction for 5 comparisons"
	b.report("A six-point sweep of the built-in example in Chromium, from opening the page", b.firstVisit(3, func(p *driver.Page) {
		p.Await("#answer", "entries kept")
		p.Click("#tab-experiment")
	}, "#quality", finished), target{most: 10})

	p := b.visit()
	files := []string{b.multi30kFile("train.fr.gz"), b.multi30kFile("train.en.gz"), b.multi30kFile("test.fr"), b.multi30kFile("test.en")}
	b.report("A six-point sweep of Multi30k in Chromium, from the bare corpus", b.work(p, func() {
		p.Drop("main", files...)
		p.Await("#scores", "N = 29,000")
		p.Click("#tab-experiment")
		p.Await("#setup", "translates 1,000 sentences")
		p.Click("#run-sweep")
	}, "#quality", finished), target{most: 180})
	p.Settle()
	b.report("From there to the translation of a typed sentence", b.work(p, func() { p.Type("#typed", "un chien court sur la plage .") }, "#rendering-1", "beach"), target{})
}
