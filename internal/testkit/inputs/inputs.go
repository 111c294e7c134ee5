// Package inputs lists files as users have them, each with what must come of it.
// The tests of the command line and of the page run the same list. All text is
// model-written, and small enough to check the counts by eye.
package inputs

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"phraselab/internal/testkit"
)

// A Job is what is done with a case's files.
type Job int

// The jobs, by their results.
const (
	Count   Job = iota // the whole table, with C(s,t), C(s) and C(t) appended
	Prune              // the entries that a+e keeps
	Align              // the links that are made
	Extract            // the table that is built
	Compare            // each system's score by the first metric, as Scores gives it
)

// A Role is what a file is given as.
type Role string

// The roles. Those that are flags on the command line have the flag's name.
const (
	Source    Role = "source"
	Target    Role = "target"
	Corpus    Role = "corpus"
	Alignment Role = "alignment"
	Reference Role = "reference"
	Table     Role = "table"
	Output    Role = "output"
)

// A File is one of a case's files.
type File struct {
	Role          Role
	Name, Content string
}

// Settings are what the user sets, by flags or by controls.
type Settings struct {
	Encoding     string
	Prepare      bool // tokenize and lower-case the corpus
	SkipBad      bool
	AllowMissing bool
	Insist       bool // on the files' roles, where the page would put them right
	Top          int
	Normalize    bool
	Tokenizer    string
}

// A Case is some files, and either their result or their refusal.
type Case struct {
	Name  string
	Job   Job
	Files []File
	Settings

	Want    string
	Entries int      // that Prune reads
	Notices []string // parts of them; if none are given, there may be none
	Tells   []string // parts of whatever else is said
	Refusal []string // parts of the error
}

// All returns the cases. A name starts with its kind of input and a slash.
func All(t testkit.Failer) (all []Case) {
	for _, kind := range []struct {
		name  string
		cases []Case
	}{
		{"untidy", untidy(t)}, {"encodings", encodings(t)}, {"compression", compression(t)}, {"line-ends", lineEnds()},
		{"long-lines", longLines()}, {"foreign", foreign()}, {"blank-rows", blankRows()}, {"half-blank", halfBlank()},
		{"line-counts", lineCounts()}, {"accents", accents()}, {"odd-spaces", oddSpaces()}, {"one-file", oneFile(t)}, {"raw", raw()},
		{"table-lines", tableLines()}, {"ungrouped", ungrouped()}, {"missing", missing()}, {"malformed", malformed()},
		{"test-sets", testSets(t)}, {"blank-output", blankOutput()}, {"blank-reference", blankReference()},
		{"tokenizers", tokenizers()}, {"scores", scores()},
		{"conventions", conventions()}, {"spellings", spellings()}, {"structured", structured()}, {"more-formats", moreFormats(t)},
	} {
		for _, c := range kind.cases {
			c.Name = kind.name + "/" + c.Name
			all = append(all, c)
		}
	}
	return all
}

// CheckNotices ends the test unless the notices are as the case says. It
// passes over the warning that any test set this small gets.
func (c Case) CheckNotices(t testkit.Failer, notices []string) {
	t.Helper()
	said := strings.Join(slices.DeleteFunc(notices, func(n string) bool { return strings.Contains(n, "Use a larger test set") }), "\n")
	if testkit.Mentions(t, said, c.Notices...); c.Notices == nil {
		testkit.Equal(t, said, "")
	}
}

// Scores takes a comparison in TSV, and returns each system's score by the
// first metric, to two decimals: "old 60.65, new 100".
func Scores(t testkit.Failer, tsv string) string {
	var found []string
	lines := testkit.Lines(tsv)
	headings, metric := strings.Split(lines[0], "\t"), ""
	for _, line := range lines[1:] {
		cell := func(heading string) string { return strings.Split(line, "\t")[slices.Index(headings, heading)] }
		if metric == "" {
			metric = cell("metric")
		}
		if cell("metric") == metric {
			score, err := strconv.ParseFloat(cell("score"), 64)
			testkit.Check(t, err)
			found = append(found, fmt.Sprint(cell("system"), " ", math.Round(100*score)/100))
		}
	}
	return strings.Join(found, ", ")
}

const (
	french  = testkit.French
	english = testkit.English
	table   = testkit.Table + "le chat ||| the cat ||| 1 1 1 1\n"
	links   = "0-0 1-1 2-2\n0-0 1-1 2-2\n0-0 1-1 2-2\n0-0 1-1\n0-0 1-1\n"
)

// counted is table with its counts in french and english.
var counted = withCounts(table, "1 1 1", "2 2 2", "2 2 3", "1 1 1", "2 2 2", "2 2 2")

func withCounts(table string, counts ...string) (s string) {
	for i, line := range testkit.Lines(table) {
		s += line + " ||| " + counts[i] + "\n"
	}
	return s
}

func sides(source, target string, more ...File) []File {
	return append([]File{{Source, "fr", source}, {Target, "en", target}}, more...)
}

func three(source, target, table string) []File {
	return sides(source, target, File{Table, "table", table})
}

// outputs takes names and contents in turn. References are named ref….
func outputs(files ...string) (list []File) {
	for f := range slices.Chunk(files, 2) {
		role := Output
		if strings.HasPrefix(f[0], "ref") {
			role = Reference
		}
		list = append(list, File{role, f[0], f[1]})
	}
	return list
}

func parts(s ...string) []string { return s }

// replace takes old and new strings in turn.
func replace(s string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(s) }
