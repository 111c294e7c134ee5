package cli_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"phraselab/internal/example"
	"phraselab/internal/testkit"
)

// inSmallExample fills the working folder with the example's 150 pairs for development, as a
// corpus, and with ten pairs to test on.
func inSmallExample(t *testing.T) {
	inFolder(t)
	source, target := example.Corpus("dev")
	succeed(t, "tokenize --lowercase -o dev.fr", string(source))
	succeed(t, "tokenize --lowercase -o dev.en", string(target))
	source, target = example.Corpus("test")
	succeed(t, "tokenize --lowercase -o test.fr", testkit.Head(string(source), 10))
	succeed(t, "tokenize --lowercase -o test.en", testkit.Head(string(target), 10))
}

const (
	smallCorpus = " -f dev.fr -e dev.en "
	quickSweep  = "sweep --stack 3 --format tsv" + smallCorpus
	onTestSet   = " --test-source test.fr --test-reference test.en "
)

func TestSweepBuildsTheTableThatExtractDoes(t *testing.T) {
	inSmallExample(t)
	const sweep = quickSweep + onTestSet + "--entropy 20% "
	plain := succeed(t, sweep, "").out
	for _, flags := range []string{
		"--smoothing kneser-ney", "--flexibility", "--max-length 2", "--cepts 2", "--cepts 3 --gaps 0",
	} {
		got := succeed(t, sweep+flags, "").out
		table := succeed(t, "extract"+smallCorpus+flags, "").out
		testkit.Equal(t, got, succeed(t, sweep+"--table -", table).out)
		if got == plain {
			t.Errorf("%s has no effect", flags)
		}
		fail(t, sweep+"--table table "+flags, 2, "nothing is extracted")
	}
	fail(t, sweep+"--gaps 0", 2, "goes with --cepts")
	fail(t, sweep+"--max-length 0", 2, "from 1 up")
	fail(t, sweep+"--smoothing laplace", 2, "good-turing")
}

func TestSweepByTheFalseDiscoveryRate(t *testing.T) {
	inSmallExample(t)
	rows := testkit.Lines(succeed(t, quickSweep+onTestSet+"--fdr 0.2", "").out)
	testkit.Equal(t, len(rows), 3) // the headings, the whole table, and no level of the p-value
	kept := succeed(t, "prune --fdr 0.2"+smallCorpus, succeed(t, "extract"+smallCorpus, "").out).out
	cells := strings.Split(rows[2], "\t")
	testkit.Equal(t, cells[0]+" "+cells[1], "fdr 0.2")
	testkit.Equal(t, number(t, cells[2]), float64(strings.Count(kept, "\n")))
}

func TestSweepWithATableThatTheCorpusLacks(t *testing.T) {
	inFolder(t, "foreign", strings.Repeat("hund ||| hound ||| 1 1 1 1\n", 20))
	const sweep = "sweep -f fr -e en --test-source fr --test-reference en --table foreign"
	fail(t, sweep, 1, "foreign: ", "lacks")
	testkit.Mentions(t, succeed(t, sweep+" --allow-missing", "").said, "Notice: foreign: ")
}

func TestAHoldOutBuildsAGivenTableAnew(t *testing.T) {
	inSmallExample(t)
	const sweep = quickSweep + "--hold-out 10 --p-value a+e --max-length 3"
	r := succeed(t, sweep+" --table table", "")
	testkit.Mentions(t, r.said, "Notice: table has seen the held-out sentences")
	testkit.Equal(t, r.out, succeed(t, sweep, "").out)
}

func TestAnEncodingIsNotThatOfWhatACommandMakes(t *testing.T) {
	both := joined("%s\t%s\n")
	encoded, err := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(both)
	testkit.Check(t, err)
	inFolder(t, "utf8", both, "utf16", encoded)
	const sweep = "sweep -q --hold-out 1 --count 2 --corpus "
	testkit.Equal(t, succeed(t, sweep+"utf16 --encoding utf-16le", "").out, succeed(t, sweep+"utf8", "").out)
}
