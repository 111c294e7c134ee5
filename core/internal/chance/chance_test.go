package chance_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"phraselab/core/fisher"
	"phraselab/core/internal/align"
	"phraselab/core/internal/chance"
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/random"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/table"
	"phraselab/core/prune"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

var (
	background = context.Background()
	silent     = parallel.Silent(background)
	exact      = chance.Simulation{Null: recipe.ExactNull, Threads: 2}
)

// analyse returns a table's model, and its curves under the exact null.
func analyse(t testkit.Failer, ix *cooc.Index, lines string, by recipe.Classes, extra ...recipe.Threshold) (*chance.Model, *report.NoiseCurves) {
	var collector *chance.Collector
	results := scan.NewCollector()
	_, err := scan.Read(background, enginetest.Reader(t, "table", lines), ix, scan.Options{Threads: 2, AllowMissing: true}, scan.Needs{}, func(b *scan.Batch) error {
		if results.Add(b); collector == nil {
			collector = chance.NewCollector(ix, by, b.Shape.Rules)
		}
		for i := range b.Entries {
			places := b.Entries[i].Places
			if i%3 == 0 { // as for a table that was scored earlier
				places = cooc.Places{}
			}
			collector.Add(b.Line(&b.Entries[i]), places)
		}
		return nil
	})
	testkit.Check(t, err)
	grouped, err := collector.Group(ix, 2, silent)
	testkit.Check(t, err)
	m := grouped.Model(2)
	curves, err := m.Observe(report.NewGrid(ix.Corpus.Len(), recipe.UsualDepth, extra...), results.Columns(ix.Corpus.Len()).Of, 2, silent)
	testkit.Check(t, err)
	testkit.Check(t, m.Expect(background, curves, exact, 0, silent))
	return m, curves
}

func TestEuroparlEqualsTheReference(t *testing.T) {
	source, target := testkit.Europarl(t)
	ix, lines := enginetest.Index(t, source, target), testkit.ReadShared(t, "data/europarl/phrase-table.gz")
	curves := map[string]*report.NoiseCurves{}
	for _, by := range []recipe.Classes{recipe.Cepts, recipe.SourceLength} {
		_, curves[string(by)] = analyse(t, ix, lines, by)
	}
	rows := testkit.Lines(testkit.ReadShared(t, "reference/europarl-noise.tsv"))[1:]
	testkit.Equal(t, len(rows), 128)
	for _, row := range rows {
		f := strings.Split(row, "\t")
		c := curves[f[0]]
		curve, point := c.Classes[f[1][0]-'1'], slices.Index(c.Thresholds, recipe.Threshold(f[5]))
		testkit.Equal(t, fmt.Sprint(curve.Entries, curve.Phrases[0], curve.Phrases[1], int(curve.Observed[point])), strings.Join([]string{f[2], f[3], f[4], f[6]}, " "))
		if want, _ := strconv.ParseFloat(f[7], 64); !(math.Abs(curve.Expected[point]/want-1) < 1e-6) {
			t.Errorf("%s: expected is %v", row, curve.Expected[point])
		}
	}
	for _, row := range testkit.Lines(testkit.ReadShared(t, "reference/europarl-noise-thresholds.tsv"))[1:] {
		f := strings.Split(row, "\t")
		level, _ := strconv.ParseFloat(f[1], 64)
		cut, class := curves[f[0]].Cut(recipe.NoiseLevel{Value: level}), f[2][0]-'1'
		testkit.Equal(t, fmt.Sprint(cut.Thresholds[class], "\t", cut.Kept[class]), f[3]+"\t"+f[4])
	}
	testkit.Equal(t, curves["cepts"].Cut(recipe.NoiseLevel{Value: 0.0015}).Total, 38_876)
}

// permutations calls visit with every order of items.
func permutations(items []string, fixed int, visit func()) {
	if fixed == len(items) {
		visit()
	}
	for i := fixed; i < len(items); i++ {
		items[fixed], items[i] = items[i], items[fixed]
		permutations(items, fixed+1, visit)
		items[fixed], items[i] = items[i], items[fixed]
	}
}

// Observed counts are held against a loop over S × T, and expected counts
// against the mean of that loop over every permutation of the corpus.
func TestCountsEqualBruteForce(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 5).Draw(t, "n")
		sentences := rapid.SliceOfN(rapid.StringMatching(`[abc]( [abcd]){0,3}`), n, n)
		phrases := rapid.SliceOfNDistinct(rapid.StringMatching(`[a-e]( [ab])?`), 6, 6, rapid.ID)
		sources, targets, s, tt := sentences.Draw(t, "sources"), sentences.Draw(t, "targets"), phrases.Draw(t, "S"), phrases.Draw(t, "T")
		lines := ""
		for i := range 7 {
			lines += s[i%6] + " ||| " + tt[i*5%6] + " ||| 1\n"
		}
		_, c := analyse(t, enginetest.Index(t, strings.Join(sources, "\n"), strings.Join(targets, "\n")), lines, recipe.OneClass, "0.001", "0.6931471805599453")
		beta := rapid.SampledFrom([]float64{0.001, 0.3, math.Ln2, 1.09, 1.1, math.Log(float64(max(n, 2))) - 0.001, 2.3}).Draw(t, "beta")
		point := c.Reached(beta) - 1
		count := func() (pairs float64) {
			for i := range 36 {
				counts := fisher.Table{N: n}
				for k := range n {
					a, b := strings.Count(sources[k], s[i/6]), strings.Count(targets[k], tt[i%6])
					counts.Source, counts.Target, counts.Both = counts.Source+min(1, a), counts.Target+min(1, b), counts.Both+min(1, a, b)
				}
				if prune.Reaches(counts.Score(), c.Values[point]) {
					pairs++
				}
			}
			return pairs
		}
		testkit.Equal(t, c.Classes[0].Observed[point], count())
		sum, orders := 0.0, 0.0
		permutations(targets, 0, func() { sum, orders = sum+count(), orders+1 })
		if got := c.Classes[0].Expected[point]; !(math.Abs(got-sum/orders) < 1e-9) {
			t.Fatalf("expected is %v, want %v", got, sum/orders)
		}
	})
}

func first300(t *testing.T) (source, target []string, lines string) {
	french, english := testkit.Europarl(t)
	return testkit.Lines(french)[:300], testkit.Lines(english)[:300], testkit.ReadShared(t, "reference/first300-good-turing.gz")
}

func index(t *testing.T, source, target []string) *cooc.Index {
	return enginetest.Index(t, strings.Join(source, "\n"), strings.Join(target, "\n"))
}

func TestMeanOfPermutationsConvergesOnExact(t *testing.T) {
	source, target, lines := first300(t)
	m, c := analyse(t, index(t, source, target), lines, recipe.Cepts)
	var mean report.NoiseMean
	var errors []float64
	for _, runs := range []int{4, 100} {
		for mean.Runs < runs {
			run, err := m.Simulate(background, c.Grid, chance.Simulation{Null: recipe.SentencesNull, Seed: 7}, mean.Runs, silent)
			testkit.Check(t, err)
			mean.Add(run.Counts)
		}
		total := 0.0
		for class, curve := range c.Classes {
			for _, beta := range []float64{1, 3, 5, 6} {
				point := c.Reached(beta) - 1
				got, spread := mean.At(class, point)
				if total += math.Abs(got/curve.Expected[point] - 1); runs == 100 && !(math.Abs(got-curve.Expected[point]) < 4*spread/10) {
					t.Errorf("class %d at %v: %v ± %v, but exactly %v", class, beta, got, spread, curve.Expected[point])
				}
			}
		}
		errors = append(errors, total)
	}
	if errors[1] > errors[0]/2 {
		t.Errorf("the error fell only from %v to %v", errors[0], errors[1])
	}
}

func TestNoiseIsNearOneInAShuffledCorpus(t *testing.T) {
	source, target, lines := first300(t)
	generator := random.New(1, 0)
	random.Shuffle(&generator, target)
	_, c := analyse(t, index(t, source, target), lines, recipe.SourceLength)
	checked := 0
	for class, curve := range c.Classes {
		for point := 0; curve.Observed[point] > 10_000; point++ {
			if checked++; math.Abs(c.Noise(class, point).Noise-1) > 0.15 {
				t.Fatalf("class %d at %v: Noise %v", class, c.Values[point], c.Noise(class, point))
			}
		}
	}
	cut := c.Cut(recipe.NoiseLevel{Value: 0.0015})
	testkit.Equal(t, checked > 1000 && cut.Total == 0 && len(cut.Notices) == 4, true)
}

// Section 3 of the paper: 17,379 and 22,512 singletons in 500,000 sentence
// pairs, of which 19,312 pairs meet.
func TestSingletonExample(t *testing.T) {
	source, target := slices.Repeat([]string{"x"}, 500_000), slices.Repeat([]string{"y"}, 500_000)
	var lines strings.Builder
	for i := range 22_512 {
		row := i % 17_379 // the first 19,312 stand beside a source singleton
		if i >= 19_312 {
			row = i
		}
		source[i%17_379], target[row] = fmt.Sprint("s", i%17_379), fmt.Sprint(target[row], " t", i)
		fmt.Fprintf(&lines, "s%d ||| t%d ||| 1\n", i%17_379, i)
	}
	_, c := analyse(t, index(t, source, target), lines.String(), recipe.OneClass)
	point := slices.Index(c.Thresholds, recipe.BelowAlpha)
	testkit.Equal(t, fmt.Sprintf("%v %.1f %.2f", c.Classes[0].Observed[point], c.Classes[0].Expected[point], c.Noise(0, point).Noise), "19312 782.5 0.04")
	// Benjamini and Hochberg agree here, where p is exactly e^−α.
	testkit.Equal(t, fmt.Sprintf("%.4f", c.FDR(0, point).Noise), fmt.Sprintf("%.4f", c.Noise(0, point).Noise*math.Exp(0.001)))
}

func TestOneSeedGivesOneResultOnAnyThreads(t *testing.T) {
	source, target, lines := first300(t)
	m, c := analyse(t, index(t, source, target), lines, recipe.Cepts)
	for _, null := range []recipe.Null{recipe.SentencesNull, recipe.WordsNull, recipe.RebuildNull} {
		counts := func(seed uint64, threads int) report.NoiseCounts {
			run, err := m.Simulate(background, c.Grid, chance.Simulation{Null: null, Seed: seed, Threads: threads, Room: extract.Room{Threads: threads, Memory: 1e9}}, 3, silent)
			testkit.Check(t, err)
			for side, s := range run.Corpus.Sides() {
				testkit.Equal(t, len(s.Sentence(1)), len(strings.Fields([][]string{source, target}[side][1])))
			}
			return run.Counts
		}
		one := counts(5, 1)
		if !cmp.Equal(one, counts(5, 3)) || cmp.Equal(one, counts(6, 1)) || one[0][0] == 0 {
			t.Errorf("%s: the seed, and only the seed, must decide", null)
		}
	}
}

func TestASimulatedZeroIsABound(t *testing.T) {
	testkit.Equal(t, report.NoiseRatio(0, 50, 4), report.NoiseValue{Noise: 0.005, Defined: true, Bound: true})
	testkit.Equal(t, report.NoiseRatio(3, 0, 4), report.NoiseValue{})
}

func TestClasses(t *testing.T) {
	for line, want := range map[string]string{ // cepts, source length, longer side, gaps
		"a b c ||| x y ||| 1 ||| 0-0 1-0 2-1":                                 "2 3 3 0",
		"a b ||| x y ||| 1 ||| 0-0 0-1 1-1":                                   "1 2 2 0",
		"ne ◇ plus ||| not ◇ ◇ ◇ ◇ any more ||| 1 ||| 0-0 2-5 2-6":            "2 2 3 3",
		"a b c d e ||| v w x y z ||| 1 ||| 0-4 1-3 2-2 3-1 4-0":               "4 4 4 0",
		"[X][X] de [X][X] [X] ||| [X][X] [X][X] 's [X] ||| 1 ||| 0-1 1-2 2-0": "3 1 1 2",
	} {
		e := table.Entry{Rules: strings.Contains(line, "[X]")}
		_, fault := e.Parse([]byte(line))
		var got []string
		for _, by := range []recipe.Classes{recipe.Cepts, recipe.SourceLength, recipe.LongerSide, recipe.Gaps} {
			class, _ := chance.ClassOf(by, &e, &align.CeptFinder{})
			got = append(got, strconv.Itoa(by.Number(class)))
		}
		if fault != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, %v", line, got, fault)
		}
	}
}
