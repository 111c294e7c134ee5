package cli_test

import (
	"os"
	"strings"
	"testing"

	"phraselab/internal/testkit"
)

// inCompareFolder adds a model-written test set to the small files.
func inCompareFolder(t *testing.T) {
	const better = "The cat sleeps on the mat\nwe walk to the town\n"
	inFolder(t,
		"ref", strings.Repeat("the cat sleeps on the mat\nwe walk to the old town\n", 20),
		"a", strings.Repeat("the cat sleeps on a mat\nwe go to old town\n", 20),
		"b", strings.Repeat(better, 20), "b,c", strings.Repeat(better, 20),
		"a.csv", "id,da\n1,70\n2,80\n", "b.csv", "id,da\n1,75\n2,90\n")
	testkit.Check(t, os.Mkdir("new", 0o700))
	testkit.Check(t, os.WriteFile("new/a", []byte(content(t, "b")), 0o600))
}

// tsvColumns returns the named columns of a TSV, as "a b; c d".
func tsvColumns(tsv string, names ...string) string {
	lines := testkit.Lines(tsv)
	var rows []string
	for _, line := range lines[1:] {
		cells := map[string]string{}
		for i, name := range strings.Split(lines[0], "\t") {
			cells[name] = strings.Split(line, "\t")[i]
		}
		var row []string
		for _, name := range names {
			row = append(row, cells[name])
		}
		rows = append(rows, strings.Join(row, " "))
	}
	return strings.Join(rows, "; ")
}

func TestCompareFlags(t *testing.T) {
	inCompareFolder(t)
	for _, c := range []struct{ flags, columns, want string }{
		{"-r ref --trials 99 a b", "system metric p", "a bleu ; a chrf ; b bleu 0.01; b chrf 0.01"},
		{"-r ref -m TER -m length a", "metric score", "TER 25; length 0.9166666667"},
		{"-r ref -r b -m ter a b", "score", "26.08695652; 0"},
		{"-r ref -m ter --ter-case b", "score", "16.66666667"},
		{"-r ref -m length --tokenize char b", "score", "0.9210526316"},
		{"-r ref -m ter a,b b,c", "system runs score", "a,b 2 16.66666667; b,c 1 8.333333333"},
		{"-r ref -m ter ./b a new/a - b", "system", "./b; a; new/a; standard input; b"},
		{"-r ref -m ter new/a b", "system", "a; b"},
		{"-r ref -m ter --name old --name new --test koehn --trials 50 a b", "system baseline wins", "old  ; new old 50"},
		{"-r ref -m ter --all-pairs --correction bonferroni --trials 99 a b b", "system p_corrected", "a ; b 0.03; b (2) 0.03; b (2) 1"},
		{"--score-column da a.csv b.csv", "metric score p exact", "mean 75  ; mean 82.5 0.5 yes"},
		{"--input text -r a.csv -m ter b.csv", "score", "66.66666667"},
		{"-r ref -m ter --power --sizes 80,4 --experiments 20 a b", "segments power", "4 0; 80 1"},
		{"-r ref -m ter --calibrate --experiments 20 a b", "test experiments", "randomization 20; bootstrap 20; koehn 20; sacrebleu 20"},
		{"-r ref -m ter --differences 1 a b", "system_text", "The cat sleeps on the mat"},
	} {
		r := succeed(t, "compare --format tsv "+c.flags, content(t, "b"))
		if got := tsvColumns(r.out, strings.Fields(c.columns)...); got != c.want {
			t.Errorf("%s: %q, want %q", c.flags, got, c.want)
		}
	}
}

func TestCompareWritesResultsAndNoticesApart(t *testing.T) {
	inCompareFolder(t)
	r := succeed(t, "compare -r ref --test sacrebleu a b", "")
	testkit.Mentions(t, r.out, "b is significantly better than a", "Signature: metrics:bleu,chrf|")
	testkit.Mentions(t, r.said, "Notice: the sacreBLEU-compatible test")
	if toFile := succeed(t, "compare -r ref --test sacrebleu -t 3 -o out a b", ""); toFile.out != "" || content(t, "out") != r.out {
		t.Errorf("-o wrote %q", content(t, "out"))
	}
}

func TestCompareRepeatsASignedResult(t *testing.T) {
	inCompareFolder(t)
	for flags, mode := range map[string]string{"--seed 0 --alpha 0.1 --lowercase -m nist": "", "-m ter --sizes 8,9 --experiments 30": "--power"} {
		command := "compare -r ref --format tsv " + mode
		first := succeed(t, command+" "+flags+" a b", "")
		signature, _, _ := strings.Cut(tsvColumns(first.out, "signature"), ";")
		if again := succeed(t, command+" --signature "+signature+" a b", ""); again != first {
			t.Errorf("%s gives %v, not %v", signature, again, first)
		}
		testkit.Mentions(t, succeed(t, command+" --signature "+signature+" b a", "").said, "not the files")
	}
}

func TestCompareRefusals(t *testing.T) {
	inCompareFolder(t)
	for flags, want := range map[string]string{
		"":                             "at least one system",
		"-m rouge a":                   "Choose bleu, chrf",
		"--test t a":                   "randomization, bootstrap, koehn, sacrebleu",
		"--format csv a":               "no format called",
		"--input xml a":                "no kind of input",
		"--trials -1 a":                "from 1 to 1,000,000",
		"--alpha NaN a":                "between 0 and 1",
		"--power a":                    "at least two systems",
		"--power --calibrate a b":      "only one of",
		"--differences 0 a b":          "from 1 up",
		"--sizes 5 a b":                "go with --calibrate or --power",
		"--power --trials 5 a b":       "--experiment-trials",
		"--signature seed:1 -m bleu a": "sets --metrics too",
		"--signature nonsense a":       "cannot be read",
		"--name x a b":                 "1 name is given for 2 systems",
		"a, b":                         "name is missing",
		"-o ref a":                     "would overwrite",
		"- -":                          "only one file",
	} {
		fail(t, "compare -r ref "+flags, 2, want)
	}
	fail(t, "compare a b", 1, "without a reference")
	fail(t, "compare -r ref a,gone", 1, "gone: cannot be read")
	fail(t, "compare -r ref a en", 1, "ref has 40 lines", "en has", "a has 40 lines")
	fail(t, "compare --score-column comet a.csv b.csv", 1, "Choose the score column")
}
