//go:build !js

// Package driver uses PhraseLab as a person would: it starts the built program,
// and works the page in a real Chromium. Tests and benchmarks share it.
//
// It keeps to three rules, so that it hides no fault of the page.
//   - An action waits only for its element to be there, and is made once. If the
//     element has moved from under the pointer by then, the action fails.
//   - A reading waits for the page to settle, which the page itself signals, and
//     is then taken in one piece. If it is wrong, it is not taken again.
//   - Any other wait is for a condition that the caller states. None is for a time.
package driver

import (
	"bufio"
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"

	"phraselab/internal/testkit"
)

// Patience is how long to wait for anything before failing. It is no measure
// of speed.
const Patience = 2 * time.Minute

// A Runner is a test, or a benchmark that acts like one.
type Runner interface {
	testkit.Failer
	Context() context.Context // ends just before the first cleanup
	Cleanup(func())
	TempDir() string
}

// Poll waits for a condition of which no event tells, and reports whether it
// came to hold.
func Poll(holds func() bool) bool {
	deadline := time.Now().Add(Patience)
	for !holds() {
		if time.Now().After(deadline) {
			return false
		}
		time.Sleep(20 * time.Millisecond)
	}
	return true
}

// Binary returns the path of the program that make build writes.
func Binary() string { return filepath.Join(testkit.Root(), "bin", "phraselab") }

// Command runs the program, and returns its standard output.
func Command(t Runner, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(Binary(), args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("phraselab %v: %v (has make build run?)\n%s", args, err, &stderr)
	}
	return string(out)
}

// Serve starts a program's server on a free loopback port, and returns its URL.
func Serve(t Runner, binary string) string {
	t.Helper()
	cmd := exec.Command(binary, "serve", "--addr", "127.0.0.1:0")
	cmd.Dir = t.TempDir()
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	testkit.Check(t, err)
	if err := cmd.Start(); err != nil {
		t.Fatalf("%v (has make build run?)", err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait() // reports the kill
	})
	greeting, err := bufio.NewReader(out).ReadString('\n')
	testkit.Check(t, err)
	return regexp.MustCompile(`http://\S+`).FindString(greeting)
}
