package compare_test

import (
	"context"
	"strings"
	"testing"

	"phraselab/internal/core/compare"
	"phraselab/internal/testkit"
)

// A model-written test set.
const (
	reference = "the cat sleeps on the mat\nwe walk to the old town\nit rains a lot in spring\nshe reads a long book\n"
	weak      = "the cat sleep at the mat\nwe go to old the town\nit rains a lot in spring\nshe is reading long book\n"
	strong    = "the cat sleeps on a mat\nwe walk to the old town\nit rains a lot in spring\nshe reads a long novel\n"
)

func read(t testkit.Failer, name, content string, o compare.ReadOptions) (*compare.File, error) {
	files, err := compare.ReadAll(context.Background(), testkit.Reader(t, name, content), o)
	if err != nil {
		return nil, err
	}
	testkit.Equal(t, len(files), 1)
	return files[0], nil
}

// prepare takes names and contents in turn. Files whose names start with "ref" are references.
func prepare(t testkit.Failer, files ...string) (*compare.Set, error) {
	t.Helper()
	var references []*compare.File
	var systems []compare.System
	for i := 0; i < len(files); i += 2 {
		f, err := read(t, files[i], files[i+1], compare.ReadOptions{})
		testkit.Check(t, err)
		if strings.HasPrefix(f.Name, "ref") {
			references = append(references, f)
		} else {
			systems = append(systems, compare.System{Runs: []*compare.File{f}})
		}
	}
	return compare.Prepare(context.Background(), references, systems)
}

func setOf(t testkit.Failer, files ...string) *compare.Set {
	t.Helper()
	set, err := prepare(t, files...)
	testkit.Check(t, err)
	return set
}

func settingsFor(metrics ...string) compare.Settings {
	s := compare.Defaults()
	s.Metrics = metrics
	return s
}

func compared(t testkit.Failer, set *compare.Set, s compare.Settings) *compare.Result {
	t.Helper()
	r, err := set.Compare(context.Background(), s, compare.Runner{Threads: 2})
	testkit.Check(t, err)
	return r
}

func sharedFile(t testing.TB, name string) *compare.File {
	f, err := read(t, name, testkit.ReadShared(t, "data/"+name), compare.ReadOptions{})
	testkit.Check(t, err)
	return f
}

// wmt17 returns the reference and the six systems, LIUM-NMT first.
func wmt17(t testing.TB) (files []string) {
	for _, name := range []string{"reference", "LIUM-NMT", "FBK", "KIT", "LMU-nmt-single", "online-B", "uedin-nmt"} {
		files = append(files, name+".de", testkit.ReadShared(t, "data/wmt17-en-de/"+name+".de"))
	}
	return files
}
