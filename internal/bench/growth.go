//go:build !js

package main

import (
	"bytes"
	"os"
	"slices"
	"strings"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// repeated writes ten plain copies of a shared file.
func (b *bench) repeated(name string) string {
	path := b.plain(name)
	data, err := os.ReadFile(path)
	testkit.Check(b, err)
	testkit.Check(b, os.WriteFile(path+"-repeated", bytes.Repeat(data, 10), 0o644))
	return path + "-repeated"
}

// growth runs the commands other than plain prune on their usual input, and on ten times that.
func (b *bench) growth() {
	system := b.multi30k()
	commands := func(d dataset, other func(string) string) [][]string {
		corpus := []string{"-f", d.source, "-e", d.target}
		aligned := slices.Concat(corpus, []string{"-a", other("data/europarl/corpus.align.gz")})
		return [][]string{
			{"tokenize", d.source},
			slices.Concat([]string{"align"}, corpus),
			slices.Concat([]string{"extract"}, aligned),
			slices.Concat([]string{"flexibility"}, aligned, []string{d.table}),
			slices.Concat([]string{"noise"}, corpus, []string{d.table}),
			{"compare", "-r", other("data/wmt17-en-de/reference.de"), other("data/wmt17-en-de/KIT.de"), other("data/wmt17-en-de/FBK.de")},
			{"lm", d.target},
			{"prune", "--entropy", "10%", d.table},
			{"translate", "--table", system.table, "--lm", system.model, other("data/multi30k/test.fr")},
		}
	}
	larger := commands(b.tenEuroparls(), b.repeated)
	for i, usual := range commands(europarl(b.plain), b.plain) {
		run := func(times int, args []string) measurement {
			return b.repeat(times, func() measurement { return b.command(append([]string{driver.Binary()}, args...)...) })
		}
		one, ten := run(3, usual), run(1, larger[i])
		b.row("Ten times the input of "+strings.Replace(usual[0], "prune", "prune --entropy", 1), ten.time.Seconds()/one.time.Seconds(), "times as long", ten, target{})
	}
}
