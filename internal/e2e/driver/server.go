//go:build !js

// Package driver uses PhraseLab as a person would: it starts the built program,
// and works the page in a real Chromium. Tests and benchmarks share it.
package driver

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"

	"phraselab/internal/testkit"
)

// A Runner is a test, or a benchmark that acts like one.
type Runner interface {
	testkit.Failer
	Cleanup(func())
	TempDir() string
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
	cmd.Dir, cmd.Stderr = t.TempDir(), os.Stderr
	out, err := cmd.StdoutPipe()
	testkit.Check(t, err)
	if err := cmd.Start(); err != nil {
		t.Fatalf("%v (has make build run?)", err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait() // reports the kill
	})
	line, err := bufio.NewReader(out).ReadString('\n')
	testkit.Check(t, err)
	return regexp.MustCompile(`http://\S+`).FindString(line)
}
