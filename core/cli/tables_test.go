package cli_test

// The folders in testdata/tables have small model-written files that do not fit each other, or that
// are easily misread. The right values follow from the formats' own definitions.

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"phraselab/internal/testkit"
)

func TestFilesThatAreEasilyMisread(t *testing.T) {
	const translate = "translate --table table source --lm "
	type parts = []string
	for _, c := range []struct {
		folder, command string
		status          int
		out, says       parts
		never           string // in either
	}{
		{folder: "bracket-word-in-table", command: "extract -q -f c.fr -e c.en -a c.align", out: parts{"[rires] ||| [laughter]"}, says: parts{"c.fr, line 1", "Moses", "escaped", "“[laughter]”"}},
		{folder: "extract-rewrites-letters", command: "extract -f c.bn -e c.en -a c.align", out: parts{"\u09ac\u09dc ||| big"}, never: "Notice"},
		{folder: "extract-rewrites-letters", command: "extract -q -f c.bn -e c.en -a c.align --tokenize", says: parts{"c.bn, line 1", "normalized"}},
		{folder: "extract-rewrites-letters", command: "tokenize c.bn", says: parts{"c.bn, line 1", "normalized"}},
		{folder: "extract-rewrites-letters", command: "lm c.bn", out: parts{"\u09ac\u09dc </s>"}, never: "\u09bc"},
		{folder: "filter-pt-command-line", command: "prune -e c.en -f c.fr -n 30 table", says: parts{"Kept 0 of 2", "filter-pt", "add -l 0"}},
		{folder: "filter-pt-command-line", command: "prune -e c.en -f c.fr -n 30 -l 0 -m 1000 table", says: parts{"Kept 2 of 2"}, never: "filter-pt"},
		{folder: "headings-overruled", command: "align --corpus glossary.csv", says: parts{"“cat” → “chat”"}, never: "Notice"},
		{folder: "headings-overruled", command: "align --corpus source-target.csv", says: parts{"“cat” → “chat”"}, never: "Notice"},
		{folder: "headings-overruled", command: "align -q --corpus short-sentences.txt", says: parts{"column 1 and column 2 were taken"}},
		{folder: "headings-overruled", command: "align --corpus id-translation.csv", status: 1, says: parts{"column 2 (translation) are whole records", "JSON Lines"}},
		{folder: "iarpa-read-as-arpa", command: translate + "model.ilm", status: 1, says: parts{"model.ilm, line 1", "iARPA", "compile-lm --text yes"}},
		{folder: "links-from-one", command: "extract -f c.fr -e c.en -a gold --max-length 1", out: parts{"chien ||| dog", "le ||| the"}, says: parts{"no link has a 0", "count from 1"}, never: "--skip-bad-lines"},
		{folder: "links-from-one", command: "extract -f c.fr -e c.en -a gold --max-length 1 --skip-bad-lines", out: parts{"noir ||| black"}, never: "noir ||| sleeps"},
		{folder: "lm-knows-no-target-word", command: translate + "right.arpa", out: parts{"the cat"}, never: "Notice"},
		{folder: "lm-knows-no-target-word", command: translate + "wrong.arpa -q", says: parts{"wrong.arpa", "lacks 100% of the target words", "target language"}},
		{folder: "lm-knows-no-target-word", command: "translate --table factored --lm right.arpa source", says: parts{"lacks 100%", "have factors"}},
		// The score is 0.14 × ln 10 × −1 for the model, and 0.3 + 0.1 for the penalties.
		{folder: "moses-ini-lm-name", command: translate + "model.arpa --weights moses.ini --n-best 1", out: parts{"||| 0.0776381\n"}, never: "Notice"},
		{folder: "table-bytes-recoded", command: "prune -q -n 5 --encoding iso-8859-2 table", out: parts{"łódź ||| boat"}, says: parts{"table: the result is in UTF-8"}},
		{folder: "tmx-one-line-version", command: "align --corpus memory.tmx", says: parts{"“see section 1.1” → “voir la section 1.1”"}},
		{folder: "tokenize-shifts-links", command: "extract -q -f c.fr -e c.en -a c.align --tokenize --max-length 2", out: parts{"bleu ||| blue |||", "chante ||| sings |||", "l' oiseau ||| birdie |||"}, says: parts{"carried over"}, never: "bleu ||| sings"},
		{folder: "unnamed-formats", command: "extract -f c.fr -e c.en -a A3.final", status: 1, says: parts{"GIZA++", "Convert it"}, never: "--skip"},
		{folder: "unnamed-formats", command: "extract -f c.fr -e c.en -a links.wpt", status: 1, says: parts{"WPT 2003", "Convert it"}, never: "--skip"},
		{folder: "unnamed-formats", command: "align --corpus pairs.jsonl", says: parts{"4 pairs", "JSON Lines", "“the cat number 1 sleeps” → “le chat 1 dort”"}},
		{folder: "unnamed-formats", command: "align --corpus pairs.xlf", says: parts{"XLIFF, with en as source", "“a cat” → “un chat”"}},
		{folder: "unnamed-formats", command: "align -f pairs.jsonl -e pairs.jsonl", status: 1, says: parts{"JSON Lines", "--corpus", "--as-text"}},
		{folder: "unnamed-formats", command: "align -f pairs.jsonl -e pairs.jsonl --as-text", says: parts{"Notice: pairs.jsonl", "JSON Lines", "Made"}},
		{folder: "unnamed-formats", command: "lm pairs.xlf", status: 1, says: parts{"XLIFF"}},
	} {
		t.Run(c.folder+"/"+c.command, func(t *testing.T) {
			t.Chdir(filepath.Join("testdata", "tables", c.folder))
			r := run(c.command, "")
			testkit.Mentions(t, r.said, c.says...)
			testkit.Mentions(t, r.out, c.out...)
			testkit.Equal(t, r.status, c.status)
			if c.never != "" && strings.Contains(r.out+r.said, c.never) {
				t.Errorf("%q is in:\n%s%s", c.never, r.out, r.said)
			}
		})
	}
}

func TestTranslationsKeepTheUsersSpelling(t *testing.T) {
	tea, summer := norm.NFD.String("thé"), norm.NFD.String("été")
	inFolder(t, "table", "tea ||| "+tea+" ||| 0.4\ntea ||| te ||| 0.6\n", "text", "thé\n")
	testkit.Check(t, os.WriteFile("model", []byte(succeed(t, "lm text", "").out), 0o600))
	// The model's spelling differs, and it still prefers the word that it knows.
	const command = "translate --table table --lm model --distortion-limit 0 --weights weights"
	testkit.Check(t, os.WriteFile("weights", []byte("LM0= 9\n"), 0o600))
	testkit.Equal(t, succeed(t, command, "tea "+summer+" été\n").out, tea+" "+summer+" été\n")
	testkit.Equal(t, succeed(t, command+" --phrases", summer+" tea\n").out, summer+" |0-0| "+tea+" |1-1|\n")
}

func TestAModelInAnotherCaseIsNamed(t *testing.T) {
	inFolder(t, "upper", strings.ToUpper(testkit.English))
	testkit.Check(t, os.WriteFile("model", []byte(succeed(t, "lm upper", "").out), 0o600))
	r := succeed(t, "sweep -f fr -e en --lm model --test-source fr --test-reference en --p-value 1", "")
	testkit.Mentions(t, r.said, "model: the language model lacks 100%", "is in upper case")
}

func TestSkippingIsNotAdvisedWhenMostLinesAreBad(t *testing.T) {
	inFolder(t, "bad", "a ||| b\nc ||| d\nchat ||| cat ||| 1\n", "links", "0-9\n0-9\n0-9\n0-0\n0-0\n")
	for command, says := range map[string]string{
		"prune -f fr -e en bad":        "2 of the first 3 lines are malformed",
		"extract -f fr -e en -a links": "3 of 5 lines cannot be used",
	} {
		r := run(command, "chat\n")
		testkit.Mentions(t, r.said, says)
		testkit.Equal(t, r.status == 1 && !strings.Contains(r.said, "--skip-bad-lines"), true)
	}
}
