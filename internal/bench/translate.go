//go:build !js

package main

import (
	"path/filepath"

	"phraselab/internal/e2e/driver"
)

// A system is the files that translate.
type system struct{ table, model string }

// line returns a command that uses the system, with more arguments.
func (s system) line(name string, more ...string) []string {
	return append([]string{name, "--table", s.table, "--lm", s.model}, more...)
}

func multi30k(b *bench, name string) string { return b.plain("data/multi30k/" + name) }

// buildMulti30k builds the reference system.
func buildMulti30k(b *bench) system {
	s := system{table: filepath.Join(b.dir, "multi30k-table"), model: filepath.Join(b.dir, "multi30k-arpa")}
	train := dataset{source: multi30k(b, "train.fr.gz"), target: multi30k(b, "train.en.gz")}
	driver.Command(b, train.line("extract", "-a", multi30k(b, "train.align.gz"), "-o", s.table)...)
	driver.Command(b, "lm", "-o", s.model, train.target)
	return s
}

func translateCommand(b *bench) {
	s := buildMulti30k(b)
	estimated := b.timeProgram(3, driver.Binary(), "lm", multi30k(b, "train.en.gz"))
	b.printTime("Estimate Multi30k's language model", estimated, noTarget)

	translated := b.timeCommand(command{
		args: s.line("translate", multi30k(b, "test.fr")),
		runs: 3, threads: 1, says: "Translated 1,000 lines",
	})
	b.printTime("Load its unpruned table and translate its test set, one thread", translated, target{most: 10})

	tuned := b.timeCommand(command{
		args: s.line("tune", "-f", multi30k(b, "dev.fr"), "-r", multi30k(b, "dev.en")),
		runs: 1, threads: 2, says: "went from",
	})
	b.printTime("Tune on its development set, two threads", tuned, noTarget)

	pruned := b.timeCommand(command{
		args: []string{"prune", "--entropy", "10%", s.table},
		runs: 3, threads: 1, says: "of 839,538",
	})
	b.printTime("Prune it by relative entropy, one thread", pruned, noTarget)
}

func sweepPage(b *bench) {
	finished := sight{selector: "#quality", text: "correction for 5 comparisons"}
	small := b.timeFirstVisit(3, finished, func(p *driver.Page) {
		p.Click("#tab-experiment")
	})
	b.printTime("A six-point sweep of the built-in example in Chromium, from opening the page", small, target{most: 10})

	p := b.visit()
	var files []string
	for _, name := range []string{"train.fr.gz", "train.en.gz", "test.fr", "test.en"} {
		files = append(files, multi30k(b, name))
	}
	large := b.timeWorker(p, finished, func() {
		p.Drop("main", files...)
		p.Await("#scores", "N = 29,000")
		p.Click("#tab-experiment")
		p.Await("#setup", "translates 1,000 sentences")
		p.Click("#run-sweep")
	})
	b.printTime("A six-point sweep of Multi30k in Chromium, from the bare corpus", large, target{most: 22})

	p.Settle()
	translated := sight{selector: "#rendering-1", text: "beach"}
	typed := b.timeWorker(p, translated, func() { p.Type("#typed", "un chien court sur la plage .") })
	b.printTime("From there to the translation of a typed sentence", typed, noTarget)
}
