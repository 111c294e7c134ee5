// Package comparetest has what the tests of packages compare and evalfile share.
package comparetest

import (
	"context"
	"strings"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/compare"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/evalfile"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

// A model-written test set: a reference, and the outputs of two systems.
const (
	Reference = "the cat sleeps on the mat\nwe walk to the old town\nit rains a lot in spring\nshe reads a long book\n"
	Weak      = "the cat sleep at the mat\nwe go to old the town\nit rains a lot in spring\nshe is reading long book\n"
	Strong    = "the cat sleeps on a mat\nwe walk to the old town\nit rains a lot in spring\nshe reads a long novel\n"
)

// Read reads content that holds one reference or output.
func Read(t testkit.Failer, name, content string, o recipe.InputOptions) (*evalfile.File, error) {
	files, err := evalfile.ReadAll(context.Background(), enginetest.Reader(t, name, content), o, evalfile.Listed{})
	if err != nil {
		return nil, err
	}
	testkit.Equal(t, len(files), 1)
	return files[0], nil
}

// Prepare takes names and contents in turn. Files whose names start with "ref" are references.
func Prepare(t testkit.Failer, files ...string) (*compare.Set, error) {
	t.Helper()
	var references []*evalfile.File
	var systems []evalfile.System
	for i := 0; i < len(files); i += 2 {
		f, err := Read(t, files[i], files[i+1], recipe.InputOptions{})
		testkit.Check(t, err)
		if strings.HasPrefix(f.Name, "ref") {
			references = append(references, f)
		} else {
			systems = append(systems, evalfile.System{Runs: []*evalfile.File{f}})
		}
	}
	given := evalfile.Given{References: references, Systems: systems}
	return compare.Prepare(context.Background(), given, compare.Options{})
}

// SetOf is Prepare for files that belong together.
func SetOf(t testkit.Failer, files ...string) *compare.Set {
	t.Helper()
	set, err := Prepare(t, files...)
	testkit.Check(t, err)
	return set
}

// SettingsFor returns the default settings with some metrics.
func SettingsFor(metrics ...string) recipe.Comparison {
	s := recipe.DefaultComparison()
	s.Metrics = metrics
	return s
}

// Compared compares the systems of a set, on two threads.
func Compared(t testkit.Failer, set *compare.Set, s recipe.Comparison) *report.Comparison {
	t.Helper()
	r, err := set.Compare(context.Background(), s, batch.Runner{Threads: 2})
	testkit.Check(t, err)
	return r
}
