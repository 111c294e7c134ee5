//go:build !js

package main

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"phraselab/internal/testkit"
)

// wmt17 returns the paths of the reference and of the six systems, the baseline first.
func wmt17() (reference string, systems []string) {
	for _, name := range []string{"LIUM-NMT", "FBK", "KIT", "LMU-nmt-single", "online-B", "uedin-nmt"} {
		systems = append(systems, shared("data/wmt17-en-de/"+name+".de"))
	}
	return shared("data/wmt17-en-de/reference.de"), systems
}

// compare times the compare command on WMT17, and checks that its result has some figures.
func (b *bench) compare(threads int, metrics string, trials int, systems []string, figures ...string) measurement {
	reference, _ := wmt17()
	result := filepath.Join(b.dir, "comparison")
	flags := []string{"compare", "-r", reference, "-m", metrics, "--trials", strconv.Itoa(trials), "-o", result}
	m := b.phraselab(5, threads, "", slices.Concat(flags, systems)...)
	written, err := os.ReadFile(result)
	testkit.Check(b, err)
	testkit.Mentions(b, string(written), figures...)
	return m
}

func (b *bench) compareCommand() {
	_, systems := wmt17()
	six := func(threads, trials int) measurement {
		return b.compare(threads, "bleu,chrf", trials, systems, "28.30", "57.72", "uedin-nmt.de is significantly better")
	}
	one := six(1, 10_000)
	b.report("Compare six WMT17 systems by BLEU and chrF, 10,000 shuffles, one thread", one, target{most: 1.1})
	b.report("The same on two threads", six(2, 10_000), target{})
	b.report("The same with 100,000 shuffles, one thread", six(1, 100_000), target{megabytes: float64(one.memory/1e6 + 15)})
	b.report("TER of one WMT17 system, one thread", b.compare(1, "ter", 10_000, systems[:1], "63.25"), target{most: 0.3})
}

func (b *bench) comparePage() {
	reference, systems := wmt17()
	b.report("The six systems in Chromium, from the drop to the verdict", b.repeat(3, func() measurement {
		p := b.visit()
		p.Click("#tab-compare")
		p.Settle()
		return b.work(p, func() { p.Drop("#drop", append(systems, reference)...) }, "#verdict", "uedin-nmt.de is significantly better")
	}), target{most: 3})
}
