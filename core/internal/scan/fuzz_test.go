package scan_test

import (
	"bytes"
	"strings"
	"testing"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
	"phraselab/internal/testkit"
)

// Whatever the table, each line with words is kept unchanged, removed, or counted as malformed.
func FuzzTable(f *testing.F) {
	for _, table := range []string{
		testkit.Table, "le [X][X] dort [X] ||| [X][X] sleeps [X] ||| 1 1 ||| 1-0 2-1 ||| 2 2 |||\n<s> [X] ||| <s> [S] ||| 1\n",
		"ne ◇ pas ||| does <gap> ||| 1e-3 f=2\n\nchat|NN ||| cat ||| NaN\n ||| a ||| 1 ||| 9-9\nno bars\n",
	} {
		f.Add(table, uint8(0))
		f.Add(table, uint8(7))
	}
	ix := enginetest.Index(f, french, english)
	f.Fuzz(func(t *testing.T, table string, settings uint8) {
		var lines [][]byte
		r, err := text.Open("table", strings.NewReader(table), "")
		if err != nil {
			return
		}
		r.SetLimit(text.Limit{Bytes: 1 << 20})
		r.Observe(func(b text.Block) error {
			var words text.Words
			for _, line := range b.Lines() {
				if words.Split(line); words.Len() > 0 {
					lines = append(lines, bytes.Clone(line))
				}
			}
			return nil
		})
		job := scan.Stream{Options: scan.Options{Threads: 1, SkipBad: true, AllowMissing: settings&8 == 0, Rules: settings&1 != 0}}
		job.Rule.Threshold, job.Rule.Top, job.Rule.DropSingles = "1", int(settings>>1&1), settings&4 != 0
		var out bytes.Buffer
		report, tally, err := job.Run(t.Context(), r, ix, &out)
		if err != nil {
			testkit.Mentions(t, err.Error(), "table")
			return
		}
		testkit.Equal(t, tally.Kept()+tally.Removed(), report.Entries)
		testkit.Equal(t, report.Entries+report.Skipped, len(lines))
		testkit.Equal(t, bytes.Count(out.Bytes(), []byte("\n")), tally.Kept())
		rest := out.Bytes()
		for _, line := range lines {
			rest = bytes.TrimPrefix(rest, append(line, '\n'))
		}
		testkit.Equal(t, string(rest), "")
	})
}
