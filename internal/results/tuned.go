//go:build !js

package main

import (
	"bytes"
	"fmt"
	"strings"

	"phraselab/internal/core/compare"
	"phraselab/internal/message"
)

const runs = 3

// tuned tunes several tables several times each, and tests them against the first.
func (s *study) tuned() [][]string {
	const corpus = "-f train.fr -e train.en "
	pruned := s.run("prune " + corpus + "-l a+e table")
	whole := s.run("prune -l 0 table")
	entries := func(table []byte) int { return bytes.Count(table, []byte{'\n'}) }
	systems := []struct {
		name  string
		table []byte
	}{
		{"Unpruned", whole},
		{"With flexibility", s.run("extract " + corpus + "-a train.align --flexibility")},
		{"With Kneser-Ney smoothing", s.run("extract " + corpus + "-a train.align --smoothing kneser-ney")},
		{"With −ln p as a feature", s.run("prune " + corpus + "-l 0 --score-feature table")},
		{"Pruned at a+e", pruned},
		{"Pruned by relative entropy", s.run("prune --entropy %.6f%% table", 100*float64(entries(pruned))/float64(entries(whole)))},
	}
	var outputs []string
	for i, system := range systems {
		s.write("tuned-table", system.table)
		var files []string
		for seed := 1; seed <= runs; seed++ {
			files = append(files, fmt.Sprintf("system%d.run%d", i, seed))
			s.run("tune --table tuned-table --lm model -f dev.fr -r dev.en --seed %d -o weights", seed)
			s.run("translate --table tuned-table --lm model --weights weights -o %s test.fr", files[seed-1])
		}
		outputs = append(outputs, strings.Join(files, ","))
	}
	result := parse[compare.Result](s, s.run(compareCommand+"-m bleu,nist %s", strings.Join(outputs, " ")))
	bleu, nist := result.Metrics[0], result.Metrics[1]
	rows := [][]string{{"Table", "Entries", "BLEU", "s_opt", "NIST", "BLEU against unpruned (p)", "95% interval"}}
	for i, system := range systems {
		row := []string{system.name, message.Commas(entries(system.table)), bleu.Format(bleu.Scores[i].Score), bleu.Format(bleu.Scores[i].SOpt), fmt.Sprintf("%.3f", nist.Scores[i].Score), "", ""}
		if test, ok := bleu.Find(0, i); ok && i > 0 {
			row[5], row[6] = tested(test.Difference, test.Corrected), fmt.Sprintf("%+.2f to %+.2f", test.Interval.Low, test.Interval.High)
		}
		rows = append(rows, row)
	}
	return rows
}
