//go:build !js

package main

import "phraselab/internal/e2e/driver"

// europarlKept is the number of Europarl's entries that a+e keeps.
const europarlKept = "53,408"

func pruneCommand(b *bench) {
	prune := func(d dataset, runs, threads int) measurement {
		args := d.line("prune", d.table)
		return b.timeCommand(command{args: args, runs: runs, threads: threads, says: "Kept " + europarlKept})
	}
	plain := europarl(b.plain)
	b.printTime("Prune Europarl at a+e, plain files, one thread", prune(plain, 7, 1), target{most: 0.5, megabytes: 200})
	b.printTime("The same on two threads", prune(plain, 7, 2), noTarget)
	b.printTime("The same from gzipped files, one thread", prune(europarl(shared), 3, 1), noTarget)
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

func growthPage(b *bench) {
	drop := func(runs int, p prefix) measurement {
		d := b.prefixWithTable(p)
		return b.repeat(runs, func() measurement { return timeDrop(b, b.visit(), d, p.kept+" of "+p.entries) })
	}
	b.printGrowth("A table dropped in Chromium", drop(3, smallPrefix), drop(1, largePrefix), target{most: 12})
}
