package compare_test

import (
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/compare"
	"phraselab/core/internal/compare/comparetest"
	"phraselab/core/internal/scoring"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// The model-written test set.
const (
	reference = comparetest.Reference
	weak      = comparetest.Weak
	strong    = comparetest.Strong
)

// repeated returns a set in which b beats a on three segments of every four.
func repeated(t testkit.Failer, times int) *compare.Set {
	return comparetest.SetOf(t, "ref", strings.Repeat(reference, times), "a", strings.Repeat(weak, times), "b", strings.Repeat(strong, times))
}

func TestSystemsThatHardlyDifferGetOne(t *testing.T) {
	set := comparetest.SetOf(t, "ref", reference, "a", weak, "same", weak, "nearly", strings.Replace(weak, "we go to old the", "we walk to the old old", 1))
	for _, m := range comparetest.Compared(t, set, comparetest.SettingsFor(scoring.Names(recipe.TextInput)...)).Metrics {
		for i, c := range m.Comparisons {
			if c.P != 1 || !c.Exact || c.Differing != i || c.Significant {
				t.Errorf("%s: %+v", m.Label, c)
			}
		}
	}
}

func TestDirections(t *testing.T) {
	r := comparetest.Compared(t, repeated(t, 10), comparetest.SettingsFor("TER", "length"))
	testkit.Mentions(t, r.Verdict[0], "b is significantly better than a (TER -")
	if c := r.Metrics[0].Comparisons[0]; c.Wins != 1000 || c.Interval.High >= 0 || r.Metrics[0].Metric != "TER" {
		t.Errorf("by %s: %+v", r.Metrics[0].Metric, c)
	}
	testkit.Mentions(t, r.Verdict[1], "score the same on every segment")

	set, s := comparetest.SetOf(t, "a", strings.Repeat("1\n2\n", 4), "b", strings.Repeat("2\n2,5\n", 4)), recipe.DefaultComparison()
	testkit.Mentions(t, comparetest.Compared(t, set, s).Verdict[0], "b is significantly better than a (Mean score +0.7500, p = 0.0078)")
	s.LowerIsBetter = true
	testkit.Mentions(t, comparetest.Compared(t, set, s).Verdict[0], "b is significantly worse than a")
}

func TestSettingsAreChecked(t *testing.T) {
	for want, spoil := range map[string]func(*recipe.Comparison){
		"no metric called “rouge”":          func(s *recipe.Comparison) { s.Metrics = []string{"rouge"} },
		"named twice":                       func(s *recipe.Comparison) { s.Metrics = []string{"ter", "TER"} },
		"depf does not apply to plain text": func(s *recipe.Comparison) { s.Metrics = []string{"depf"} },
		"Choose 13a, intl, char, zh or":     func(s *recipe.Comparison) { s.Tokenizer = "" },
		"trials cannot be 0":                func(s *recipe.Comparison) { s.Trials = 0 },
		"confidence cannot be 95":           func(s *recipe.Comparison) { s.Confidence = 95 },
		"no system number 3":                func(s *recipe.Comparison) { s.Baseline = 2 },
		"per-segment scores only":           func(s *recipe.Comparison) { s.LowerIsBetter = true },
	} {
		s := recipe.DefaultComparison()
		spoil(&s)
		_, err := repeated(t, 1).Compare(t.Context(), s, batch.Runner{})
		testkit.Fails(t, err, want)
	}
}

func TestSignatureGivesTheResultAgain(t *testing.T) {
	s := recipe.Comparison{
		Metrics: []string{"chrf++", "ter"}, MetricOptions: recipe.MetricOptions{Tokenizer: recipe.TokenizerInternational, Lowercase: true, TERCase: true, Normalize: true},
		Test: recipe.KoehnBootstrap, Trials: 300, Resamples: 10, Alpha: 0.001, Confidence: 0.9, Baseline: 1, AllPairs: true,
		Correction: recipe.SidakCorrection, Study: recipe.DefaultComparison().Study,
	}
	first := comparetest.Compared(t, repeated(t, 10), s)
	signed, err := compare.ParseSignature(first.Signature)
	testkit.Check(t, err)
	set := repeated(t, 10)
	if again := comparetest.Compared(t, set, signed.Settings); !reflect.DeepEqual(again, first) || set.Departures(signed, signed.Settings) != nil {
		t.Errorf("%s gives\n%+v, not\n%+v", first.Signature, again, first)
	}
	testkit.Mentions(t, testkit.Notices(repeated(t, 9).Departures(signed, signed.Settings)), "not the files")
	for _, bad := range []string{"", "nrefs:1", "seed:x", "lowercase:1", "sizes:1,x"} {
		_, err = compare.ParseSignature(bad)
		testkit.Fails(t, err, "cannot be read")
	}
}

// A call that measures no text reports its first progress from the resamples, after a third of the way.
func TestStatisticsAreKeptUntilTheirOptionsChange(t *testing.T) {
	set, s := repeated(t, 50), comparetest.SettingsFor("bleu")
	measures := func() bool {
		var shares []float64
		_, err := set.Compare(t.Context(), s, batch.Runner{Progress: func(share float64) { shares = append(shares, share) }})
		if testkit.Check(t, err); !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("progress %v", shares)
		}
		return shares[0] <= 1.0/3
	}
	first := measures()
	s.Test, s.Trials, s.Seed, s.Baseline, s.Correction, s.TERCase = recipe.ShiftBootstrap, 50, 1, 1, recipe.SidakCorrection, true
	second := measures()
	s.Lowercase = true
	if third := measures(); !first || second || !third {
		t.Errorf("measured: at first %v, for another test %v, in lower case %v", first, second, third)
	}
}

func TestACancelledCallLeavesTheSetSound(t *testing.T) {
	set, s := repeated(t, 50), comparetest.SettingsFor("ter")
	for _, at := range []float64{0, 0.4, 0.7} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := set.Compare(ctx, s, batch.Runner{Progress: func(share float64) {
			if share > at {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %v: error %v", at, err)
		}
	}
	if !reflect.DeepEqual(comparetest.Compared(t, set, s), comparetest.Compared(t, repeated(t, 50), s)) {
		t.Error("the result differs from that of a fresh set")
	}
}

func findings(t *testing.T, set *compare.Set, threads int) (*report.Calibration, *report.Power, *report.Differences) {
	s, pair, run := recipe.DefaultComparison(), recipe.SystemPair{Metric: "bleu", System: 1}, batch.Runner{Threads: threads}
	s.Study = recipe.Study{Experiments: 100, Trials: 99}
	calibration, err := set.Calibrate(t.Context(), s, pair, run)
	testkit.Check(t, err)
	power, err := set.Power(t.Context(), s, pair, run)
	testkit.Check(t, err)
	differences, err := set.Differences(t.Context(), s, pair, 2, run)
	testkit.Check(t, err)
	return calibration, power, differences
}

func TestFindings(t *testing.T) {
	calibration, power, differences := findings(t, repeated(t, 10), 1)
	if f := calibration.Rates[0]; f.Test != recipe.Randomization || f.Segments != 40 || f.TooOften || f.PValues[0] != f.Rejected.Count {
		t.Errorf("calibration: %+v", f)
	}
	// An exact test needs six differing segments for p ≤ 0.05, and ten segments have them 92% of the time.
	if power.Points[0].Detected.Count != 0 || power.Points[5].Detected.Count != 100 || power.Enough != 10 {
		t.Errorf("power: %+v", power)
	}
	testkit.Mentions(t, differences.Verdict, "b is better than a on 30 segments, worse than it on 0, and level with it on 10")
	top := differences.Segments[0]
	mended := strings.Replace(strings.Repeat(weak, 10), "we go to old the", "we walk to the old", 1)
	r := comparetest.Compared(t, comparetest.SetOf(t, "ref", strings.Repeat(reference, 10), "a", strings.Repeat(weak, 10), "b", mended), comparetest.SettingsFor("bleu"))
	if top.Line != 2 || top.SystemScore != 100 || top.Effect != r.Metrics[0].Comparisons[0].Difference || len(differences.Segments) != 2 {
		t.Errorf("the largest difference: %+v", top)
	}
	s := recipe.DefaultComparison()
	s.Study.Sizes = []int{41}
	_, err := repeated(t, 10).Calibrate(t.Context(), s, recipe.SystemPair{Metric: "bleu", System: 1}, batch.Runner{})
	testkit.Fails(t, err, "cannot be 41", "from 1 to 40")
	s.Study.Trials = 10
	_, err = repeated(t, 10).Power(t.Context(), s, recipe.SystemPair{Metric: "bleu", System: 1}, batch.Runner{})
	testkit.Fails(t, err, "p cannot get down to 0.05")
}

func commonLength(a, b []string) int {
	switch {
	case len(a) == 0 || len(b) == 0:
		return 0
	case a[0] == b[0]:
		return 1 + commonLength(a[1:], b[1:])
	}
	return max(commonLength(a[1:], b), commonLength(a, b[1:]))
}

func TestWordDifferencesAgainstBruteForce(t *testing.T) {
	words := rapid.SliceOfN(rapid.SampledFrom([]string{"ab", "ba", "é", "e\u0301s", "!"}), 1, 9)
	testkit.Property(t, func(t *rapid.T) {
		a, b := words.Draw(t, "a"), words.Draw(t, "b")
		if len(a) == len(b) {
			b = append(b, "ab")
		}
		texts := []string{" " + strings.Join(a, " "), strings.Join(b, "  ") + " "}
		set := comparetest.SetOf(t, "ref", "word", "a", texts[0], "b", texts[1])
		d, err := set.Differences(t.Context(), recipe.DefaultComparison(), recipe.SystemPair{Metric: "length", System: 1}, 1, batch.Runner{})
		testkit.Check(t, err)
		var kept [2][]string
		for k, pieces := range [][]report.DiffPiece{d.Segments[0].Baseline, d.Segments[0].System} {
			whole := ""
			for _, piece := range pieces {
				if whole += piece.Text; !piece.Changed {
					kept[k] = append(kept[k], strings.Fields(piece.Text)...)
				}
			}
			if whole != texts[k] {
				t.Fatalf("the pieces of %q make %q", texts[k], whole)
			}
		}
		if !slices.Equal(kept[0], kept[1]) || len(kept[0]) != commonLength(a, b) {
			t.Fatalf("unchanged words %q, want %d in common", kept, commonLength(a, b))
		}
	})
}

func travel[T any](t *testing.T, value *T) {
	t.Helper()
	var byGob, byJSON T
	var buffer bytes.Buffer
	testkit.Check(t, gob.NewEncoder(&buffer).Encode(value))
	testkit.Check(t, gob.NewDecoder(&buffer).Decode(&byGob))
	data, err := json.Marshal(value)
	testkit.Check(t, err)
	if testkit.Check(t, json.Unmarshal(data, &byJSON)); !reflect.DeepEqual(&byGob, value) || !reflect.DeepEqual(&byJSON, value) {
		t.Errorf("%T does not survive gob and JSON", value)
	}
}

// The test runs natively and as WebAssembly, so one hash of all figures shows that
// they have the same bits on both. It changes whenever a seed's figures do.
func TestResultsAreTheSameEverywhere(t *testing.T) {
	files := wmt17(t)[:8]
	for i := 1; i < len(files); i += 2 {
		files[i] = testkit.Head(files[i], 100)
	}
	for _, threads := range []int{1, 3} {
		set := comparetest.SetOf(t, files...)
		r, err := set.Compare(t.Context(), comparetest.SettingsFor(scoring.Names(recipe.TextInput)...), batch.Runner{Threads: threads})
		testkit.Check(t, err)
		calibration, power, differences := findings(t, set, threads)
		travel(t, r)
		travel(t, calibration)
		travel(t, power)
		travel(t, differences)
		all := fmt.Append(nil, r.Metrics, calibration.Rates, power.Points, differences.Segments)
		if got := fmt.Sprintf("%016x", hashing.Bytes(all)); got != "c55a0a9831dd40ab" {
			t.Errorf("%d threads: the results have the hash %s", threads, got)
		}
	}
}
