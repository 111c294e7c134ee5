package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phraselab/internal/cli"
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
	status := cli.Main(strings.Fields(command), strings.NewReader(stdin), &out, &said)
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
