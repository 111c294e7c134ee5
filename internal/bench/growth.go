//go:build !js

package main

import "phraselab/internal/e2e/driver"

// A growthJob is a command on one prefix of the large corpus.
type growthJob struct {
	name string
	args []string
	says string
	// On the large prefix: a bound on its time, and on how much longer that is than on the small one.
	time, growth target
}

func growthJobs(b *bench, p prefix) []growthJob {
	d := b.prefixWithTable(p)
	links := b.fileOf(p, "links")
	s := system{table: d.table, model: b.fileOf(p, "arpa")}
	driver.Command(b, "lm", "-o", s.model, d.target)
	return []growthJob{
		{name: "align", args: d.line("align"), says: "sentence pairs"},
		{name: "extract", args: d.line("extract", "-a", links), says: p.entries},
		{name: "flexibility", args: d.line("flexibility", "-a", links, d.table), says: p.entries},
		{name: "prune", args: d.line("prune", d.table), says: "Kept " + p.kept, time: target{most: 4.5}},
		{
			name: "prune --noise 0.0015", args: d.line("prune", "--noise", "0.0015", d.table), says: "Kept " + p.keptByNoise,
			time: target{most: 20}, growth: target{most: 13},
		},
		{name: "prune --entropy 10%", args: []string{"prune", "--entropy", "10%", d.table}, says: p.entries},
		{name: "lm", args: []string{"lm", d.target}, says: "4-grams"},
		{name: "translate", args: s.line("translate", b.news()), says: "Translated 1,000 lines"},
	}
}

// growthCommand runs commands on real text, and on ten times as much. Copies of a text would hide
// how its frequent phrases grow more frequent.
func growthCommand(b *bench) {
	small, large := growthJobs(b, smallPrefix), growthJobs(b, largePrefix)
	for i, job := range large {
		runs := 1
		if job.time != noTarget {
			runs = 3
		}
		usual := b.timeCommand(command{args: small[i].args, runs: 3, threads: 1, says: small[i].says})
		larger := b.timeCommand(command{args: job.args, runs: runs, threads: 1, says: job.says})
		b.printTime("`"+job.name+"` on 100,000 pairs, one thread", larger, job.time)
		b.printGrowth("The same, against 10,000 pairs", usual, measurement{time: larger.time}, job.growth)
	}

	compare := func(runs int, file locator) measurement {
		wmt17 := func(name string) string { return file("data/wmt17-en-de/" + name + ".de") }
		return b.timeProgram(runs, driver.Binary(), "compare", "-r", wmt17("reference"), wmt17("KIT"), wmt17("FBK"))
	}
	b.printGrowth("`compare` on ten copies of WMT17, against one", compare(3, b.plain), compare(1, b.repeated), noTarget)
}
