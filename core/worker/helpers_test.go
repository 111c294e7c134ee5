package worker_test

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"phraselab/core/worker"
	limits "phraselab/core/worker/internal/call"
	"phraselab/internal/example"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/storage"
	"phraselab/internal/testkit"
)

// A crew starts helpers that live in this process. Each answers at once, so it gets all that it can be given.
type crew struct {
	started, stopped int
	answered         map[string]int // by method
	// before, if not nil, is called before each answer. If it returns false, the helper dies.
	before func(method string) bool
}

type crewMember struct {
	*crew
	worker *worker.Worker
}

func (m crewMember) Send(sent protocol.Call, done func(protocol.Reply)) {
	if m.before != nil && !m.before(sent.Method) {
		done(protocol.Reply{Failure: &protocol.Failure{Text: "out of memory"}})
		return
	}
	sent.Body = slices.Clone(sent.Body)
	reply := m.worker.Serve(context.Background(), sent, func(protocol.Progress) {})
	if reply.Failure == nil && len(reply.Body) > 0 {
		m.answered[sent.Method]++
	}
	done(reply)
}

func (m crewMember) Stop() { m.stopped++ }

// withHelpers returns a fixture that shares even the least work with so many helpers.
func withHelpers(t *testing.T, helpers int) (*fixture, *crew) {
	work, idle := limits.LeastSharedWork, limits.HelpersIdle
	limits.LeastSharedWork, limits.HelpersIdle = 0, 1<<62
	defer func() { limits.LeastSharedWork, limits.HelpersIdle = work, idle }()

	c := &crew{answered: map[string]int{}}
	device := protocol.Device{Cores: 1 + helpers, Memory: 8e9, StartHelper: func() protocol.Helper {
		c.started++
		return crewMember{crew: c, worker: worker.New(nil, protocol.NewBytesWriter, nil, protocol.Device{})}
	}}
	return onDevice(t, device), c
}

func onDevice(t *testing.T, device protocol.Device) *fixture {
	f := &fixture{T: t, store: &storage.Memory{}}
	f.worker = worker.New(f.store, protocol.NewBytesWriter, nil, device)
	return f
}

// smallCorpus returns the start of the built-in example. Its table has a few dozen batches.
func smallCorpus() (source, target string) {
	head := func(text []byte) string { return strings.Join(strings.SplitAfter(string(text), "\n")[:500], "") }
	sourceText, targetText := example.Corpus("train")
	return head(sourceText), head(targetText)
}

func (f *fixture) build(source, target string) string {
	f.Helper()
	request, blobs := f.identify("corpus.fr", source, "corpus.en", target)
	request.Recipe = recipe.DefaultDataset()
	request.Recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
	return call(f, protocol.Import, request, blobs...).ID
}

func (f *fixture) part(id, name string) string {
	f.Helper()
	part, err := f.store.Part(f.Context(), id, name)
	testkit.Check(f, err)
	return string(part.(protocol.Bytes))
}

// everythingShared does each kind of work that helpers take part in, and returns the results by name.
func everythingShared(f *fixture) map[string]any {
	id := f.build(smallCorpus())
	results := map[string]any{}
	for _, name := range []string{"alignment", "table", "scores"} {
		results[name] = f.part(id, name)
	}

	for _, null := range []recipe.Null{recipe.SentencesNull, recipe.WordsNull, recipe.RebuildNull} {
		const wanted = 3
		var runs []protocol.Shuffled
		for len(runs) < wanted {
			request := protocol.ShuffleRequest{Null: null, Seed: 7, Run: len(runs), More: wanted - len(runs) - 1}
			request.Dataset = id
			runs = append(runs, call(f, protocol.Shuffle, request)...)
		}
		results[fmt.Sprint("shuffles of ", null)] = runs
	}

	sweep := protocol.SweepRequest{Experiment: protocol.Experiment{Dataset: id, Setup: protocol.UsualSetup()}, Plan: recipe.DefaultPlan()}
	sweep.HoldOut = 30
	for sweep.Round = 1; sweep.Round <= 3; sweep.Round++ {
		results[fmt.Sprint("sweep ", sweep.Round)] = call(f, protocol.RunSweep, sweep)
	}

	comparison := protocol.CompareRequest{Set: protocol.ExampleSetID, Settings: protocol.UsualCompareSettings()}
	for _, test := range []recipe.Test{recipe.Randomization, recipe.KoehnBootstrap, recipe.RandomizedTukey} {
		comparison.Settings.Test = test
		results[string(test)] = call(f, protocol.Compare, comparison)
	}
	comparison.Settings.Test = recipe.Randomization
	pair := protocol.PairRequest{CompareRequest: comparison, Pair: recipe.SystemPair{Metric: recipe.BLEU, System: 1}}
	results["calibration"] = call(f, protocol.Calibrate, pair)
	results["power"] = call(f, protocol.Power, pair)
	return results
}

func sameResults(t *testing.T, got, want map[string]any) {
	t.Helper()
	for name := range want {
		if !reflect.DeepEqual(got[name], want[name]) {
			t.Errorf("%s differs:\n%.500v\nwant:\n%.500v", name, fmt.Sprint(got[name]), fmt.Sprint(want[name]))
		}
	}
}

func TestResultsDoNotDependOnHelpers(t *testing.T) {
	alone, _ := withHelpers(t, 0)
	want := everythingShared(alone)
	pieces := []string{
		"help: align in one direction", "help: count in a shuffled corpus", "help: run trials",
		"help: score a batch", "help: translate sentences",
	}
	for _, helpers := range []int{1, 3} {
		t.Run(fmt.Sprint(helpers), func(t *testing.T) {
			f, c := withHelpers(t, helpers)
			sameResults(t, everythingShared(f), want)
			testkit.Equal(t, cmp.Diff(slices.Sorted(maps.Keys(c.answered)), pieces), "")
			testkit.Equal(t, c.started, helpers) // so none has failed, and been replaced
		})
	}
	t.Run("that die", func(t *testing.T) {
		f, c := withHelpers(t, 3)
		calls := 0
		c.before = func(string) bool { calls++; return calls%7 != 0 }
		sameResults(t, everythingShared(f), want)
		testkit.Equal(t, c.stopped > 10 && len(c.answered) > 0, true)
	})
}

func TestFaultsInATableAreToldAlikeWithHelpers(t *testing.T) {
	source, target := smallCorpus()
	builder, _ := withHelpers(t, 0)
	lines := strings.SplitAfter(builder.part(builder.build(source, target), "table"), "\n")
	late := len(lines) * 3 / 4
	with := func(line string) string { return strings.Join(slices.Insert(slices.Clone(lines), late, line), "") }
	for name, c := range map[string]struct {
		table   string
		skipBad bool
		says    string
	}{
		"malformed":  {table: with("no separator\n"), says: fmt.Sprint(late + 1)},
		"skipped":    {table: with("no separator\n"), skipBad: true, says: "1 malformed line was"},
		"odd scores": {table: with("le ||| the ||| 1\n"), says: "this entry has 1 score"},
		"missing":    {table: with("xyzzy ||| the ||| 1 1 1 1\n\n"), says: "xyzzy"},
		"unsorted":   {table: with(lines[0])},
		"untestable": {table: with("<s> [X] ||| <s> [S] ||| 1 1 1 1\n")},
		"cut off":    {table: testkit.Gzip(t, with(""))[:len(lines)*8], says: "cut off"},
	} {
		outcome := func(helpers int) string {
			f, crew := withHelpers(t, helpers)
			request, blobs := f.identify("fr", source, "en", target, "table", c.table)
			request.Recipe.Prepare = recipe.Preparation{Tokenize: true, Lowercase: true}
			request.SkipBad = c.skipBad
			imported, failure := try(f, protocol.Import, request, blobs...)
			testkit.Equal(t, crew.answered["help: score a batch"] > 0, helpers > 0)
			if failure != nil {
				return fmt.Sprint(*failure)
			}
			record := imported.Listing.Datasets[0]
			return fmt.Sprint(record.Report, record.Sources, f.part(imported.ID, "scores"))
		}
		want := outcome(0)
		if !strings.Contains(strings.ReplaceAll(want, ",", ""), c.says) || outcome(3) != want {
			t.Errorf("%s: got %.300q\nalone: %.300q", name, outcome(3), want)
		}
	}
}

func TestCancelStopsTheHelpers(t *testing.T) {
	f, c := withHelpers(t, 3)
	ctx, cancel := context.WithCancel(t.Context())
	c.before = func(method string) bool {
		if method == "help: score a batch" {
			cancel()
		}
		return true
	}
	source, target := smallCorpus()
	request, blobs := f.identify("corpus.fr", source, "corpus.en", target)
	request.Recipe = recipe.DefaultDataset()
	reply := f.worker.Serve(ctx, protocol.Import.Call(request, blobs...), func(protocol.Progress) {})
	testkit.Mentions(t, reply.Failure.Text, "canceled")
	testkit.Equal(t, c.stopped, 3)
	testkit.Equal(t, len(call(f, protocol.List, false).Datasets), 0)
}

func TestTheExampleStartsNoHelper(t *testing.T) {
	f := onDevice(t, protocol.Device{Cores: 8, StartHelper: func() protocol.Helper { panic("a helper was started") }})
	call(f, protocol.Example, false)
	call(f, protocol.Compare, protocol.CompareRequest{Set: protocol.ExampleSetID, Settings: protocol.UsualCompareSettings()})
}
