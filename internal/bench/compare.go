//go:build !js

package main

import (
	"os"
	"path/filepath"
	"strconv"

	"phraselab/internal/testkit"
)

const wmt17Verdict = "uedin-nmt.de is significantly better"

func wmt17File(name string) string { return shared("data/wmt17-en-de/" + name + ".de") }

// wmt17Systems returns the paths of the six outputs, the baseline first.
func wmt17Systems() []string {
	var paths []string
	for _, name := range []string{"LIUM-NMT", "FBK", "KIT", "LMU-nmt-single", "online-B", "uedin-nmt"} {
		paths = append(paths, wmt17File(name))
	}
	return paths
}

// A comparison is a run of the compare command on WMT17.
type comparison struct {
	systems []string
	metrics string
	trials  int
	threads int
	figures []string // that its result must have
}

func timeComparison(b *bench, c comparison) measurement {
	output := filepath.Join(b.dir, "comparison")
	args := []string{
		"compare", "-r", wmt17File("reference"), "-m", c.metrics, "--trials", strconv.Itoa(c.trials), "-o", output,
	}
	m := b.timeCommand(command{args: append(args, c.systems...), runs: 5, threads: c.threads})
	written, err := os.ReadFile(output)
	testkit.Check(b, err)
	testkit.Mentions(b, string(written), c.figures...)
	return m
}

func compareCommand(b *bench) {
	six := func(threads, trials int) measurement {
		return timeComparison(b, comparison{
			systems: wmt17Systems(), metrics: "bleu,chrf", trials: trials, threads: threads,
			figures: []string{"28.30", "57.72", wmt17Verdict},
		})
	}
	usual := six(1, 10_000)
	b.printTime("Compare six WMT17 systems by BLEU and chrF, 10,000 shuffles, one thread", usual, target{most: 1.1})
	b.printTime("The same on two threads", six(2, 10_000), noTarget)
	littleMoreMemory := target{megabytes: float64(usual.memory/1e6 + 15)}
	b.printTime("The same with 100,000 shuffles, one thread", six(1, 100_000), littleMoreMemory)

	ter := comparison{systems: wmt17Systems()[:1], metrics: "ter", trials: 10_000, threads: 1, figures: []string{"63.25"}}
	b.printTime("TER of one WMT17 system, one thread", timeComparison(b, ter), target{most: 0.3})
}

func comparePage(b *bench) {
	files := append(wmt17Systems(), wmt17File("reference"))
	m := b.repeat(3, func() measurement {
		p := b.visit()
		p.Click("#tab-compare")
		p.Settle()
		return b.timeWorker(p, sight{selector: "#verdict", text: wmt17Verdict}, func() { p.Drop("#drop", files...) })
	})
	b.printTime("The six systems in Chromium, from the drop to the verdict", m, target{most: 3})
}
