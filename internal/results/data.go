//go:build !js

package main

import (
	"path/filepath"
	"slices"
	"strings"

	"phraselab/internal/core/sweep"
	"phraselab/internal/testkit"
)

func (s *study) read(name string) []byte {
	data, err := testkit.ReadFile(filepath.Join(testkit.SharedDir(), "data", s.name, name))
	testkit.Check(s, err)
	return data
}

func (s *study) copyMulti30k() {
	for _, name := range []string{"train.fr.gz", "train.en.gz", "train.align.gz", "dev.fr", "dev.en", "test.fr", "test.en"} {
		s.write(strings.TrimSuffix(name, ".gz"), s.read(name))
	}
}

// splitLibreOffice holds out 2,000 pairs, for the development and the test set
// in turn, and aligns the others.
func (s *study) splitLibreOffice() {
	source, target := string(s.read("corpus.fr.gz")), string(s.read("corpus.en.gz"))
	c := testkit.Corpus(s, source, target)
	_, held, err := sweep.HoldOut(c, 2000, 1)
	testkit.Check(s, err)
	for ending, side := range map[string]string{".fr": source, ".en": target} {
		lines, parts := testkit.Lines(side), map[string][]byte{}
		for i, number := range c.Lines {
			part := "train"
			if k, out := slices.BinarySearch(held, i); out {
				part = []string{"dev", "test"}[k%2]
			}
			parts[part] = append(parts[part], lines[number-1]+"\n"...)
		}
		for part, content := range parts {
			s.write(part+ending, content)
		}
	}
	s.run("align -f train.fr -e train.en -o train.align")
}
