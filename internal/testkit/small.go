package testkit

import (
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A tiny model-written corpus and table. At a+e, the entries of "chat ||| cat"
// and "dort ||| sleeps" are kept, 2 of 5; at a-e, 4.
const (
	French  = "le chat dort\nle chat mange\nle chien dort\nun café\nun thé\n"
	English = "the cat sleeps\nthe cat eats\nthe dog sleeps\na coffee\na tea\n"
	Table   = "café ||| coffee ||| 1 1 1 1\nchat ||| cat ||| 1 1 0.9 1\n" +
		"chat ||| the ||| 1 1 0.1 1\nchien ||| dog ||| 1 1 1 1\ndort ||| sleeps ||| 1 1 1 1\n"
	Kept = "chat ||| cat ||| 1 1 0.9 1\ndort ||| sleeps ||| 1 1 1 1\n"
)

// Write makes a file in a folder of its own, and returns its path.
func Write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	Check(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

// Equal ends the test unless got is want.
func Equal[T comparable](t Failer, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("got  %.2000s\nwant %.2000s", fmt.Sprintf("%+v", got), fmt.Sprintf("%+v", want))
	}
}

// Gzip returns content as one gzip member.
func Gzip(t Failer, content string) string {
	var b strings.Builder
	w := gzip.NewWriter(&b)
	_, err := w.Write([]byte(content))
	Check(t, errors.Join(err, w.Close()))
	return b.String()
}

// FixturePath returns the path of a file that a release wrote. Such files are
// never changed, since every later release must open them.
func FixturePath(name string) string {
	return filepath.Join(Root(), "internal", "testkit", "testdata", name)
}

// Fixture returns the content of such a file.
func Fixture(t Failer, name string) string {
	data, err := os.ReadFile(FixturePath(name))
	Check(t, err)
	return string(data)
}
