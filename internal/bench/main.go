//go:build !js

// Bench measures the built program against its targets. Run it with make bench,
// on an idle machine.
//
// Times are stated in Y, the wall time of gzip -1 on the uncompressed Europarl
// table in the same run, so that machines can be compared. Each figure is the
// median of several runs, and each run's result is checked.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"phraselab/internal/testkit"
)

// A bench is one run of all jobs. It acts as a test does for the driver.
type bench struct {
	dir      string
	y        time.Duration
	cleanups []func()
	missed   int
	profile  bool
}

// A job measures some things and reports them.
type job struct {
	name string
	run  func(*bench)
}

var jobs = []job{
	{"prune command", (*bench).pruneCommand},
	{"prune page", (*bench).prunePage},
	{"prune tenfold", (*bench).pruneTenfold},
	{"build command", (*bench).buildCommand},
	{"example page", (*bench).examplePage},
	{"build page", (*bench).buildPage},
	{"noise command", (*bench).noiseCommand},
	{"noise page", (*bench).noisePage},
	{"compare command", (*bench).compareCommand},
	{"compare page", (*bench).comparePage},
	{"translate command", (*bench).translateCommand},
	{"translate page", (*bench).sweepPage},
	{"growth", (*bench).growth},
}

func main() {
	only := flag.String("only", "", "run the jobs whose names contain this")
	profile := flag.Bool("profile", false, "print where the page's worker spends its time; this slows it down")
	wrap := flag.Bool("wrap", false, "run the command in the arguments, and print its time and memory")
	flag.Parse()
	log.SetFlags(0)
	if *wrap {
		wrapCommand(flag.Args())
		return
	}
	if _, err := os.Stat(testkit.SharedDir()); err != nil {
		log.Fatalf("The benchmark's data is not at %s; set PHRASELAB_SHARED.", testkit.SharedDir())
	}
	b := &bench{profile: *profile}
	b.dir = b.TempDir()
	table := b.plain("data/europarl/phrase-table.gz")
	b.y = b.repeat(5, func() measurement { return b.command("gzip", "-1", "-c", table) }).time
	fmt.Printf("Y = %.3f s\n\n| Job | Result | Target | Peak memory |\n| --- | --- | --- | --- |\n", b.y.Seconds())
	for _, j := range jobs {
		if strings.Contains(j.name, *only) {
			keep := len(b.cleanups)
			j.run(b)
			b.cleanUp(keep)
		}
	}
	b.cleanUp(0)
	fmt.Printf("\nTargets missed: %d\n", b.missed)
}

func (b *bench) Helper()          {}
func (b *bench) Cleanup(f func()) { b.cleanups = append(b.cleanups, f) }

func (b *bench) Fatalf(format string, args ...any) {
	b.cleanUp(0)
	log.Fatalf(format, args...)
}

func (b *bench) TempDir() string {
	dir, err := os.MkdirTemp("", "phraselab-bench")
	testkit.Check(b, err)
	b.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

// cleanUp undoes all but the first keep things.
func (b *bench) cleanUp(keep int) {
	for _, f := range slices.Backward(b.cleanups[keep:]) {
		f()
	}
	b.cleanups = b.cleanups[:keep]
}

// plain returns the path of an uncompressed copy of a shared file.
func (b *bench) plain(name string) string {
	path := filepath.Join(b.dir, strings.ReplaceAll(strings.TrimSuffix(name, ".gz"), "/", "-"))
	if _, err := os.Stat(path); err != nil {
		data, err := testkit.ReadFile(shared(name))
		testkit.Check(b, err)
		testkit.Check(b, os.WriteFile(path, data, 0o644))
	}
	return path
}

func shared(name string) string { return filepath.Join(testkit.SharedDir(), name) }

// repeat returns the run with the median time, and the highest peak of memory.
func (b *bench) repeat(times int, run func() measurement) measurement {
	if b.profile {
		times = 1
	}
	var all []measurement
	var peak int64
	for range times {
		keep := len(b.cleanups)
		all = append(all, run())
		peak = max(peak, all[len(all)-1].memory)
		b.cleanUp(keep)
	}
	slices.SortFunc(all, func(a, b measurement) int { return int(a.time - b.time) })
	median := all[times/2]
	median.memory = peak
	return median
}

// A target bounds a result, and the peak of memory in MB. 0 means no bound.
type target struct{ most, megabytes float64 }

func (b *bench) report(name string, m measurement, t target) {
	b.row(name, m.time.Seconds()/b.y.Seconds(), "Y", m, t)
}

func (b *bench) row(name string, value float64, unit string, m measurement, t target) {
	megabytes := float64(m.memory) / 1e6
	var bounds []string
	if t.most > 0 {
		bounds = append(bounds, fmt.Sprintf("%g %s", t.most, unit))
	}
	if t.megabytes > 0 {
		bounds = append(bounds, fmt.Sprintf("%g MB", t.megabytes))
	}
	if t.most > 0 && value > t.most || t.megabytes > 0 && megabytes > t.megabytes {
		b.missed++
		bounds = append(bounds, "**missed**")
	}
	memory := ""
	if m.memory > 0 {
		memory = fmt.Sprintf("%.0f MB", megabytes)
	}
	fmt.Printf("| %s | %.3g %s | %s | %s |\n", name, value, unit, strings.Join(bounds, ", "), memory)
}
