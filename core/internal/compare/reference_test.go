package compare_test

import (
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/compare"
	"phraselab/core/internal/compare/comparetest"
	"phraselab/core/internal/evalfile"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

func sharedFile(t testing.TB, name string) *evalfile.File {
	f, err := comparetest.Read(t, name, testkit.ReadShared(t, "data/"+name), recipe.InputOptions{})
	testkit.Check(t, err)
	return f
}

// wmt17 returns the reference and the six systems, LIUM-NMT first.
func wmt17(t testing.TB) (files []string) {
	for _, name := range []string{"reference", "LIUM-NMT", "FBK", "KIT", "LMU-nmt-single", "online-B", "uedin-nmt"} {
		files = append(files, name+".de", testkit.ReadShared(t, "data/wmt17-en-de/"+name+".de"))
	}
	return files
}

// The p-values are NumPy's, from 400,000 shuffles and 100,000 resamples.
func TestReferencePValues(t *testing.T) {
	set, s := comparetest.SetOf(t, wmt17(t)...), comparetest.SettingsFor("bleu")
	rows := testkit.Lines(testkit.ReadShared(t, "reference/significance.tsv"))[1:]
	for _, c := range []struct {
		test                 recipe.Test
		column, ours, theirs int
	}{{recipe.Randomization, 4, 100_000, 400_000}, {recipe.ShiftBootstrap, 5, 20_000, 100_000}} {
		s.Test, s.Trials = c.test, c.ours
		r := comparetest.Compared(t, set, s)
		for _, row := range rows {
			cells := strings.Split(row, "\t")
			number := func(column int) float64 {
				x, err := strconv.ParseFloat(cells[column], 64)
				testkit.Check(t, err)
				return x
			}
			got, ok := r.Metrics[0].Find(slices.Index(r.Systems, path.Base(cells[0])), slices.Index(r.Systems, path.Base(cells[1])))
			tolerance := 3*got.PError*math.Sqrt(1+float64(c.ours)/float64(c.theirs)) + 0.00005
			if !ok || math.Abs(got.P-number(c.column)) > tolerance || math.Abs(got.Difference-number(3)) > 1e-4 {
				t.Errorf("%s: %s gives a difference of %v and p = %v ± %v", row, c.test, got.Difference, got.P, got.PError)
			}
		}
	}
}

// The figures are those that MultEval publishes for its example.
func TestMultEval(t *testing.T) {
	var systems []evalfile.System
	for _, name := range []string{"baseline", "sys1"} {
		system := evalfile.System{Name: name}
		for run := range 3 {
			system.Runs = append(system.Runs, sharedFile(t, "multeval/"+name+".run"+strconv.Itoa(run)+".en"))
		}
		systems = append(systems, system)
	}
	set, err := compare.Prepare(t.Context(), evalfile.Given{References: []*evalfile.File{sharedFile(t, "multeval/reference.en")}, Systems: systems}, compare.Options{})
	testkit.Check(t, err)
	s := comparetest.SettingsFor("bleu")
	s.Tokenizer, s.Trials = recipe.TokenizerNone, 1000
	r := comparetest.Compared(t, set, s)
	for i, want := range [][3]float64{{185, 3, 1}, {188, 3, 3}} {
		score := r.Metrics[0].Scores[i]
		if got := [3]float64{math.Round(10 * score.Score), math.Round(10 * score.SSel), math.Round(10 * score.SOpt)}; got != want {
			t.Errorf("%s: %+v, want tenths %v", r.Systems[i], score, want)
		}
	}
	testkit.Mentions(t, r.Verdict[0], "runs vary so much that this could be chance")
	testkit.Equal(t, r.Metrics[0].Comparisons[0].Significant, false)

	s.Test = recipe.MultEval
	r = comparetest.Compared(t, set, s)
	testkit.Mentions(t, r.Verdict[0], "sys1 is significantly better than baseline")
	testkit.Mentions(t, testkit.Notices(r.Notices), "far too many differences")
}

func TestVerdictsOnWMT17(t *testing.T) {
	set, s := comparetest.SetOf(t, wmt17(t)...), comparetest.SettingsFor("bleu")
	r := comparetest.Compared(t, set, s)
	testkit.Mentions(t, r.Verdict[0], "uedin-nmt.de is significantly better than LIUM-NMT.de.",
		"KIT.de differs from LIUM-NMT.de only before the correction", "FBK.de, LMU-nmt-single.de and online-B.de do not differ")
	if len(r.Notices) > 0 {
		t.Errorf("notices on clean files: %v", r.Notices)
	}
	s.AllPairs, s.Baseline = true, 2
	all := comparetest.Compared(t, set, s)
	testkit.Mentions(t, all.Verdict[0], "of 15 pairs", "uedin-nmt.de is significantly better than every other system")
	there, _ := r.Metrics[0].Find(0, 2)
	if back, _ := all.Metrics[0].Find(0, 2); back.P != there.P || back.Difference != -there.Difference || back.Wins != there.Losses {
		t.Errorf("the roles of two systems change their comparison: %+v and %+v", there, back)
	}
	s.Trials = 100
	testkit.Mentions(t, testkit.Notices(comparetest.Compared(t, set, s).Notices), "with 100 trials, no difference can be significant")
	s.Trials, s.Alpha, s.Correction = 10_000, 0.02, recipe.NoCorrection
	testkit.Mentions(t, testkit.Notices(comparetest.Compared(t, set, s).Notices), "another seed could change the verdict on LIUM-NMT.de against KIT.de")
}

func BenchmarkSixSystems(b *testing.B) {
	files := wmt17(b)
	for b.Loop() {
		_, err := comparetest.SetOf(b, files...).Compare(b.Context(), recipe.DefaultComparison(), batch.Runner{})
		testkit.Check(b, err)
	}
}
