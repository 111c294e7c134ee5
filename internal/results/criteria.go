//go:build !js

package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"

	"phraselab/core/sigtest"
	"phraselab/internal/chart"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

const compareCommand = "compare -r test.en --tokenize none --format json "

// A criterionRow is one pruning of the table.
type criterionRow struct {
	name          string
	point         report.SweepRow
	againstPValue *report.PairTest // at the same size; nil for the p-value itself
}

// compareCriteria sweeps three criteria at equal sizes, and at each size tests
// Noise and relative entropy against the p-value.
func (s *study) compareCriteria() grid {
	output := s.run("sweep -f train.fr -e train.en --table table --lm model " +
		"--test-source test.fr --test-reference test.en " +
		"--p-value a+e,12,15,20,50,100 --noise match --entropy match --outputs swept --format json")
	swept := parse[report.Sweep](s, output)
	s.drawSweep(&swept)

	var rows []criterionRow
	for _, byPValue := range pointsBy(&swept, recipe.PValue) {
		rows = append(rows, criterionRow{name: "p-value " + byPValue.Level, point: byPValue})
		for _, criterion := range []recipe.Criterion{recipe.Noise, recipe.Entropy} {
			point := nearestInSize(pointsBy(&swept, criterion), byPValue.Entries)
			rows = append(rows, criterionRow{
				name:          "&emsp;" + criterion.Label() + " " + point.Level,
				point:         point,
				againstPValue: s.testPoints(byPValue, point),
			})
		}
	}
	correctTogether(rows)
	return criteriaGrid(swept.Rows[0], rows)
}

func pointsBy(swept *report.Sweep, criterion recipe.Criterion) []report.SweepRow {
	var points []report.SweepRow
	for _, point := range swept.Rows {
		if point.Criterion == criterion {
			points = append(points, point)
		}
	}
	return points
}

func nearestInSize(points []report.SweepRow, entries int) report.SweepRow {
	distance := func(point report.SweepRow) int { return max(point.Entries-entries, entries-point.Entries) }
	return slices.MinFunc(points, func(a, b report.SweepRow) int { return cmp.Compare(distance(a), distance(b)) })
}

// testPoints tests the difference in BLEU between the translations of two points.
func (s *study) testPoints(baseline, other report.SweepRow) *report.PairTest {
	file := func(point report.SweepRow) string {
		return fmt.Sprintf("swept/%s_%s.txt", point.Criterion, point.Level)
	}
	result := parse[report.Comparison](s, s.run(compareCommand+"-m bleu %s %s", file(baseline), file(other)))
	return &result.Metrics[0].Comparisons[0]
}

// correctTogether applies Holm's correction over all tests against the p-value,
// which were made one at a time.
func correctTogether(rows []criterionRow) {
	var tests []*report.PairTest
	var uncorrected []float64
	for _, row := range rows {
		if row.againstPValue != nil {
			tests = append(tests, row.againstPValue)
			uncorrected = append(uncorrected, row.againstPValue.P)
		}
	}
	for i, p := range sigtest.Holm(uncorrected) {
		tests[i].Corrected = p
	}
}

func criteriaGrid(unpruned report.SweepRow, rows []criterionRow) grid {
	g := grid{headings: []string{"Table", "Entries", "BLEU", "NIST", "BLEU against unpruned (p)", "against p-value (p)"}}
	add := func(name string, point report.SweepRow, againstUnpruned, againstPValue string) {
		bleu := fmt.Sprintf("%.2f", point.BLEU.Score)
		nist := fmt.Sprintf("%.3f", point.NIST.Score)
		g.rows = append(g.rows, []string{name, message.Commas(point.Entries), bleu, nist, againstUnpruned, againstPValue})
	}
	add("Unpruned", unpruned, "", "")
	for _, row := range rows {
		againstPValue := ""
		if test := row.againstPValue; test != nil {
			againstPValue = formatTest(test.Difference, test.Corrected)
		}
		add(row.name, row.point, formatTest(row.point.BLEU.Difference, row.point.BLEU.Corrected), againstPValue)
	}
	return g
}

// drawSweep saves the chart of the Experiment tab among the manual's images.
func (s *study) drawSweep(swept *report.Sweep) {
	bleu := func(point *report.SweepRow) report.SweepScore { return point.BLEU }
	picture := chart.Quality(swept, bleu, report.MetricInfo{Label: "BLEU", Decimals: 2}, nil).SVG()
	testkit.Check(s, os.WriteFile(docsPath("images/"+s.name+"-sweep.svg"), []byte(picture), 0o644))
}
