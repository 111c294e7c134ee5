//go:build !js

package main

import (
	"os"
	"path/filepath"
	"strconv"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// A prefix is the first sentence pairs of the large Europarl corpus, with what they are known to give.
type prefix struct {
	pairs int
	// The entries of its table, and those that a+e and Noise 0.0015 keep.
	entries, kept, keptByNoise string
}

var (
	smallPrefix = prefix{pairs: 10_000, entries: "644,356", kept: "47,002", keptByNoise: "33,956"}
	largePrefix = prefix{pairs: 100_000, entries: "5,803,053", kept: "513,940", keptByNoise: "444,103"}
	wholeCorpus = prefix{pairs: 688_031, entries: "36,562,134", kept: "3,949,060", keptByNoise: "3,789,042"}
)

// fileOf returns the path of one of a prefix's files.
func (b *bench) fileOf(p prefix, kind string) string {
	return filepath.Join(b.dir, "prefix-"+strconv.Itoa(p.pairs)+"."+kind)
}

// prepared returns the path of the first lines of a shared file, tokenized and in lower case.
func (b *bench) prepared(name string, lines int, path string) string {
	if !exists(path) {
		text := driver.Command(b, "tokenize", "--lowercase", shared(name))
		testkit.Check(b, os.WriteFile(path, []byte(testkit.Head(text, lines)), 0o644))
	}
	return path
}

// prefixCorpus returns a prefix's dataset, whose table need not have been made.
func (b *bench) prefixCorpus(p prefix) dataset {
	return dataset{
		source: b.prepared("data/europarl-688k/corpus.fr.zst", p.pairs, b.fileOf(p, "fr")),
		target: b.prepared("data/europarl-688k/corpus.en.zst", p.pairs, b.fileOf(p, "en")),
		table:  b.fileOf(p, "table"),
	}
}

// prefixWithTable also makes the links and the table.
func (b *bench) prefixWithTable(p prefix) dataset {
	d := b.prefixCorpus(p)
	if !exists(d.table) {
		driver.Command(b, d.line("align", "-o", b.fileOf(p, "links"))...)
		driver.Command(b, d.line("extract", "-a", b.fileOf(p, "links"), "-o", d.table)...)
		b.settle(d.table)
	}
	return d
}

// settle waits until a file is on the disk, so that no later measurement shares the disk with it.
func (b *bench) settle(path string) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	testkit.Check(b, err)
	testkit.Check(b, file.Sync())
	testkit.Check(b, file.Close())
}

// news returns the path of 1,000 sentences to translate.
func (b *bench) news() string {
	return b.prepared("data/news/newstest2011.fr.gz", 1000, filepath.Join(b.dir, "news.fr"))
}
