//go:build !js

package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"

	"phraselab/internal/testkit"
)

// largeCommand goes from the whole large corpus to a translation. Each step writes a file, as a user's would.
func largeCommand(b *bench) {
	p := wholeCorpus
	d := b.prefixCorpus(p)
	links, pruned, model := b.fileOf(p, "links"), b.fileOf(p, "pruned"), b.fileOf(p, "arpa")
	step := func(name, output, says string, t target, args ...string) {
		_ = os.Remove(output) // so that removing an earlier one is not timed
		m := b.timeCommand(command{args: append(args, "-o", output), runs: 1, threads: 2, says: says})
		b.printTime(name, m, t)
		b.settle(output)
	}

	step("`align`", links, "688,031", target{most: 35}, d.line("align")...)
	step("`extract`", d.table, p.entries, target{most: 55}, d.line("extract", "-a", links)...)
	inMemory := b.digest(d.table)
	step("`extract --memory 2`", d.table, p.entries, target{megabytes: 2000},
		d.line("extract", "-a", links, "--memory", "2")...)
	testkit.Equal(b, b.digest(d.table), inMemory)

	step("`prune --noise 0.0015`", pruned, "Kept "+p.keptByNoise, target{most: 90, megabytes: 3000},
		d.line("prune", "--noise", "0.0015", d.table)...)
	step("`prune`", pruned, "Kept "+p.kept, target{most: 15}, d.line("prune", d.table)...)

	step("`lm`", model, "9,044,281 4-grams", target{most: 15, megabytes: 1500}, "lm", d.target)
	timeLmplz(b, d.target)
	step("`translate`, 1,000 sentences with the pruned table", b.fileOf(p, "output"), "Translated 1,000 lines",
		target{most: 15}, system{table: pruned, model: model}.line("translate", b.news())...)
}

// timeLmplz has KenLM estimate the same model, in the memory that lm is allowed.
func timeLmplz(b *bench, text string) {
	const name = "KenLM's `lmplz -o 4 -S 1500M`"
	lmplz, err := exec.LookPath("lmplz")
	if err != nil {
		fmt.Printf("| %s | Not measured, since it is not on PATH | | |\n", name)
		return
	}
	model := b.fileOf(wholeCorpus, "kenlm")
	m, said := runWrapped(b, []string{lmplz, "-o", "4", "-S", "1500M", "-T", b.dir, "--text", text, "--arpa", model})
	testkit.Mentions(b, said, "9044281")
	b.printTime(name, m, noTarget)
	b.settle(model)
}

func (b *bench) digest(path string) [sha256.Size]byte {
	file, err := os.Open(path)
	testkit.Check(b, err)
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	testkit.Check(b, err)
	testkit.Check(b, file.Close())
	return [sha256.Size]byte(hash.Sum(nil))
}
