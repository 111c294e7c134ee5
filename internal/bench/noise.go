//go:build !js

package main

import "strconv"

func noiseCommand(b *bench) {
	d := europarl(b.plain)
	exact := command{args: d.line("prune", d.table, "--noise", "0.0015"), runs: 3, threads: 1, says: "Kept 38,876"}
	b.printTime("Prune Europarl at Noise 0.0015, one thread", b.timeCommand(exact), target{most: 2.5, megabytes: 500})

	simulate := func(permutations int) measurement {
		args := d.line("prune", d.table, "--noise", "0.0015", "--null", "sentences", "--runs", strconv.Itoa(permutations))
		return b.timeCommand(command{args: args, runs: 1, threads: 1, says: "Kept"})
	}
	const further = 10
	extra := simulate(1+further).time - simulate(1).time
	b.printTime("Each further permutation", measurement{time: extra / further}, target{most: 2})
}

func noisePage(b *bench) {
	p := b.visit()
	scored := timeDrop(b, p, europarl(b.plain), europarlKept+" of")
	whole := b.timeWorker(p, answer("38,876 of"), func() { p.Click("#tab-noise") })
	whole.time += scored.time
	b.printTime("Europarl in Chromium, from the drop to the answer at Noise 0.0015", whole, target{most: 10})

	p.Settle()
	shuffled := b.timeWorker(p, sight{selector: "#runs", text: "after 20 shuffles"}, func() { p.Click("#shuffle-20") })
	b.printTime("Each of 20 shuffles", measurement{time: shuffled.time / 20}, noTarget)
	b.printRedraw("Redraw after a move of the level, with those drawn", p, "#level-slider", "#answer")
}
