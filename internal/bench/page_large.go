//go:build !js

package main

import (
	"os"
	"path/filepath"
	"strings"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// largePage gives the page the first 100,000 pairs of the large Europarl corpus, without table or alignment.
func largePage(b *bench) {
	const pairs = 100_000
	var files []string
	for _, language := range []string{"fr", "en"} {
		prepared := driver.Command(b, "tokenize", "--lowercase", shared("data/europarl-688k/corpus."+language+".zst"))
		lines := strings.SplitAfterN(prepared, "\n", pairs+1)[:pairs]
		path := filepath.Join(b.dir, "page-100k."+language)
		testkit.Check(b, os.WriteFile(path, []byte(strings.Join(lines, "")), 0o644))
		files = append(files, path)
	}

	p := b.visit()
	m := b.timeWorker(p, answer("entries kept"), func() {
		p.Drop("main", files...)
		p.Await("#scores", "N = 100,000")
	})
	b.printTime("The first 100,000 pairs of Europarl in Chromium, from bare text to the answer", m,
		target{most: 45, megabytes: 1500})
}
