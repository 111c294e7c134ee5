package flaw_test

import (
	"os"
	"strings"
	"testing"

	"phraselab/core/internal/flaw"
	"phraselab/internal/testkit"
)

func TestRealCorporaAreToldFromRealOutputs(t *testing.T) {
	wording := func(path string) flaw.Wording {
		return flaw.WordingOf(testkit.Lines(testkit.ReadShared(t, "data/"+path)))
	}
	for source, target := range map[string]string{
		"europarl/corpus.fr.gz":    "europarl/corpus.en.gz",
		"libreoffice/corpus.fr.gz": "libreoffice/corpus.en.gz",
		"multi30k/train.fr.gz":     "multi30k/train.en.gz",
	} {
		if a, b := wording(source), wording(target); a.SaysTheSame(b) || !a.DiffersInLanguage(b) {
			t.Errorf("%s is not taken for a corpus", source)
		}
	}

	files, err := os.ReadDir(testkit.Shared(t, "data/wmt17-en-de"))
	testkit.Check(t, err)
	var texts []flaw.Wording
	for _, f := range files {
		if strings.HasSuffix(f.Name(), ".de") {
			texts = append(texts, wording("wmt17-en-de/"+f.Name()))
		}
	}
	testkit.Equal(t, len(texts), 7)
	for i, a := range texts {
		for k, b := range texts[:i] {
			if !a.SaysTheSame(b) || a.DiffersInLanguage(b) {
				t.Errorf("%s and %s are not taken for outputs", files[i].Name(), files[k].Name())
			}
		}
	}
}

func TestScriptsWithoutSpaces(t *testing.T) {
	wording := func(line string) flaw.Wording { return flaw.WordingOf([]string{line}) }
	chinese := wording("今天早上猫在窗台上睡觉")
	testkit.Equal(t, chinese.SaysTheSame(wording("猫今天早晨睡在窗台上")), true)
	testkit.Equal(t, chinese.DiffersInLanguage(wording("this morning the cat slept on the window sill")), true)
	testkit.Equal(t, chinese.DiffersInLanguage(wording("too few")), false)
}
