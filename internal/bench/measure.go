//go:build !js

package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"time"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

type measurement struct {
	time   time.Duration
	memory int64  // peak, in bytes
	said   string // on standard error
}

// command runs a program and discards its output.
//
// A child's peak of memory starts at its parent's. So the benchmark, which
// holds much data, starts a fresh copy of itself to be that parent.
func (b *bench) command(args ...string) (m measurement) {
	self, err := os.Executable()
	testkit.Check(b, err)
	var stderr bytes.Buffer
	cmd := exec.Command(self, append([]string{"-wrap", "--"}, args...)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		b.Fatalf("%v: %v\n%s", args, err, &stderr)
	}
	_, err = fmt.Sscan(string(out), &m.time, &m.memory)
	testkit.Check(b, err)
	m.said = stderr.String()
	return m
}

func wrapCommand(args []string) {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		log.Fatal(err)
	}
	elapsed, peak := time.Since(start), int64(0)
	if rss := reflect.Indirect(reflect.ValueOf(cmd.ProcessState.SysUsage())).FieldByName("Maxrss"); rss.IsValid() { // only on Unix
		if peak = rss.Int(); runtime.GOOS != "darwin" {
			peak <<= 10
		}
	}
	fmt.Println(int64(elapsed), peak)
}

// phraselab times a command whose summary must say something. The limit on
// threads also holds for Go's garbage collector.
func (b *bench) phraselab(times, threads int, says string, args ...string) measurement {
	n := strconv.Itoa(threads)
	return b.repeat(times, func() measurement {
		m := b.command(append([]string{"env", "GOMAXPROCS=" + n, driver.Binary(), args[0], "-t", n}, args[1:]...)...)
		testkit.Mentions(b, m.said, says)
		return m
	})
}

// visit opens the page in a fresh browser, and lets that finish starting.
func (b *bench) visit() *driver.Page {
	url := driver.Serve(b, driver.Binary())
	p := driver.Launch(b)
	p.Open(url)
	p.Settle()
	time.Sleep(2 * time.Second)
	return p
}

// timed measures what a user does, until an element shows some text.
func timed(p *driver.Page, do func(), selector, text string) measurement {
	start := time.Now()
	do()
	p.Await(selector, text)
	return measurement{time: time.Since(start), memory: p.PeakMemory()}
}

// work is timed for what the worker does, with a profile if one was asked for.
func (b *bench) work(p *driver.Page, do func(), selector, text string) (m measurement) {
	if !b.profile {
		return timed(p, do, selector, text)
	}
	fmt.Print(driver.Profile(p, func() { m = timed(p, do, selector, text) }))
	return m
}

// redraw reports how long the page takes to follow a slider: from the input
// event until the frame after it is painted, at the 90th percentile of 40 moves.
func (b *bench) redraw(name string, p *driver.Page, slider, changes string) {
	p.Settle()
	times := driver.Eval[[]float64](p, `(async (slider, changes) => {
		const times = [], shown = () => document.querySelector(changes).textContent;
		for (let i = 0; i < 40; i++) {
			const input = document.querySelector(slider), before = shown(), start = performance.now();
			input.value = input.max * (0.1 + (i * 7 %% 40) / 80);
			input.dispatchEvent(new Event("input", {bubbles: true}));
			await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
			times.push(performance.now() - start);
			if (shown() == before) throw new Error("the page did not follow the slider");
			await new Promise(resolve => setTimeout(resolve, 30));
		}
		return times.sort((a, b) => a - b);
	})(%s, %s)`, slider, changes)
	b.row(name, times[35], "ms", measurement{}, target{most: 50})
}

// tenfold writes ten copies of a corpus side or a table, each with its own
// words: the copy's digit is put in front of every word of the first fields.
func (b *bench) tenfold(path string) string {
	bigger := path + "-tenfold"
	if _, err := os.Stat(bigger); err == nil {
		return bigger
	}
	data, err := os.ReadFile(path)
	testkit.Check(b, err)
	var renamed []byte // with a zero byte where the digit goes
	for _, line := range testkit.Lines(string(data)) {
		separators := 0
		for word := range strings.SplitSeq(line, " ") {
			if word == "|||" {
				separators++
			} else if word != "" && separators < 2 {
				renamed = append(renamed, 0)
			}
			renamed = append(append(renamed, word...), ' ')
		}
		renamed[len(renamed)-1] = '\n'
	}
	f, err := os.Create(bigger)
	testkit.Check(b, err)
	for digit := range byte(10) {
		_, err := f.Write(bytes.ReplaceAll(renamed, []byte{0}, []byte{'0' + digit}))
		testkit.Check(b, err)
	}
	testkit.Check(b, f.Sync())
	testkit.Check(b, f.Close())
	return bigger
}
