//go:build !js

package main

import "phraselab/internal/e2e/driver"

// A namedLine is a command line with its name in the table.
type namedLine struct {
	name string
	args []string
}

// growthLines returns the commands other than plain prune, on one size of input.
func growthLines(d dataset, file locator, s system) []namedLine {
	alignment := file(europarlAlignment)
	wmt17 := func(name string) string { return file("data/wmt17-en-de/" + name + ".de") }
	return []namedLine{
		{"tokenize", []string{"tokenize", d.source}},
		{"align", d.line("align")},
		{"extract", d.line("extract", "-a", alignment)},
		{"flexibility", d.line("flexibility", "-a", alignment, d.table)},
		{"noise", d.line("noise", d.table)},
		{"compare", []string{"compare", "-r", wmt17("reference"), wmt17("KIT"), wmt17("FBK")}},
		{"lm", []string{"lm", d.target}},
		{"prune --entropy", []string{"prune", "--entropy", "10%", d.table}},
		{"translate", s.line("translate", file("data/multi30k/test.fr"))},
	}
}

// growth runs those commands on their usual input, and on ten times that.
func growth(b *bench) {
	s := buildMulti30k(b)
	largerLines := growthLines(europarl(b.tenfold), b.repeated, s)
	usualLines := growthLines(europarl(b.plain), b.plain, s)
	run := func(runs int, line namedLine) measurement {
		return b.timeProgram(runs, append([]string{driver.Binary()}, line.args...)...)
	}
	for i, line := range usualLines {
		usual := run(3, line)
		larger := run(1, largerLines[i])
		b.printGrowth("Ten times the input of "+line.name, usual, larger, noTarget)
	}
}
