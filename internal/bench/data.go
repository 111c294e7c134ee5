//go:build !js

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"

	"phraselab/internal/testkit"
)

// A locator returns the path of some form of a shared file: shared or bench.plain.
type locator func(name string) string

// A dataset is the paths of a corpus and its table.
type dataset struct{ source, target, table string }

const europarlAlignment = "data/europarl/corpus.align.gz"

func europarl(path locator) dataset {
	return dataset{
		source: path("data/europarl/corpus.fr.gz"),
		target: path("data/europarl/corpus.en.gz"),
		table:  path("data/europarl/phrase-table.gz"),
	}
}

// line returns a command on the dataset's corpus, with more arguments.
func (d dataset) line(name string, more ...string) []string {
	return append([]string{name, "-f", d.source, "-e", d.target}, more...)
}

func shared(name string) string { return filepath.Join(testkit.SharedDir(), name) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// plain returns the path of an uncompressed copy of a shared file.
func (b *bench) plain(name string) string {
	flatName := strings.ReplaceAll(strings.TrimSuffix(name, ".gz"), "/", "-")
	path := filepath.Join(b.dir, flatName)
	if !exists(path) {
		testkit.Check(b, os.WriteFile(path, readShared(b, name), 0o644))
	}
	return path
}

func readShared(b *bench, name string) []byte {
	content, err := testkit.ReadFile(shared(name))
	testkit.Check(b, err)
	return content
}

// repeated returns the path of a file with ten plain copies of a shared file.
func (b *bench) repeated(name string) string {
	path := b.plain(name) + "-repeated"
	testkit.Check(b, os.WriteFile(path, bytes.Repeat(readShared(b, name), 10), 0o644))
	return path
}
