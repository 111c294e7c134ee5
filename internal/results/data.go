//go:build !js

package main

import (
	"path/filepath"
	"strings"

	"phraselab/internal/testkit"
)

// readShared returns a file of the study's corpus, unzipped.
func (s *study) readShared(name string) []byte {
	content, err := testkit.ReadFile(filepath.Join(testkit.SharedDir(), "data", s.name, name))
	testkit.Check(s, err)
	return content
}

func (s *study) readLines(name string) []string {
	content, err := testkit.ReadFile(filepath.Join(s.dir, name))
	testkit.Check(s, err)
	return testkit.Lines(string(content))
}

func (s *study) copyMulti30k() {
	names := []string{"train.fr.gz", "train.en.gz", "train.align.gz", "dev.fr", "dev.en", "test.fr", "test.en"}
	for _, name := range names {
		s.write(strings.TrimSuffix(name, ".gz"), s.readShared(name))
	}
}

// splitLibreOffice holds out 2,000 pairs, and aligns the others.
func (s *study) splitLibreOffice() {
	s.write("corpus.fr", s.readShared("corpus.fr.gz"))
	s.write("corpus.en", s.readShared("corpus.en.gz"))
	// Only the draw is wanted of this sweep, so its settings are the quickest.
	s.run("sweep -f corpus.fr -e corpus.en --hold-out 2000 --seed 1 --outputs held " +
		"--iterations 1 --order 1 --stack 1 --distortion-limit 0 --count 2")
	sets := s.assignSets(s.readLines("corpus.fr"), s.readLines("held/source.txt"))

	for _, ending := range []string{".fr", ".en"} {
		files := map[string][]byte{} // by set
		for i, line := range s.readLines("corpus" + ending) {
			files[sets[i]] = append(files[sets[i]], line+"\n"...)
		}
		for set, content := range files {
			s.write(set+ending, content)
		}
	}
	s.run("align -f train.fr -e train.en -o train.align")
}

// assignSets returns the set of each sentence: "dev" and "test" in turn for those
// that are held out, and "train" for the others. A sweep holds out only sentences
// that occur once, and lists them in the order of the corpus.
func (s *study) assignSets(sentences, held []string) []string {
	heldSets := [2]string{"dev", "test"}
	sets := make([]string, len(sentences))
	found := 0
	for i, sentence := range sentences {
		sets[i] = "train"
		if found < len(held) && strings.Join(strings.Fields(sentence), " ") == held[found] {
			sets[i] = heldSets[found%2]
			found++
		}
	}
	if found < len(held) {
		s.Fatalf("this held-out sentence is not in the corpus: %s", held[found])
	}
	return sets
}
