//go:build !js

package main

import (
	"fmt"
	"os"
	"slices"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/core/sweep"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
	"phraselab/internal/ui/chart"
)

const compareCommand = "compare -r test.en --tokenize none --format json "

// tested writes a difference with its corrected p, in bold if that is significant.
func tested(difference, p float64) string {
	s := fmt.Sprintf("%+.2f (%s)", difference, compare.FormatP(p))
	if sigtest.Rejects(p, 0.05) {
		return "**" + s + "**"
	}
	return s
}

// criteria sweeps three criteria at equal sizes, and tests the second and the
// third against the first at each.
func (s *study) criteria() [][]string {
	report := parse[sweep.Report](s, s.run("sweep -f train.fr -e train.en --table table --lm model --test-source test.fr --test-reference test.en "+
		"--p-value a+e,12,15,20,50,100 --noise match --entropy match --outputs swept --format json"))
	s.draw(&report)
	whole := report.Rows[0]
	describe := func(name string, r sweep.Row) []string {
		return []string{name, message.Commas(r.Entries), fmt.Sprintf("%.2f", r.BLEU.Score), fmt.Sprintf("%.3f", r.NIST.Score), tested(r.BLEU.Difference, r.BLEU.Corrected), ""}
	}
	rows := [][]string{{"Table", "Entries", "BLEU", "NIST", "BLEU against unpruned (p)", "against p-value (p)"}, describe("Unpruned", whole)}
	rows[1][4] = ""
	var rivals []int // rows
	var differences, ps []float64
	for _, plain := range of(&report, prune.PValue) {
		rows = append(rows, describe("p-value "+plain.Level, plain))
		for _, by := range []prune.Criterion{prune.Noise, prune.Entropy} {
			distance := func(r sweep.Row) int { return max(r.Entries-plain.Entries, plain.Entries-r.Entries) }
			rival := slices.MinFunc(of(&report, by), func(a, b sweep.Row) int { return distance(a) - distance(b) })
			result := parse[compare.Result](s, s.run(compareCommand+"-m bleu swept/p-value_%s.txt swept/%s_%s.txt", plain.Level, by, rival.Level))
			test := result.Metrics[0].Comparisons[0]
			rivals, differences, ps = append(rivals, len(rows)), append(differences, test.Difference), append(ps, test.P)
			rows = append(rows, describe("&emsp;"+by.Label()+" "+rival.Level, rival))
		}
	}
	for i, p := range sigtest.Holm.Apply(ps) {
		rows[rivals[i]][5] = tested(differences[i], p)
	}
	return rows
}

func of(r *sweep.Report, by prune.Criterion) []sweep.Row {
	return slices.DeleteFunc(slices.Clone(r.Rows), func(row sweep.Row) bool { return row.Criterion != by })
}

func (s *study) draw(r *sweep.Report) {
	c := chart.Quality(r, func(row *sweep.Row) sweep.Score { return row.BLEU }, compare.Measure{Label: "BLEU", Decimals: 2}, nil)
	testkit.Check(s, os.WriteFile(docs("images/"+s.name+"-sweep.svg"), []byte(c.SVG()), 0o644))
}
