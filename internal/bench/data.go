//go:build !js

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"

	"phraselab/internal/testkit"
)

// A locator returns the path of some form of a shared file: shared,
// bench.plain, bench.repeated or bench.tenfold.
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

// tenfold is repeated for a side of a corpus, or a table. Each copy has words of
// its own, with the copy's digit in front, so that no count grows.
func (b *bench) tenfold(name string) string {
	path := b.plain(name) + "-tenfold"
	if exists(path) {
		return path
	}
	marked := markWords(string(readShared(b, name)))
	f, err := os.Create(path)
	testkit.Check(b, err)
	for digit := byte('0'); digit <= '9'; digit++ {
		_, err := f.Write(bytes.ReplaceAll(marked, []byte{wordMark}, []byte{digit}))
		testkit.Check(b, err)
	}
	testkit.Check(b, f.Sync()) // so that no measurement shares the disk with it
	testkit.Check(b, f.Close())
	return path
}

// wordMark is a byte that no text has.
const wordMark = 0

// markWords puts wordMark in front of every word of a sentence, or of an entry's two phrases.
func markWords(content string) []byte {
	const phraseFields = 2
	var marked []byte
	for _, line := range testkit.Lines(content) {
		field := 0
		for word := range strings.SplitSeq(line, " ") {
			if word == "|||" {
				field++
			} else if word != "" && field < phraseFields {
				marked = append(marked, wordMark)
			}
			marked = append(marked, word...)
			marked = append(marked, ' ')
		}
		marked[len(marked)-1] = '\n' // in place of the last space
	}
	return marked
}
