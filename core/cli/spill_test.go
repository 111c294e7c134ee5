package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phraselab/internal/example"
	"phraselab/internal/testkit"
)

const extractExample = "extract -f train.fr -e train.en -a links"

func withAlignedExample(t *testing.T) {
	source, target := example.Corpus("train")
	inFolder(t, "train.fr", testkit.Head(string(source), 400), "train.en", testkit.Head(string(target), 400))
	succeed(t, "align -f train.fr -e train.en -o links", "")
}

func TestExtractSortsOnTheDiskAndLeavesNothingThere(t *testing.T) {
	withAlignedExample(t)
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	want := succeed(t, extractExample, "").out
	for _, flags := range []string{" --memory 0.0002 -t 1", " --memory 0.0005 -t 5"} {
		if succeed(t, extractExample+flags, "").out != want {
			t.Errorf("%s changes the table", flags)
		}
	}
	left, err := os.ReadDir(folder)
	testkit.Check(t, err)
	testkit.Equal(t, len(left), 0)

	var inOrder strings.Builder // which serves as a sentence too
	for i := range 60 {
		fmt.Fprintf(&inOrder, "%d-%d ", i, i)
	}
	testkit.Check(t, os.WriteFile("long", []byte(inOrder.String()), 0o600))
	fail(t, "extract -f long -e long -a long --as-text --cepts 20 --gaps 40 --memory 0.001", 1, "1.0 MB of memory", "Lower the cepts")

	// Only a job that does not fit needs the folder.
	missing := filepath.Join(folder, "missing")
	t.Setenv("TMPDIR", missing)
	testkit.Equal(t, succeed(t, extractExample, "").out, want)
	fail(t, extractExample+" --memory 0.0002", 1, missing, "cannot be written", "set TMPDIR")
}
