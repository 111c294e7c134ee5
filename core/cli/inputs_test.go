package cli_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/testkit"
	"phraselab/internal/testkit/inputs"
)

func commandFor(c inputs.Case) string {
	command := map[inputs.Job]string{
		inputs.Count: "prune -l 0 -c", inputs.Prune: "prune -l a+e", inputs.Align: "align", inputs.Extract: "extract", inputs.Compare: "compare --format tsv",
	}[c.Job]
	for flag, given := range map[string]bool{
		"--encoding " + c.Encoding: c.Encoding != "", "--tokenize --lowercase": c.Prepare, "--skip-bad-lines": c.SkipBad, "--allow-missing": c.AllowMissing,
		fmt.Sprint("--top ", c.Top): c.Top > 0, "--normalize": c.Normalize, "--tokenize " + c.Tokenizer: c.Tokenizer != "",
	} {
		if given {
			command += " " + flag
		}
	}
	for _, f := range c.Files {
		if f.Role != inputs.Table && f.Role != inputs.Output {
			command += " --" + string(f.Role)
		}
		command += " " + f.Name
	}
	return command
}

func TestInputs(t *testing.T) {
	for _, c := range inputs.All(t) {
		t.Run(c.Name, func(t *testing.T) {
			var files []string
			for _, f := range c.Files {
				files = append(files, f.Name, f.Content)
			}
			inFolder(t, files...)
			if c.Refusal != nil {
				fail(t, commandFor(c)+" -o result", 1, c.Refusal...)
				return
			}
			r := succeed(t, commandFor(c), "")
			if c.Job == inputs.Compare {
				r.out = inputs.Scores(t, r.out)
			}
			testkit.Equal(t, r.out, c.Want)
			c.CheckNotices(t, slices.DeleteFunc(testkit.Lines(r.said), func(line string) bool { return !strings.HasPrefix(line, "Notice: ") }))
			testkit.Mentions(t, strings.Join(strings.Fields(r.said), " "), c.Tells...)
			if c.Job == inputs.Prune {
				kept, removed := len(testkit.Lines(c.Want)), 0
				for _, line := range testkit.Lines(r.said) {
					var n int
					if _, err := fmt.Sscanf(line, "%d removed:", &n); err == nil {
						removed += n
					}
				}
				testkit.Mentions(t, r.said, fmt.Sprintf("Kept %d of %d entries", kept, c.Entries))
				testkit.Equal(t, kept+removed, c.Entries)
			}
		})
	}
}

func TestTopNOnAnUngroupedStreamSaysHowToSort(t *testing.T) {
	r := run("prune -n 1 -i 0", "b ||| x ||| 1\na ||| x ||| 1\nb ||| y ||| 2\n")
	testkit.Equal(t, r.status, 1)
	testkit.Mentions(t, r.said, "standard input, line 3", "LC_ALL=C sort")
}

func TestUsersTextStaysText(t *testing.T) {
	const name, segment = `=<b>&\x{}_`, `=1+1 <b>\input{x}</b> 100%`
	entry := "=1+1 <b>\\input{x}</b> ||| @a ||| 1\n"
	inFolder(t, "ref", "a b c d\n", name, segment+"\n", "b", "a b c d\n", "fr", segment+"\n", "en", "@a\n")
	testkit.Equal(t, succeed(t, "prune -f fr -e en -l 0", entry).out, entry)

	differences := func(format string) string {
		return succeed(t, "compare -r ref --differences 1 --format "+format+" b "+name, "").out
	}
	testkit.Mentions(t, differences("tsv"), name, "\t"+segment)
	testkit.Mentions(t, differences("latex"), `=\textless{}b\textgreater{}\&\textbackslash{}x\{\}\_`, `\textbackslash{}input\{x\}`, `100\%`)
	testkit.Mentions(t, differences("markdown"), `=\<b\>\&\\x{}\_`, `\\input{x}\</b\>`)
	var result struct{ Systems []string }
	testkit.Check(t, json.Unmarshal([]byte(succeed(t, "compare -r ref --format json b "+name, "").out), &result))
	testkit.Equal(t, result.Systems[1], name)
}
