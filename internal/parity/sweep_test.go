package parity_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"phraselab/core"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// A sweep is the settings of an experiment. What is zero is left to each door's default.
type sweep struct {
	protocol.Setup
	weightsFile string // that has Setup.Weights
	levels      levels
	classes     recipe.Classes
	floor       float64
}

// quickSweep has a narrow search. Without a hold-out, it takes the dataset's test set.
func quickSweep(holdOut int, at levels) sweep {
	return sweep{Setup: protocol.Setup{HoldOut: holdOut, Search: recipe.Search{Stack: 3}}, levels: at}
}

// pointsOf returns the figures of a report as the API has them.
func pointsOf(swept *report.Sweep) []core.SweepPoint {
	var points []core.SweepPoint
	for i, row := range swept.Rows {
		split := func(s report.SweepScore) (core.Score, core.Test) {
			return core.Score{Score: s.Score, Interval: core.Interval(s.Interval)}, core.Test{
				System:      i,
				Difference:  s.Difference,
				Interval:    core.Interval(s.Change),
				P:           s.P,
				Corrected:   s.Corrected,
				Significant: s.Significant,
			}
		}
		point := core.SweepPoint{Criterion: core.Criterion(row.Criterion), Level: row.Level, Entries: row.Entries}
		point.BLEU, point.BLEUTest = split(row.BLEU)
		point.NIST, point.NISTTest = split(row.NIST)
		for _, threshold := range row.Thresholds {
			point.Thresholds = append(point.Thresholds, string(threshold))
		}
		points = append(points, point)
	}
	return points
}

// sweepAlike holds the doors to one sweep, in which each point removes some entries and
// keeps some, and pruning changes BLEU.
func (d doors) sweepAlike(t *testing.T, s sweep) *core.SweepResult {
	t.Helper()
	want, err := d.api.sweep(s)
	testkit.Check(t, err)
	whole, others := want.Points[0], want.Points[1:]
	prunesNothingOrAll := func(p core.SweepPoint) bool { return p.Entries == 0 || p.Entries == whole.Entries }
	changesBLEU := func(p core.SweepPoint) bool { return p.BLEU.Score != whole.BLEU.Score }
	isChosen := len(s.levels) > 0 // the usual levels go too high for a small corpus
	if isChosen && slices.ContainsFunc(others, prunesNothingOrAll) || !slices.ContainsFunc(others, changesBLEU) {
		t.Fatalf("this tests little: %.3000v", want.Points)
	}

	fromCommand, err := d.command.sweep(s)
	testkit.Check(t, err)
	agree(t, "the command", want.Points, pointsOf(fromCommand), cmpopts.IgnoreFields(core.SweepPoint{}, "Outputs"))
	agree(t, "the command", want.Verdict, fromCommand.Verdict())
	for _, point := range others {
		written := read(t, filepath.Join(outputsFolder, string(point.Criterion)+"_"+point.Level+".txt"))
		agree(t, "the command", point.Outputs, testkit.Lines(written))
	}

	d.page.beforeAndAfterReload(func(door string, page *page) {
		got, rounds, err := page.sweep(s)
		testkit.Check(t, err)
		// The two reports have a few figures that the API leaves out.
		if diff := cmp.Diff(fromCommand.Rows, got.Report.Rows, cmpopts.IgnoreFields(report.SweepRow{}, "Step")); diff != "" {
			t.Fatalf("(- the command and the API, + %s)\n%.3000s", door, diff)
		}
		if page != d.page && rounds > 0 {
			t.Fatalf("%d points were not stored", rounds)
		}
	})
	return want
}

func TestASweepByEachCriterion(t *testing.T) {
	inExample(t)
	d := open(t, built("phrases", phrases).withTestSet())
	at := levels{}
	for _, by := range recipe.Criteria() {
		at[by] = valueOf(t, by) + ", 20%, " + recipe.Match
	}
	at[recipe.PValue] = "8, 20%"
	at[recipe.Noise] += ", 1e-15"
	points := d.sweepAlike(t, quickSweep(0, at)).Points

	for _, by := range recipe.Criteria() {
		if !slices.ContainsFunc(points, func(p core.SweepPoint) bool { return p.Criterion == core.Criterion(by) }) {
			t.Errorf("%s has no point", by)
		}
	}
	for _, point := range points[1:] { // and each is the table that pruning gives
		result, err := d.api.prune(pruning{levels: levels{recipe.Criterion(point.Criterion): point.Level}})
		testkit.Check(t, err)
		testkit.Equal(t, result.Kept, point.Entries)
	}
}

func TestSweepsOfEachKindOfTable(t *testing.T) {
	inExample(t)
	const holdOut = 15
	at := levels{recipe.PValue: "a+e", recipe.FDR: recipe.Match, recipe.Entropy: "20%"}
	everything := recipe.Extraction{Kind: recipe.Phrases, MaxLength: 2, Smoothing: recipe.GoodTuring, Flexibility: true}

	for _, d := range []dataset{
		built("smoothed", smoothed),
		built("flexible", flexible),
		built("short, smoothed and flexible", everything),
		built("gapless", gapless),
		built("phrases", phrases).withAlignment(t),
		inOneFile(t),
		built("gapless", gapless).withTestSet(),
		given(t, "gapless", gapless).withTestSet(),
		given(t, "flexible", flexible).withTestSet(),
		bare(t).withTestSet(),
	} {
		t.Run(d.name, func(t *testing.T) {
			s := quickSweep(holdOut, at)
			if d.hasTestSet {
				s.HoldOut = 0
			}
			open(t, d).sweepAlike(t, s)
		})
	}
}

func TestAGivenTableIsBuiltAnewForAHoldOut(t *testing.T) {
	inExample(t)
	s := quickSweep(15, levels{recipe.PValue: "a+e"})
	for _, d := range []dataset{given(t, "phrases", phrases), given(t, "gappy", gappy).withAlignment(t)} {
		t.Run(d.name, func(t *testing.T) {
			doors := open(t, d)
			result := doors.sweepAlike(t, s)
			notice := d.Table + " has seen the held-out sentences"
			if !slices.ContainsFunc(result.Notices, func(m core.Message) bool { return strings.HasPrefix(m.Problem, notice) }) {
				t.Errorf("the API's notices are %v", result.Notices)
			}
			fromPage, _, err := doors.page.sweep(s)
			testkit.Check(t, err)
			testkit.Mentions(t, testkit.Notices(fromPage.Notices), notice)

			d.Table = ""
			withoutTable, err := openAPI(t, d).sweep(s)
			testkit.Check(t, err)
			agree(t, "the API without the table", result.Points, withoutTable.Points)
		})
	}
}

func TestTheSettingsOfASweep(t *testing.T) {
	inExample(t)
	d := open(t, built("phrases", phrases))
	d.sweepAlike(t, sweep{Setup: protocol.Setup{HoldOut: 4}}) // all else is each door's default

	const weights = "Distortion0= 0.01\nLM0= 0.9\nWordPenalty0= -0.5\nPhrasePenalty0= 0.1\nTranslationModel0= 0.1 0.3 0.1 0.3\n"
	write(t, "weights", weights)
	plain := quickSweep(15, levels{recipe.Noise: valueOf(t, recipe.Noise), recipe.Entropy: valueOf(t, recipe.Entropy)})
	before := d.sweepAlike(t, plain)
	for name, change := range map[string]func(*sweep){
		"seed":       func(s *sweep) { s.Seed = 2 },
		"order":      func(s *sweep) { s.Order = 1 },
		"stack":      func(s *sweep) { s.Search.Stack = 1 },
		"distortion": func(s *sweep) { s.Search.Distortion = 1 },
		"options":    func(s *sweep) { s.Search.Options = 1 },
		"classes":    func(s *sweep) { s.classes = recipe.OneClass },
		"floor":      func(s *sweep) { s.floor = -2 },
		"weights": func(s *sweep) {
			s.Weights = weights
			s.weightsFile = "weights"
		},
	} {
		t.Run(name, func(t *testing.T) {
			changed := plain
			change(&changed)
			if cmp.Equal(d.sweepAlike(t, changed).Points, before.Points) {
				t.Fatal("the setting changes nothing, and so tests little")
			}
		})
	}
}

func TestSweepsRefuseRulesAndGapsAlike(t *testing.T) {
	inExample(t)
	for _, c := range []struct {
		dataset dataset
		holdOut int
		words   string
	}{
		{built("rules", rules).withTestSet(), 0, "hierarchical rules"},
		{built("rules", rules), 15, "hierarchical rules"},
		{given(t, "rules", rules).withTestSet(), 0, "hierarchical rules"},
		{given(t, "rules", rules), 15, "hierarchical rules"},
		{built("gappy", gappy).withTestSet(), 0, "only contiguous"},
		{built("gappy", gappy), 15, "only contiguous"},
		{given(t, "gappy", gappy).withTestSet(), 0, "only contiguous"},
		{built("phrases", phrases), 150, "cannot be held out"},
	} {
		t.Run(c.dataset.name, func(t *testing.T) {
			d := open(t, c.dataset)
			s := quickSweep(c.holdOut, levels{recipe.PValue: "a+e"})
			_, fromAPI := d.api.sweep(s)
			_, fromCommand := d.command.sweep(s)
			d.page.beforeAndAfterReload(func(_ string, page *page) {
				_, _, fromPage := page.sweep(s)
				refuseAlike(t, c.words, fromAPI, fromCommand, fromPage)
			})
		})
	}
}
