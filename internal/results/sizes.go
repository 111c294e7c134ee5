//go:build !js

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"phraselab/internal/example"
	"phraselab/internal/message"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// measureMulti30kBySize also puts its figures into the program, for the lesson on translating.
func (s *study) measureMulti30kBySize() {
	for _, language := range []string{"fr", "en"} {
		for name, shared := range map[string]string{"corpus.": "train." + language + ".gz", "test.": "test." + language} {
			content, err := testkit.ReadFile(filepath.Join(testkit.SharedDir(), "data", "multi30k", shared))
			testkit.Check(s, err)
			s.write(name+language, content)
		}
	}
	data, err := json.MarshalIndent(s.measureLosses(1000, 3000, 10_000, 29_000), "", "  ")
	testkit.Check(s, err)
	path := filepath.Join(testkit.Root(), "internal", "example", "losses.json")
	testkit.Check(s, os.WriteFile(path, append(data, '\n'), 0o644))
}

func (s *study) measureEuroparlBySize() {
	const testSentences = 1000
	for _, language := range []string{"fr", "en"} {
		s.tokenize("europarl-688k/corpus."+language+".zst", "corpus."+language)
		s.tokenize("news/newstest2011."+language+".gz", "news."+language)
		s.copyStart("news."+language, "test."+language, testSentences)
	}
	s.measureLosses(1000, 3000, 10_000, 30_000, 100_000, 688_031)
}

// measureLosses prunes at α + ε the tables of the first so many sentence pairs of the corpus.
func (s *study) measureLosses(sizes ...int) []example.Loss {
	g := grid{headings: []string{
		"Sentence pairs", "Entries", "BLEU", "Kept at a+e", "Change (p)", "With words kept", "Change (p)",
	}}
	var losses []example.Loss
	for _, size := range sizes {
		loss := s.measureLoss(size)
		losses = append(losses, loss)
		whole := loss.Whole
		row := []string{message.Commas(size), message.Commas(whole.Entries), fmt.Sprintf("%.2f", whole.BLEU)}
		for _, trial := range []example.Trial{loss.Pruned, loss.WordsKept} {
			row = append(row, message.Percent(trial.Entries, whole.Entries), formatTest(trial.BLEU-whole.BLEU, trial.P))
		}
		g.rows = append(g.rows, row)
	}
	s.publish("sizes", g)
	return losses
}

func (s *study) tokenize(shared, name string) {
	link := filepath.Base(shared)
	testkit.Check(s, os.Symlink(filepath.Join(testkit.SharedDir(), "data", shared), filepath.Join(s.dir, link)))
	s.run("tokenize --lowercase -o %s %s", name, link)
}

func (s *study) copyStart(from, to string, lines int) {
	content, err := os.ReadFile(filepath.Join(s.dir, from))
	testkit.Check(s, err)
	s.write(to, []byte(testkit.Head(string(content), lines)))
}

func (s *study) measureLoss(size int) example.Loss {
	s.copyStart("corpus.fr", "train.fr", size)
	s.copyStart("corpus.en", "train.en", size)
	s.run("lm -o model train.en")
	s.run("extract -f train.fr -e train.en -o whole")
	s.run("prune -f train.fr -e train.en -o pruned whole")
	s.run("prune -f train.fr -e train.en --keep-words -o words whole")
	tables := []string{"whole", "pruned", "words"}
	for _, table := range tables {
		s.run("translate --table %s --lm model -o %s.out test.fr", table, table)
	}
	bleu := parse[report.Comparison](s, s.run(compareCommand+"-m bleu whole.out pruned.out words.out")).Metrics[0]
	trial := func(i int) example.Trial {
		test, _ := bleu.Find(0, i)
		return example.Trial{Entries: s.countLines(tables[i]), BLEU: bleu.Scores[i].Score, P: test.Corrected}
	}
	return example.Loss{Sentences: size, Whole: trial(0), Pruned: trial(1), WordsKept: trial(2)}
}

func (s *study) countLines(name string) int {
	content, err := os.ReadFile(filepath.Join(s.dir, name))
	testkit.Check(s, err)
	return bytes.Count(content, []byte{'\n'})
}
