package cli_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"phraselab/internal/example"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

func number(t *testing.T, s string) float64 {
	v, err := strconv.ParseFloat(strings.TrimSpace(s), 64)
	testkit.Check(t, err)
	return v
}

// The references are Moses'. Its filter-pt loses one line at a-e.
func TestMulti30kAgainstMoses(t *testing.T) {
	data := testkit.Shared(t, "data/multi30k") + "/"
	best, swept := testkit.ReadShared(t, "reference/multi30k-moses-1best.gz"), testkit.ReadShared(t, "reference/multi30k-moses-sweep.tsv")
	inFolder(t)
	testkit.Check(t, os.Symlink(data, "d"))
	const corpus = " -f d/train.fr.gz -e d/train.en.gz "
	succeed(t, "extract -a d/train.align.gz -o table"+corpus, "")
	succeed(t, "lm -o model d/train.en.gz", "")
	got := testkit.Lines(succeed(t, "translate --table table --lm model --n-best 1 d/test.fr", "").out)
	testkit.Equal(t, len(got), 1000)
	for i, line := range testkit.Lines(best) {
		ours, theirs := strings.Split(got[i], "|||"), strings.Split(line, "|||")
		if math.Abs(number(t, ours[3])-number(t, theirs[3])) > 0.01 || strings.TrimSpace(ours[1]) != strings.TrimSpace(theirs[1]) {
			t.Errorf("got  %s\nwant %s", got[i], line)
		}
	}

	rows := testkit.Lines(succeed(t, "sweep --table table --lm model --test-source d/test.fr --test-reference d/test.en --format tsv"+corpus, "").out)
	testkit.Equal(t, len(rows), 7)
	for i, line := range testkit.Lines(swept)[1:] {
		ours, theirs := strings.Split(rows[1+i], "\t"), strings.Split(line, "\t")
		if math.Abs(number(t, ours[5])-number(t, theirs[2])) > 0.006 || math.Abs(number(t, ours[2])-number(t, theirs[1])) > 1 {
			t.Errorf("got  %s\nwant %s", rows[1+i], line)
		}
	}
}

// withExample fills the working folder with the built-in corpus, tokenized, and its table and model.
func withExample(t *testing.T) {
	inFolder(t)
	for _, part := range []string{"train", "dev", "test"} {
		source, target := example.Corpus(part)
		succeed(t, "tokenize --lowercase -o "+part+".fr", string(source))
		succeed(t, "tokenize --lowercase -o "+part+".en", string(target))
	}
	succeed(t, "extract -f train.fr -e train.en -o table", "")
	succeed(t, "lm -o model.gz train.en", "")
}

func TestTuningRaisesBLEUAndIsSeeded(t *testing.T) {
	withExample(t)
	for _, name := range []string{"dev.fr", "dev.en"} {
		testkit.Check(t, os.WriteFile(name, []byte(testkit.Head(content(t, name), 60)), 0o600))
	}
	const system = " --table table --lm model.gz --stack 20 "
	tune := func(flags string) result {
		return succeed(t, "tune -f dev.fr -r dev.en --rounds 3 --n-best 30"+system+flags, "")
	}
	first := tune("-t 1")
	testkit.Equal(t, tune("-t 3").out, first.out)
	if tune("--seed 2").out == first.out {
		t.Error("another seed gave the same weights")
	}
	said := regexp.MustCompile(`went from (\S+) to (\S+)\.\n`).FindStringSubmatch(first.said)
	if number(t, said[2]) < number(t, said[1])+0.5 {
		t.Errorf("tuning gained too little: %s", first.said)
	}
	succeed(t, "translate -o before dev.fr"+system, "")
	succeed(t, "translate -o after --weights - dev.fr"+system, first.out)
	testkit.Mentions(t, succeed(t, "compare -r dev.en -m bleu --tokenize none before after", "").out, said[1], said[2])
	fail(t, "tune -f dev.fr -r dev.en --memory 0.1 --n-best 10000"+system, 1, "may not fit in 100.0 MB")
}

// Each point is what prune, translate and compare give one after another.
func TestSweepIsItsParts(t *testing.T) {
	withExample(t)
	const corpus = " -f train.fr -e train.en "
	var report report.Sweep
	out := succeed(t, "sweep --test-source test.fr --test-reference test.en --stack 10 --outputs out --format json "+
		"--p-value a+e,5% --noise 5% --entropy match --count 2 --probability 0.2"+corpus, "").out
	testkit.Check(t, json.Unmarshal([]byte(out), &report))
	testkit.Equal(t, len(report.Rows), 8)
	outputs := "out/unpruned.txt"
	for _, row := range report.Rows[1:] {
		r := succeed(t, fmt.Sprintf("prune --%s %s table%s", strings.Replace(string(row.Criterion), "p-value", "threshold", 1), row.Level, corpus), "")
		if row.Criterion == "noise" {
			testkit.Mentions(t, r.said, "1 cept: "+string(row.Thresholds[0]), "4+ cepts: "+string(row.Thresholds[3]))
		}
		pruned := r.out
		testkit.Equal(t, strings.Count(pruned, "\n"), row.Entries)
		name := fmt.Sprintf("out/%s_%s.txt", row.Criterion, row.Level)
		testkit.Equal(t, succeed(t, "translate --table - --lm model.gz --stack 10 -t 1 test.fr", pruned).out, content(t, name))
		outputs += " " + name
	}
	compared := succeed(t, "compare -r out/reference-1.txt -m bleu --tokenize none --seed 1 "+outputs, "").out
	for _, row := range report.Rows[1:] {
		testkit.Mentions(t, compared, fmt.Sprintf("%.2f", row.BLEU.Score), fmt.Sprintf("%.4f", row.BLEU.Corrected))
	}
	for _, i := range []int{2, 3} {
		if share := float64(report.Rows[i].Entries) / float64(report.Rows[0].Entries); math.Abs(share-0.05) > 0.005 {
			t.Errorf("5%% gave %v", report.Rows[i])
		}
	}
}

func TestHoldingOutIsSplittingTheFiles(t *testing.T) {
	withExample(t)
	succeed(t, "align -f train.fr -e train.en -o train.align", "")
	const flags = "sweep --p-value a+e --stack 10 --format tsv "
	held := succeed(t, flags+"-f train.fr -e train.en -a train.align --hold-out 50 --outputs out", "").out
	sources, tested := testkit.Lines(content(t, "train.fr")), "\n"+content(t, "out/source.txt")
	for _, ending := range []string{"fr", "en", "align"} {
		var rest []byte
		for i, line := range testkit.Lines(content(t, "train."+ending)) {
			if !strings.Contains(tested, "\n"+sources[i]+"\n") {
				rest = append(rest, line+"\n"...)
			}
		}
		testkit.Check(t, os.WriteFile("rest."+ending, rest, 0o600))
	}
	testkit.Equal(t, succeed(t, flags+"-f rest.fr -e rest.en -a rest.align --test-source out/source.txt --test-reference out/reference-1.txt", "").out, held)
}

func TestTranslateFlagsAndFaults(t *testing.T) {
	inFolder(t, "rules", "le [X][X] dort [X] ||| [X][X] sleeps [X] ||| 1\n", "short", "the cat\n", "long", strings.Repeat("a ", 101))
	testkit.Mentions(t, succeed(t, "lm --order 2 --test en -o model en", "").said, "2-grams", "perplexity of en", "0.5, 1 and 1.5")
	const translate = "translate --table table --lm model "
	testkit.Equal(t, succeed(t, translate+"--tokenize --lowercase", "Chat dort\r\n\r\nthé").out, "cat sleeps\n\nthé\n")
	testkit.Equal(t, succeed(t, translate+"--phrases", "chien dort\n").out, "dog |0-0| sleeps |1-1|\n")
	testkit.Mentions(t, succeed(t, translate+"--n-best 9 --distinct", "x\nchat\n").out, "0 ||| x ||| Distortion0= 0 LM0=", "1 ||| cat |||", "1 ||| the |||", "TranslationModel0= 0 0 -2.30259 0 |||")
	testkit.Mentions(t, succeed(t, translate+"en", "").said, "100% of the source words have no entry", "source language")
	testkit.Equal(t, len(strings.Fields(succeed(t, translate, strings.Repeat("chat dort ", 2000)).out)), 4000)

	fail(t, translate+"--stack 100000 long", 1, "101 words is too long")
	fail(t, "translate --table rules --lm model fr", 1, "rules: the table has hierarchical rules")
	fail(t, "translate --table table --lm table fr", 1, "table: this is not an ARPA")
	fail(t, "translate --table table fr", 2, "--lm")
	fail(t, translate+"--distortion-limit 25 fr", 2, "from 0 to 24")
	fail(t, translate+"-o model fr", 2, "overwrite")
	fail(t, "lm --order 0 en", 2, "from 1 to 10")
	fail(t, "tune --table table --lm model -f fr -r short", 1, "fr has 5 lines but short has 1")
	fail(t, "sweep -f fr -e en", 2, "--hold-out")
	fail(t, "sweep -f fr -e en --hold-out 1 --lm model", 2, "has seen the sentences")
	fail(t, "sweep -f fr -e en --test-source fr --test-reference en --table table --smoothing kneser-ney", 2, "nothing is extracted")
	fail(t, "sweep -f fr -e en --hold-out 1 --cepts 2 --gaps 1", 1, "only contiguous", "0 gaps")
	fail(t, "sweep -f fr -e en --hold-out 4", 1, "at most 2")
	fail(t, "sweep -f fr -e en --test-source fr --test-reference en --table rules", 1, "hierarchical")
	testkit.Mentions(t, succeed(t, "sweep -f fr -e en --test-source fr --test-reference en --table - --count 1 --noise 0.5", testkit.Table).said,
		"5 of the 5 test sentences are also in the corpus", "stands for c(s,t)")
}
