//go:build !js

package main

import (
	"bytes"
	"fmt"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/report"
)

// tuningRuns is how often each table is tuned, with the seeds from 1 up.
const tuningRuns = 3

// A variant is one way to make the phrase table.
type variant struct {
	name  string
	table []byte
}

func countEntries(table []byte) int { return bytes.Count(table, []byte{'\n'}) }

// makeVariants returns the tables to tune, the unpruned one first.
func (s *study) makeVariants() []variant {
	const corpus = "-f train.fr -e train.en "
	pruned := s.run("prune " + corpus + "-l a+e table")
	unpruned := s.run("prune -l 0 table")
	percentKept := 100 * float64(countEntries(pruned)) / float64(countEntries(unpruned))
	return []variant{
		{name: "Unpruned", table: unpruned},
		{name: "With flexibility", table: s.run("extract " + corpus + "-a train.align --flexibility")},
		{name: "With Kneser-Ney smoothing", table: s.run("extract " + corpus + "-a train.align --smoothing kneser-ney")},
		{name: "With −ln p as a feature", table: s.run("prune " + corpus + "-l 0 --score-feature table")},
		{name: "Pruned at a+e", table: pruned},
		{name: "Pruned by relative entropy", table: s.run("prune --entropy %.6f%% table", percentKept)},
	}
}

// tuneAndTranslate returns the files with each run's translation of the test set.
func (s *study) tuneAndTranslate(system int, table []byte) []string {
	s.write("tuned-table", table)
	var files []string
	for seed := 1; seed <= tuningRuns; seed++ {
		file := fmt.Sprintf("system%d.run%d", system, seed)
		s.run("tune --table tuned-table --lm model -f dev.fr -r dev.en --seed %d -o weights", seed)
		s.run("translate --table tuned-table --lm model --weights weights -o %s test.fr", file)
		files = append(files, file)
	}
	return files
}

// compareTunedTables tunes each variant several times, and tests it against the first.
func (s *study) compareTunedTables() grid {
	variants := s.makeVariants()
	var systems []string
	for i, v := range variants {
		runs := s.tuneAndTranslate(i, v.table)
		systems = append(systems, strings.Join(runs, ",")) // as compare takes the runs of one system
	}
	result := parse[report.Comparison](s, s.run(compareCommand+"-m bleu,nist %s", strings.Join(systems, " ")))
	return tunedGrid(variants, result.Metrics[0], result.Metrics[1])
}

func tunedGrid(variants []variant, bleu, nist report.MetricResult) grid {
	const unpruned = 0
	g := grid{headings: []string{
		"Table", "Entries", "BLEU", "s_opt", "NIST", "BLEU against unpruned (larger p)", "95% interval",
	}}
	for i, v := range variants {
		var difference, interval string
		if test, ok := bleu.Find(unpruned, i); ok && i != unpruned {
			difference = formatTest(test.Difference, max(test.Corrected, test.Runs.Corrected)) // it must pass both
			interval = fmt.Sprintf("%+.2f to %+.2f", test.Interval.Low, test.Interval.High)
		}
		g.rows = append(g.rows, []string{
			v.name,
			message.Commas(countEntries(v.table)),
			bleu.Format(bleu.Scores[i].Score),
			bleu.Format(bleu.Scores[i].SOpt),
			fmt.Sprintf("%.3f", nist.Scores[i].Score),
			difference,
			interval,
		})
	}
	return g
}
