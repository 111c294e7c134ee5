package cli_test

import (
	"fmt"
	"strings"
	"testing"

	"phraselab/internal/testkit"
)

// joined writes each pair of the small corpus by a format with two verbs.
func joined(format string) (s string) {
	english := testkit.Lines(testkit.English)
	for i, french := range testkit.Lines(testkit.French) {
		s += fmt.Sprintf(format, french, english[i])
	}
	return s
}

func TestCorpusInOneFile(t *testing.T) {
	inFolder(t, "bars", joined("%s ||| %s\n"), "tabs", joined("7\t%[2]s\t%[1]s\r\n"), "c.csv", "\ufeffsep=;\nfr;en\n"+joined("%q;%q\n"),
		"memory", testkit.Gzip(t, "<tmx><body>"+joined(`<tu><tuv lang="fr"><seg>%s</seg></tuv><tuv lang="en"><seg>%s</seg></tuv></tu>`)+"</body></tmx>"),
		"po", joined("msgid %q\nmsgstr %q\n"), "links", "")
	for _, command := range []string{"prune -c -l 0 table", "noise table", "extract", "align"} {
		want := succeed(t, command+" -f fr -e en -q", "")
		for _, corpus := range []string{"bars", "tabs --sides 3,2", "c.csv", "memory", "po --corpus-format PO", "-"} {
			got := succeed(t, command+" -q --corpus "+corpus, content(t, "bars"))
			if command == "align" && corpus == "c.csv" {
				got.out = strings.TrimPrefix(got.out, "\n\n") // the lines of sep= and of the headings
			}
			if got != want {
				t.Errorf("%s --corpus %s: got %v, want %v", command, corpus, got, want)
			}
		}
	}
	links := succeed(t, "align --corpus c.csv", "")
	testkit.Mentions(t, links.said, "from c.csv as CSV separated by semicolons, with column 1 (fr) as source", "“"+testkit.Lines(testkit.French)[0]+"” → “")
	testkit.Equal(t, succeed(t, "extract --corpus c.csv -a -", links.out).out, succeed(t, "extract -f fr -e en", "").out)
}

func TestCorpusFlagFaults(t *testing.T) {
	inFolder(t, "bars", joined("%s ||| %s\n"), "open.csv", "fr,en\noui,yes\n\"non,no\n", "gap.tsv", "fr\ten\nle chat\tthe cat\n\nun chien\ta dog\n")
	for command, want := range map[string]string{
		"align --corpus bars -f fr":             "either --corpus, or -f and -e",
		"prune -n 1 --sides 1,2 table":          "go with --corpus",
		"align --corpus bars --sides fr":        "with a comma between",
		"align --corpus bars --corpus-format x": "bars, tsv, csv, tmx, po, xliff, jsonl, json, xlsx or zip",
		"align --corpus bars --corpus-header 1": "yes or no",
		"prune --corpus -":                      "only one file",
		"noise --corpus -":                      "only one file",
		"flexibility --corpus - -a table":       "only one file",
		"prune --corpus bars -o bars table":     "overwrite",
		"noise --corpus bars -o bars table":     "overwrite",
		"extract --corpus bars -o bars":         "overwrite",
	} {
		fail(t, command, 2, want)
	}
	fail(t, "align --corpus fr", 1, "fr: this does not look like both sides", "--corpus-format")
	fail(t, "align --corpus open.csv", 1, "open.csv, line 3", "--corpus-quotes no")
	fail(t, "align --corpus bars --sides 1,3", 1, "“3”", "--sides among column 1, column 2")
	fail(t, "prune --corpus bars --sides 2,1 -o out table", 1, "make column 1 of bars the source", "--sides 1,2")
	testkit.Mentions(t, succeed(t, "align --corpus gap.tsv", "").said, "blank on both sides")
}

func TestCompareTestSets(t *testing.T) {
	set := func(kind, name, first, second string) string {
		return fmt.Sprintf("<%s sysid=%q><doc docid=\"d\"><seg id=\"2\">%s</seg><seg id=\"1\">%s</seg></doc></%[1]s>\n", kind, name, second, first)
	}
	systems := set("tstset", "old", "a cat sat", "it rains") + set("tstset", "new", "the cat sat", "it rains")
	refs := set("refset", "A", "the cat sat down", "it rains a lot") + set("refset", "B", "a cat sits", "it pours")
	inFolder(t, "refs", refs, "systems", systems, "all", "<mteval>"+refs+systems+"</mteval>", "A", "it rains a lot\nthe cat sat down\n",
		"B", "it pours\na cat sits\n", "old", "it rains\na cat sat\n", "new", "it rains\nthe cat sat\n")
	want := succeed(t, "compare -m chrf -r A -r B old new", "").out
	for _, files := range []string{"-r refs systems", "-r all all", "-r refs old new", "-r A -r B systems"} {
		testkit.Equal(t, succeed(t, "compare -m chrf "+files, "").out, want)
	}
	testkit.Mentions(t, succeed(t, "compare -r refs --name one --name two --differences 1 systems", "").out, "one", "two")
	fail(t, "compare -r refs systems,old", 2, "holds several systems")
}
