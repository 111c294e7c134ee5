package extract_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/extract"
	"phraselab/internal/example"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// sample is 150 pairs of the built-in example, with links that leave some words out and cross others.
func sample(t *testing.T) aligned {
	var files [3]strings.Builder
	source, target := example.Corpus("train")
	sources, targets := testkit.Lines(string(source)), testkit.Lines(string(target))
	for i := range 150 {
		files[0].WriteString(sources[i] + "\n")
		files[1].WriteString(targets[i] + "\n")
		words := min(len(strings.Fields(sources[i])), len(strings.Fields(targets[i])))
		for at := range words {
			partner := at
			if i%3 == 0 && words >= 4 && at < 4 {
				partner = at ^ 2
			}
			if (at+i)%5 != 0 {
				fmt.Fprintf(&files[2], "%d-%d ", at, partner)
			}
		}
		files[2].WriteString("\n")
	}
	return read(t, files[0].String(), files[1].String(), files[2].String())
}

func TestTheRoomDoesNotChangeTheTable(t *testing.T) {
	a := sample(t)
	for _, s := range []recipe.Extraction{
		{Kind: recipe.Phrases},
		{Kind: recipe.Phrases, MaxLength: 12, Smoothing: recipe.KneserNey, Flexibility: true},
		{Kind: recipe.Rules, Smoothing: recipe.GoodTuring, Flexibility: true},
		{Kind: recipe.Gappy, Cepts: 3, Gaps: 3, Smoothing: recipe.ZensNey},
	} {
		want := a.table(t, s)
		for threads, memory := range map[int]int64{1: 100_000, 3: 0} {
			disk := &enginetest.Disk{Size: 1e9, Announced: 1e9}
			built, err := extract.Build(a.corpus, a.links, s, extract.Room{Threads: threads, Memory: memory, Disk: disk}, silent)
			testkit.Check(t, err)
			var got strings.Builder
			testkit.Check(t, built.Write(&got, silent))
			built.Close()
			if size, open := disk.State(); got.String() != want || size == 0 || open {
				t.Errorf("%+v in %d bytes: same table %v, %d bytes on disk, left open %v", s, memory, got.String() == want, size, open)
			}
		}
	}
}

func TestADiskThatIsTooSmall(t *testing.T) {
	a, s := sample(t), recipe.Extraction{Kind: recipe.Phrases}
	_, err := extract.Build(a.corpus, a.links, s, extract.Room{Memory: 1e4, Disk: &enginetest.Disk{Announced: 2e4}}, silent)
	testkit.Fails(t, err, "of disk space that is free in the test's disk", "TMPDIR")

	filling := &enginetest.Disk{Size: 2e4, Announced: 1e9}
	_, err = extract.Build(a.corpus, a.links, s, extract.Room{Threads: 2, Memory: 1e4, Disk: filling}, silent)
	if _, open := filling.State(); !errors.Is(err, enginetest.ErrDiskFull) || open {
		t.Errorf("got %v, with the file open: %v", err, open)
	}
}

func TestAnnotatingIsRefusedIfTheScoresDoNotFit(t *testing.T) {
	a := sample(t)
	room := extract.Room{Memory: 1e5, Disk: &enginetest.Disk{Size: 1e9, Announced: 1e9}}
	built, err := extract.Build(a.corpus, a.links, recipe.Extraction{Kind: recipe.Phrases, Flexibility: true}, room, silent)
	testkit.Check(t, err)
	defer built.Close()
	_, err = built.NewAnnotator("table", silent)
	testkit.Fails(t, err, "phrase pairs that fit in", "of memory. Lower")
}
