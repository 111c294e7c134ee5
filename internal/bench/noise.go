//go:build !js

package main

func (b *bench) noiseCommand() {
	byNoise := append(europarl(b.plain).prune(), "--noise", "0.0015")
	b.report("Prune Europarl at Noise 0.0015, one thread", b.phraselab(3, 1, "Kept 38,876", byNoise...), target{4, 500})
	runs := func(n string) measurement {
		return b.phraselab(1, 1, "Kept", append(byNoise, "--null", "sentences", "--runs", n)...)
	}
	b.report("Each further permutation", measurement{time: (runs("11").time - runs("1").time) / 10}, target{most: 2})
}

func (b *bench) noisePage() {
	p := b.visit()
	scored := b.drop(p, europarl(b.plain), "53,408 of")
	m := b.work(p, func() { p.Click("#tab-noise") }, "#answer", "38,876 of")
	m.time += scored.time
	b.report("Europarl in Chromium, from the drop to the answer at Noise 0.0015", m, target{most: 10})
	p.Settle()
	m = b.work(p, func() { p.Click("#shuffle-20") }, "#runs", "after 20 shuffles")
	b.report("Each of 20 shuffles", measurement{time: m.time / 20}, target{})
	b.redraw("Redraw after a move of the level, with those drawn", p, "#level-slider", "#answer")
}
