//go:build !js

package main

import (
	"phraselab/internal/e2e/driver"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

// europarlKept is the number of Europarl's entries that a+e keeps.
const europarlKept = "53,408"

func pruneCommand(b *bench) {
	prune := func(d dataset, runs, threads int) measurement {
		args := d.line("prune", d.table)
		return b.timeCommand(command{args: args, runs: runs, threads: threads, says: "Kept " + europarlKept})
	}
	plain := europarl(b.plain)
	usual := prune(plain, 7, 1)
	b.printTime("Prune Europarl at a+e, plain files, one thread", usual, target{most: 1, megabytes: 200})
	b.printTime("The same on two threads", prune(plain, 7, 2), noTarget)
	b.printTime("The same from gzipped files, one thread", prune(europarl(shared), 3, 1), noTarget)

	ten := europarl(b.tenfold)
	larger := b.timeCommand(command{args: ten.line("prune", ten.table), runs: 3, threads: 1, says: "of 7,568,820"})
	b.printGrowth("Ten times that input, plain files, one thread", usual, larger, target{most: 12})
}

// timeDrop times the page from the drop of a dataset until it says how many entries are kept.
func timeDrop(b *bench, p *driver.Page, d dataset, kept string) measurement {
	return b.timeWorker(p, answer(kept), func() { p.Drop("main", d.table, d.target, d.source) })
}

func timeEuroparlDrop(b *bench, runs int) measurement {
	plain := europarl(b.plain)
	return b.repeat(runs, func() measurement { return timeDrop(b, b.visit(), plain, europarlKept+" of") })
}

func prunePage(b *bench) {
	fromPlain := timeEuroparlDrop(b, 5)
	b.printTime("Europarl in Chromium, from the drop of plain files to the answer", fromPlain, target{most: 1.5})

	fromGzip := b.repeat(3, func() measurement { return timeDrop(b, b.visit(), europarl(shared), europarlKept+" of") })
	b.printTime("The same from gzipped files", fromGzip, target{most: 2})

	p := b.visit()
	d := europarl(shared)
	p.Drop("main", d.table, d.target, d.source)
	p.Shows("#answer", europarlKept+" of")
	p.Click("#row-0")
	b.printRedraw("Redraw after a threshold move, with an entry open", p, "#threshold-slider", "#explanation")
	p.Type("#threshold", "20")
	reload := b.repeat(5, func() measurement {
		p.Settle()
		return timeUntil(p, answer("20,519 of"), p.Reload)
	})
	b.printTime("From a reload to the answer", reload, target{most: 0.7})
}

func pruneTenfold(b *bench) {
	usual := timeEuroparlDrop(b, 3)
	ten := europarl(b.tenfold)
	kept := len(testkit.Lines(driver.Command(b, ten.line("prune", ten.table)...)))
	larger := timeDrop(b, b.visit(), ten, message.Commas(kept)+" of 7,568,820")
	b.printGrowth("Ten times Europarl in Chromium", usual, larger, target{most: 12})
}
