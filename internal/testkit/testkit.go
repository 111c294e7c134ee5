// Package testkit has what tests and benchmarks share: the way to the public
// data with its right answers, and readers for text held in memory.
package testkit

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phraselab/internal/message"
)

// Root returns the folder of go.mod, at or above the working folder.
func Root() string {
	dir, _ := os.Getwd()
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}

// SharedDir returns the folder with data/ and reference/: the value of
// PHRASELAB_SHARED, or else the folder "shared" beside the checkout.
func SharedDir() string {
	if dir := os.Getenv("PHRASELAB_SHARED"); dir != "" {
		return dir
	}
	return filepath.Join(Root(), "..", "shared")
}

// Shared returns the path of a shared file. It skips the test only if the
// whole folder is absent.
func Shared(t testing.TB, name string) string {
	t.Helper()
	if _, err := os.Stat(SharedDir()); err != nil {
		t.Skipf("skipped: the shared data is not at %s (set PHRASELAB_SHARED)", SharedDir())
	}
	return filepath.Join(SharedDir(), name)
}

// ReadFile returns a file's content, unzipped if its name ends in .gz. It does
// not use the product's reader.
func ReadFile(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil || !strings.HasSuffix(path, ".gz") {
		return data, err
	}
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

// ReadShared returns the content of a shared file.
func ReadShared(t testing.TB, name string) string {
	t.Helper()
	data, err := ReadFile(Shared(t, name))
	Check(t, err)
	return string(data)
}

// A Failer is a test, or a property under test.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Check ends the test if there is an error.
func Check(t Failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("unexpected error: %v", err)
	}
}

// Mentions ends the test unless s has all the parts.
func Mentions(t Failer, s string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(s, part) {
			t.Fatalf("%q is missing from:\n%s", part, message.Shorten(s, 2000))
		}
	}
}

// Fails ends the test unless there is an error that has all the parts.
func Fails(t Failer, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want one with %q", parts)
		return
	}
	Mentions(t, err.Error(), parts...)
}

// Lines splits text that ends with a line feed.
func Lines(s string) []string {
	if s == "" {
		return nil
	}
	return strings.Split(strings.TrimSuffix(s, "\n"), "\n")
}

// Head returns the first n lines of s.
func Head(s string, n int) string { return strings.Join(Lines(s)[:n], "\n") + "\n" }

// Notices returns messages as one text.
func Notices(list []message.Message) string {
	var b strings.Builder
	for _, m := range list {
		b.WriteString(m.Error() + "\n")
	}
	return b.String()
}

// Europarl returns the two sides of the shared Europarl corpus.
func Europarl(t testing.TB) (source, target string) {
	t.Helper()
	return ReadShared(t, "data/europarl/corpus.fr.gz"), ReadShared(t, "data/europarl/corpus.en.gz")
}
