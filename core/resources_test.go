package core_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"phraselab/core"
	"phraselab/internal/testkit"
)

// A call is one use of a dataset. It returns its result as text, without the notices.
type call func(context.Context, *core.Dataset) (string, error)

func pruning(options core.PruneOptions) call {
	return func(ctx context.Context, d *core.Dataset) (string, error) {
		var out strings.Builder
		_, err := d.Prune(ctx, &out, options)
		return out.String(), err
	}
}

func measuring(options core.NoiseOptions) call {
	return func(ctx context.Context, d *core.Dataset) (string, error) {
		result, err := d.Noise(ctx, options)
		if err != nil {
			return "", err
		}
		return fmt.Sprint(result.Rows, result.Thresholds), nil
	}
}

func sweeping(options core.SweepOptions) call {
	return func(ctx context.Context, d *core.Dataset) (string, error) {
		result, err := d.Sweep(ctx, options)
		if err != nil {
			return "", err
		}
		return fmt.Sprint(result.Points), nil
	}
}

func addingFlexibility(ctx context.Context, d *core.Dataset) (string, error) {
	var out strings.Builder
	_, err := d.Flexibility(ctx, &out)
	return out.String(), err
}

// someCalls between them need every stage of a dataset, some under several settings.
func someCalls(t *testing.T) []call {
	test := exampleFiles(t, 3)
	return []call{
		pruning(core.PruneOptions{Top: 1}),
		pruning(core.PruneOptions{Levels: levels{core.Noise: "0.05", core.Entropy: "50%"}}),
		pruning(core.PruneOptions{Levels: levels{core.FDR: "0.9", core.Count: "50%"}, Chance: core.Chance{Classes: "none"}}),
		measuring(core.NoiseOptions{}),
		measuring(core.NoiseOptions{Chance: core.Chance{Null: "sentences", Runs: 2}}),
		addingFlexibility,
		sweeping(core.SweepOptions{HoldOut: 3, Stack: 2, Levels: levels{core.PValue: "a+e"}}),
		sweeping(core.SweepOptions{
			TestSource: test.Source, TestReferences: []string{test.Target}, Stack: 2, Levels: levels{core.Noise: "0.05"},
		}),
	}
}

func resultsOf(t *testing.T, calls []call, dataset *core.Dataset) []string {
	var results []string
	for _, c := range calls {
		result, err := c(t.Context(), dataset)
		testkit.Check(t, err)
		results = append(results, result)
	}
	return results
}

func TestCallsFromSeveralGoroutinesGiveWhatOneThreadGives(t *testing.T) {
	files := exampleFiles(t, 40)
	calls := someCalls(t)
	options := shortPhrases
	options.Threads = 1
	want := resultsOf(t, calls, open(t, files, options))

	var inProgress, overlaps atomic.Int64
	options.Threads = 3
	options.Progress = func(string, int, int) {
		if inProgress.Add(1) > 1 {
			overlaps.Add(1)
		}
		runtime.Gosched() // lets another goroutine in, if it can get in
		inProgress.Add(-1)
	}
	dataset := open(t, files, options)
	var running sync.WaitGroup
	for range 2 {
		for i, c := range calls {
			running.Go(func() {
				if got, err := c(t.Context(), dataset); err != nil || got != want[i] {
					t.Errorf("call %d gives another result, or the error %v", i, err)
				}
			})
		}
	}
	running.Wait()
	testkit.Equal(t, overlaps.Load(), 0)
}

func TestACancelledCallStopsAndLeavesTheDatasetSound(t *testing.T) {
	files := exampleFiles(t, 20)
	calls := someCalls(t)
	want := resultsOf(t, calls, open(t, files, shortPhrases))
	for i, c := range calls {
		// Each attempt is cancelled at the first stage that no earlier one was cancelled at.
		var cancel context.CancelFunc
		var attempt context.Context
		cancelledAt := map[string]bool{}
		options := shortPhrases
		options.Threads = 1
		options.Progress = func(stage string, _, _ int) {
			if !cancelledAt[stage] && attempt.Err() == nil {
				cancelledAt[stage] = true
				cancel()
			}
		}
		dataset := open(t, files, options)
		for {
			attempt, cancel = context.WithCancel(t.Context())
			got, err := c(attempt, dataset)
			if attempt.Err() == nil {
				testkit.Check(t, err)
				testkit.Equal(t, got, want[i])
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("call %d, cancelled after the stages %v, gives the error %v", i, cancelledAt, err)
			}
		}
		if len(cancelledAt) < 3 {
			t.Errorf("call %d has only the stages %v", i, cancelledAt)
		}

		cancel() // now that all its stages are remembered
		if _, err := c(attempt, dataset); !errors.Is(err, context.Canceled) {
			t.Errorf("call %d gives %v under a context that has ended", i, err)
		}
	}

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := core.Open(ended, files, core.Options{})
	testkit.Equal(t, errors.Is(err, context.Canceled), true)
	_, err = core.Compare(ended, []string{files.Target}, []core.System{{Runs: []string{files.Source}}}, core.CompareOptions{})
	testkit.Equal(t, errors.Is(err, context.Canceled), true)
}

type cancellingWriter struct{ cancel context.CancelFunc }

func (w cancellingWriter) Write(p []byte) (int, error) {
	w.cancel()
	return len(p), nil
}

// longTable has many blocks of lines.
var longTable = strings.Repeat(testkit.Table, 20_000)

func TestCancellingStopsATableThatIsBeingWritten(t *testing.T) {
	files := smallFiles(t)
	files.Table = testkit.Write(t, "table", longTable)
	dataset := open(t, files, core.Options{Resources: core.Resources{Threads: 1}})

	ctx, cancel := context.WithCancel(t.Context())
	_, err := dataset.Prune(ctx, cancellingWriter{cancel}, core.PruneOptions{})
	testkit.Equal(t, errors.Is(err, context.Canceled), true)

	ctx, cancel = context.WithCancel(t.Context())
	_, err = dataset.Flexibility(ctx, cancellingWriter{cancel})
	testkit.Equal(t, errors.Is(err, context.Canceled), true)
}

func TestProgressFollowsATableThatStreamsThrough(t *testing.T) {
	files := smallFiles(t)
	files.Table = testkit.Write(t, "table", longTable)
	var shares []float64
	var options core.Options
	options.Progress = func(stage string, done, total int) {
		if strings.HasPrefix(stage, "Pruning") {
			shares = append(shares, float64(done)/float64(total))
		}
	}
	prune(t, open(t, files, options), core.PruneOptions{})
	if len(shares) < 2 || shares[0] >= 1 || shares[len(shares)-1] != 1 {
		t.Errorf("the shares are %v", shares)
	}
}

func TestGigabytesBoundWhatIsHeld(t *testing.T) {
	files := smallFiles(t)
	files.Table = testkit.Write(t, "table", longTable)
	dataset := open(t, files, core.Options{Resources: core.Resources{Gigabytes: 0.002}})
	_, err := dataset.Noise(t.Context(), core.NoiseOptions{})
	refusal(t, err, "2.0 MB", "Resources.Gigabytes")
	testkit.Equal(t, messageIn(err).File, files.Table)
	_, err = dataset.Prune(t.Context(), io.Discard, core.PruneOptions{}) // it only streams through
	testkit.Check(t, err)
}

// temporaryFiles counts those in a folder. Linux removes them at once, and lists them only as
// open files of the process.
func temporaryFiles(t *testing.T, folder string) int {
	named, err := os.ReadDir(folder)
	testkit.Check(t, err)
	count := len(named)
	descriptors, _ := filepath.Glob("/proc/self/fd/*") // the pattern is sound
	for _, descriptor := range descriptors {
		if path, _ := os.Readlink(descriptor); strings.HasPrefix(path, folder) && strings.HasSuffix(path, "(deleted)") {
			count++
		}
	}
	return count
}

func TestNoTemporaryFileIsLeft(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("skipped: this counts the open files in /proc")
	}
	files := exampleFiles(t, 20)
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	dataset := open(t, files, shortPhrases)
	prune(t, dataset, core.PruneOptions{})
	testkit.Equal(t, temporaryFiles(t, folder), 1) // the table

	for range 2 { // each builds a table of its own
		_, err := dataset.Sweep(t.Context(), core.SweepOptions{HoldOut: 2, Stack: 1, Levels: levels{core.Count: "2"}})
		testkit.Check(t, err)
	}
	testkit.Equal(t, temporaryFiles(t, folder), 1)

	dataset.Close()
	testkit.Equal(t, temporaryFiles(t, folder), 0)
}
