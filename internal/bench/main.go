//go:build !js

// Bench measures the built program against its targets. Run it with make bench,
// on an idle machine.
//
// Times are stated in Y, the wall time of gzip -1 on the uncompressed Europarl
// table in the same run, so that machines can be compared. Each figure is the
// median of several runs, and each run's result is checked.
//
// A job is a function that measures some things and prints a row for each. It
// times the program with a command, and the page with timeUntil or timeWorker.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"time"

	"phraselab/internal/testkit"
)

type job struct {
	name string
	run  func(*bench)
}

var jobs = []job{
	{"prune command", pruneCommand},
	{"prune page", prunePage},
	{"build command", buildCommand},
	{"example page", examplePage},
	{"build page", buildPage},
	{"build page 100k", largePage},
	{"noise command", noiseCommand},
	{"noise page", noisePage},
	{"glossary command", glossaryCommand},
	{"compare command", compareCommand},
	{"compare page", comparePage},
	{"translate command", translateCommand},
	{"translate page", sweepPage},
	{"growth command", growthCommand},
	{"growth page", growthPage},
}

// largeJobs take several minutes, and 6 GB of the disk.
var largeJobs = []job{{"large command", largeCommand}}

// A bench is one run of all jobs. It acts as a test does for the driver.
type bench struct {
	dir      string        // for the files that jobs share
	y        time.Duration // the unit of time
	profile  bool          // the worker is profiled
	missed   int           // targets
	cleanups []func()
}

func main() {
	only := flag.String("only", "", "run the jobs whose names contain this")
	large := flag.Bool("large", false, "run the jobs on all of the large corpus, and not the others")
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
	b.y = b.timeProgram(5, "gzip", "-1", "-c", table).time
	fmt.Printf("Y = %.3f s\n\n", b.y.Seconds())
	fmt.Print(tableHeader)
	if *large {
		jobs = largeJobs
	}
	for _, job := range jobs {
		if strings.Contains(job.name, *only) {
			b.scoped(func() { job.run(b) })
		}
	}
	b.cleanUp(0)
	fmt.Printf("\nTargets missed: %d\n", b.missed)
}

func (b *bench) Helper() {}

func (b *bench) Context() context.Context { return context.Background() }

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

// scoped runs f, and then ends the browsers and servers that it has started.
func (b *bench) scoped(f func()) {
	earlier := len(b.cleanups)
	f()
	b.cleanUp(earlier)
}

// cleanUp runs all but the first keep cleanups, the newest first.
func (b *bench) cleanUp(keep int) {
	for _, f := range slices.Backward(b.cleanups[keep:]) {
		f()
	}
	b.cleanups = b.cleanups[:keep]
}
