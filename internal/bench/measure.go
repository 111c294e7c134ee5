//go:build !js

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"time"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

type measurement struct {
	time   time.Duration
	memory int64 // the peak, in bytes
}

// repeat returns the median time of some runs, and their highest peak of memory.
func (b *bench) repeat(runs int, run func() measurement) measurement {
	if b.profile {
		runs = 1
	}
	all := make([]measurement, runs)
	var peak int64
	for i := range all {
		b.scoped(func() { all[i] = run() })
		peak = max(peak, all[i].memory)
	}
	slices.SortFunc(all, func(x, y measurement) int { return cmp.Compare(x.time, y.time) })
	return measurement{time: all[runs/2].time, memory: peak}
}

// A command is a command of PhraseLab, with how it is to be timed.
type command struct {
	args    []string
	runs    int
	threads int
	says    string // a part of its summary, which shows that its result is right
}

// timeCommand holds Go's garbage collector, too, to the command's number of threads.
func (b *bench) timeCommand(c command) measurement {
	threads := strconv.Itoa(c.threads)
	name, flags := c.args[0], c.args[1:]
	line := append([]string{"env", "GOMAXPROCS=" + threads, driver.Binary(), name, "-t", threads}, flags...)
	return b.repeat(c.runs, func() measurement {
		m, summary := runWrapped(b, line)
		testkit.Mentions(b, summary, c.says)
		return m
	})
}

// timeProgram times any program, with as many threads as it takes.
func (b *bench) timeProgram(runs int, line ...string) measurement {
	return b.repeat(runs, func() measurement {
		m, _ := runWrapped(b, line)
		return m
	})
}

// runWrapped runs a program, discards its output, and returns its standard error.
//
// A child's peak of memory starts at its parent's. So the benchmark, which
// holds much data, starts a fresh copy of itself to be that parent.
func runWrapped(b *bench, line []string) (m measurement, stderr string) {
	self, err := os.Executable()
	testkit.Check(b, err)
	var said bytes.Buffer
	cmd := exec.Command(self, append([]string{"-wrap", "--"}, line...)...)
	cmd.Stderr = &said
	figures, err := cmd.Output()
	if err != nil {
		b.Fatalf("%v: %v\n%s", line, err, &said)
	}
	_, err = fmt.Sscan(string(figures), &m.time, &m.memory)
	testkit.Check(b, err)
	return m, said.String()
}

// wrapCommand is that fresh copy. It prints the nanoseconds and the bytes that a program took.
func wrapCommand(line []string) {
	cmd := exec.Command(line[0], line[1:]...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		log.Fatal(err)
	}
	elapsed := time.Since(start)
	fmt.Println(elapsed.Nanoseconds(), peakMemory(cmd.ProcessState))
}

// peakMemory returns the most bytes that a process held, or 0 if the system does
// not say. Only Unix has the field, so reflection finds it, and this builds anywhere.
func peakMemory(process *os.ProcessState) int64 {
	usage := reflect.Indirect(reflect.ValueOf(process.SysUsage()))
	peak := usage.FieldByName("Maxrss")
	if !peak.IsValid() {
		return 0
	}
	if runtime.GOOS == "darwin" {
		return peak.Int()
	}
	return peak.Int() << 10 // from KiB
}
