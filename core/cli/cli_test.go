package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phraselab/core/cli"
	"phraselab/internal/testkit"
)

type result struct {
	out, said string
	status    int
}

// inFolder makes the working folder a new one with the small files.
func inFolder(t *testing.T, more ...string) {
	t.Chdir(t.TempDir())
	files := append([]string{"fr", testkit.French, "en", testkit.English, "table", testkit.Table}, more...)
	for i := 0; i < len(files); i += 2 {
		testkit.Check(t, os.WriteFile(files[i], []byte(files[i+1]), 0o600))
	}
}

func run(command, stdin string) result {
	var out, said strings.Builder
	status := cli.Program{Stdin: strings.NewReader(stdin), Stdout: &out, Stderr: &said}.Run(strings.Fields(command))
	return result{out.String(), said.String(), status}
}

func succeed(t *testing.T, command, stdin string) result {
	t.Helper()
	r := run(command, stdin)
	if r.status != 0 {
		t.Fatalf("%s: status %d: %s", command, r.status, r.said)
	}
	return r
}

func fail(t *testing.T, command string, status int, parts ...string) {
	t.Helper()
	r := run(command, "")
	if testkit.Mentions(t, r.said, parts...); r.status != status || r.out != "" {
		t.Errorf("%s: status %d, want %d; output %q", command, r.status, status, r.out)
	}
}

func content(t *testing.T, path string) string {
	data, err := testkit.ReadFile(path)
	testkit.Check(t, err)
	return string(data)
}

func TestPruneFlags(t *testing.T) {
	unsorted := "b ||| x ||| 1\na ||| x ||| 1\nb ||| y ||| 2\n"
	inFolder(t, "unsorted", unsorted, "rules", "le [X][X] dort [X] ||| [X][X] sleeps [X] ||| 1\n")
	for command, want := range map[string]string{
		"prune -f fr -e en table":                     testkit.Kept,
		"prune --source fr --target en --threads 3 -": testkit.Kept,
		"prune -f fr -e en -l a-e --drop-singletons":  testkit.Kept,
		"prune -f fr -e en -l 0":                      testkit.Table,
		"prune -f fr -e en -l 2.3 -n 1 -i 0 -cp -o -": "chat ||| cat ||| 1 1 0.9 1 ||| 2 2 2 ||| 2.302585\ndort ||| sleeps ||| 1 1 1 1 ||| 2 2 2 ||| 2.302585\n",
		"prune -n 1":                                            strings.Replace(testkit.Table, "chat ||| the ||| 1 1 0.1 1\n", "", 1),
		"prune --top 1 --column 0 unsorted":                     "a ||| x ||| 1\nb ||| y ||| 2\n",
		"prune -f fr -e en -h -c rules":                         "le [X][X] dort [X] ||| [X][X] sleeps [X] ||| 1 ||| 2 2 2\n",
		"prune -f fr -e en --counts rules":                      "le [X][X] dort [X] ||| [X][X] sleeps [X] ||| 1 ||| 2 2 2\n",
		"prune -f en -e fr --threshold 0 --allow-missing table": testkit.Table,
	} {
		if got := succeed(t, command, testkit.Table).out; got != want {
			t.Errorf("%s: got\n%s", command, got)
		}
	}
	testkit.Mentions(t, succeed(t, "prune -f fr -e en table", "").said, "Kept 2 of 5 entries", "3  removed", "N = 5")
	testkit.Equal(t, succeed(t, "prune -q -f fr -e en table", "").said, "")
	testkit.Mentions(t, succeed(t, "prune --help", "").out, "-h, --hierarchical")
}

func TestPruneErrors(t *testing.T) {
	inFolder(t, "bad", testkit.Table+"oops\n", "short", "the cat\n")
	fail(t, "prune table", 2, "-f SOURCE and -e TARGET")
	fail(t, "prune -n 5 -l 20 table", 2, "-f SOURCE")
	fail(t, "prune -n 5 -c table", 2, "-f SOURCE")
	fail(t, "prune -f fr -e en -l high table", 2, "“high” is not a threshold")
	fail(t, "prune -f fr -e en -n -1 table", 2, "-n")
	fail(t, "prune -f - -e en", 2, "only one file")
	fail(t, "prune --frobnicate", 2, "--frobnicate", "prune --help")
	fail(t, "prune -f fr -e en -o en table", 2, "would overwrite")
	fail(t, "prune -f fr -e nowhere table", 1, "nowhere: cannot be read")
	fail(t, "prune -f fr -e en .", 1, "folder")
	fail(t, "prune -f fr -e en", 1, "standard input: the table has no entries")
	fail(t, "prune -f fr -e short table", 1, "fr has 5 lines", "short has 1 line")
	fail(t, "prune -f fr -e en bad", 1, "bad, line 6", "--skip-bad-lines")
	fail(t, "prune -f en -e fr table", 1, "swapped", "--allow-missing")
	fail(t, "prune -f fr -e en -o no/out table", 1, "no/out: cannot be written")
}

func TestOutputFileIsWholeOrUntouched(t *testing.T) {
	inFolder(t, "out", "old", "bad", strings.Repeat(testkit.Table, 20_000)+"oops\n")
	fail(t, "prune -f fr -e en -o out bad", 1, "line 100001")
	fail(t, "prune -f fr -e en -o new.gz bad", 1, "line 100001")
	testkit.Equal(t, content(t, "out"), "old")
	files, _ := filepath.Glob("*")
	testkit.Equal(t, strings.Join(files, " "), "bad en fr out table")

	testkit.Check(t, os.Symlink("out", "link"))
	for out, written := range map[string]string{"link": "out", "new.gz": "new.gz", "table": "table"} {
		testkit.Equal(t, succeed(t, "prune -f fr -e en table -o "+out, "").out, "")
		testkit.Equal(t, content(t, written), testkit.Kept)
	}
	info, err := os.Stat("out")
	testkit.Check(t, err)
	testkit.Equal(t, info.Mode().Perm(), 0o600)
}

const smallLinks = "0-0 1-1 2-2\n0-0 1-1 2-2\n0-0 1-1 2-2\n0-0 1-1\n0-0 1-1\n"

func TestAlignAndExtract(t *testing.T) {
	raw := strings.ReplaceAll(strings.ToUpper(testkit.French), "\n", ".\n")
	inFolder(t, "links", smallLinks, "raw", raw, "bad", strings.Replace(smallLinks, "2-2", "2-7", 1))
	testkit.Equal(t, succeed(t, "align -f fr -e en", "").out, smallLinks)
	table := succeed(t, "extract -f fr -e en", "").out
	testkit.Mentions(t, table, "\nle chat ||| the cat ||| 1 1 1 1 ||| 0-0 1-1 ||| 2 2 2 ||| |||\n")
	testkit.Equal(t, succeed(t, "extract -f fr -e en -a -", smallLinks).out, table)
	testkit.Equal(t, strings.Count(succeed(t, "extract -f fr -e en -a links --max-length 1", "").out, "\n"), 8)
	testkit.Mentions(t, succeed(t, "extract -f fr -e en -a links --cepts 2 --gaps 1", "").out, "\nle ◇ dort ||| the ◇ sleeps ||| 1 1 1 1 ||| 0-0 2-2 ||| 2 2 2")
	testkit.Mentions(t, succeed(t, "extract -f fr -e en -a links -h", "").out, "[X][X] dort [X] ||| [X][X] sleeps [X]")

	testkit.Mentions(t, succeed(t, "align -f raw -e en", "").said, "--tokenize")
	testkit.Mentions(t, succeed(t, "extract -f raw -e en --tokenize --lowercase", "").out, "\ndort . ||| ")
	testkit.Equal(t, succeed(t, "tokenize --lowercase raw", "").out, strings.ReplaceAll(testkit.French, "\n", " .\n"))

	fail(t, "extract -f fr -e en -a bad", 1, "bad, line 1", "“2-7”", "--skip-bad-lines")
	fail(t, "extract -f fr -e en -a table", 1, "table, line 1", "not an alignment link")
	fail(t, "extract -f fr -e en --gaps 2", 2, "--cepts")
	fail(t, "extract -f fr -e en --smoothing laplace", 2, "good-turing")
	fail(t, "align -f fr -e en --symmetrize both", 2, "intersection")
}

func TestFlexibility(t *testing.T) {
	inFolder(t, "links", smallLinks)
	for _, kind := range []string{"", "-h", "--cepts 2 --gaps 1", "--max-length 2"} {
		extract := "extract -f fr -e en -a links " + kind
		flexible := succeed(t, extract+" --flexibility", "").out
		testkit.Equal(t, succeed(t, "flexibility -f fr -e en -a links", succeed(t, extract, "").out).out, flexible)
		testkit.Mentions(t, succeed(t, "prune -n 1", flexible).said, "wrong column", map[bool]string{false: "-i 4", true: "-i 5"}[kind == "-h"])
	}
}

func TestNoiseFlags(t *testing.T) {
	inFolder(t)
	// S and T have 4 and 5 phrases. Two pairs score ln 10, where chance gives 2 · 2 · 1/10.
	testkit.Equal(t, succeed(t, "noise -f fr -e en --classes none --beta 2.3,9 --format tsv", testkit.Table).out,
		"classes\tclass\tentries\tsource_phrases\ttarget_phrases\tbeta\tobserved\texpected\tnoise\nnone\t1\t5\t4\t5\t2.3\t2\t0.4\t0.2\nnone\t1\t5\t4\t5\t9\t0\t0\t-\n")
	for _, flags := range []string{"", "--format json --fdr 0.1", "--null sentences", "--null words --runs 1 --format json", "--null rebuild --classes gaps"} {
		r := succeed(t, "noise -f fr -e en table "+flags, "")
		if testkit.Mentions(t, r.said, "is empty", "never gets down"); strings.Contains(r.out+r.said, "NaN") || strings.Contains(r.out+r.said, "Inf") {
			t.Errorf("%s:\n%s", flags, r.out)
		}
	}
	testkit.Equal(t, succeed(t, "prune -f fr -e en --noise 0.21 -n 1", testkit.Table).out, testkit.Kept)
	testkit.Equal(t, succeed(t, "prune -f fr -e en --fdr 0.21 table", "").out, "")
	fail(t, "prune -f fr -e en --noise 0.1 -l 5 table", 2, "only one")
	fail(t, "prune -f fr -e en --noise 0 table", 2, "not a level")
	fail(t, "prune -f fr -e en --seed 3 table", 2, "--noise")
	fail(t, "noise -f fr -e en --beta 0 table", 2, "above 0")
	fail(t, "noise -f fr -e en --classes cepts table", 1, "no alignment links")
}

func TestFilesPastTheMemoryAreRefused(t *testing.T) {
	inFolder(t, "bomb", testkit.Gzip(t, strings.Repeat("a b c ||| d e f ||| 1\n", 200_000)), "links", strings.Repeat("\n", 500_000))
	for _, command := range []string{"prune -f bomb -e en table --as-text", "align --corpus bomb --corpus-format bars --sides 1,2", "noise -f fr -e en bomb --allow-missing", "compare -r en bomb"} {
		fail(t, command+" --memory 0.002", 1, "bomb: ", "more than 1.0 MB", "--memory")
	}
	fail(t, "extract -f fr -e en -a links --memory 0.002", 1, "links: ", "more than 125,000 lines", "--memory")
	succeed(t, "prune -f fr -e en --allow-missing --memory 0.002 bomb", "") // a table is only streamed
}
