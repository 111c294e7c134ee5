package bitext_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
	"phraselab/internal/testkit"
)

func TestOtherFilesAreNoCorpus(t *testing.T) {
	for what, content := range map[string]string{
		"nothing":             "",
		"sentences":           testkit.French,
		"a comma in each":     "Well, it rains\nYes, it does\nNo, it snows\n",
		"a semicolon in all":  "it rains; we stay\nit snows; we go\n",
		"words like headings": "en fait, de rien\nil pleut, je reste\n",
		"stray tabs":          "it rains\ta lot\nwe stay\nat home\tall day\nand read\n",
		"indented":            "\tit rains\n\twe stay\n",
		"trailing tabs":       "it rains\t\nwe stay\t\n",
		"numbered sentences":  "1\tit rains\n2\twe stay\n",
		"labelled sentences":  "1\teng\tit rains\n2\teng\twe stay\n3\teng\tall day\n",
		"a phrase table":      testkit.Table,
		"links":               "0-0 1-1\n0-0\t1-2\n",
		"links with tabs":     "0-0\t1-1\n0-0\t1-2\n",
		"parses":              "1\tcats\tcat\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tsleep\tsleep\tVERB\t_\t_\t0\troot\t_\t_\n",
		"a test set":          "<refset>\n<seg id=\"1\">on <tmx> files</seg>\n</refset>\n",
	} {
		if layout, ok := inspect("corpus.txt", content, recipe.CorpusChoice{}); ok {
			t.Errorf("%s: taken for %v", what, layout)
		}
	}
}

func TestInspect(t *testing.T) {
	const content = "id;de;fr;en\n1;ja;oui;yes\n\n2;nein;non;no\n3;und;et;and\n4;oder;ou;or\n"
	got, _ := inspect("a", content, recipe.CorpusChoice{Target: "en"})
	columns := []report.CorpusColumn{{ID: "1", Label: "column 1 (id)"}, {ID: "2", Label: "column 2 (de)"}, {ID: "3", Label: "column 3 (fr)"}, {ID: "4", Label: "column 4 (en)"}}
	want := report.CorpusLayout{
		Format: recipe.CSV, Separator: ";", Quotes: true, HeaderLine: 1, Columns: columns, Source: columns[1], Target: columns[3],
		Preview: [][2]string{{"ja", "yes"}, {"nein", "no"}, {"und", "and"}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	got, ok := inspect("a", content, recipe.CorpusChoice{Target: "es"})
	testkit.Equal(t, ok && len(got.Columns) == 4, true)
	testkit.Mentions(t, got.Problem, "“es”", "column 4 (en)")
}

func TestPairsKeepTheirLines(t *testing.T) {
	got, err := split(t, "a.csv", "fr,en\n\"le\nchat\",the cat\n\nun chien,a dog\n", recipe.CorpusChoice{})
	testkit.Check(t, err)
	testkit.Equal(t, got.source, "\nle chat\n\n\nun chien\n")
	testkit.Equal(t, got.target, "\nthe cat\n\n\na dog\n")
	testkit.Equal(t, [2]int{got.layout.Pairs, got.layout.Fillers}, [2]int{2, 2})
}

func TestRowFaults(t *testing.T) {
	for content, want := range map[string]string{
		"":                                      "the file is empty",
		"le chat\nun chien\n":                   "does not look like both sides",
		"fr,en\noui,yes\n\"non,no\net,and\n":    "line 3: a quote opens a cell",
		"fr,en\n\"non,no\n\"et, ou\",and\n":     "line 2: a quote opens a cell",
		"fr,en\noui,yes\n\"non\" dit-il,no\n":   "line 3: a cell goes on after its closing quote",
		"fr,en\nsi,if\na, b,c\nd,e, f\nou,or\n": "line 3: 2 of 4 rows",
		"fr,en\na, b,c\nd,e, f\n":               "line 2: 2 of 2 rows",
		"id,score,en\n1,0.5,the cat\n":          "not clear which two columns",
	} {
		_, err := split(t, "a.csv", content, recipe.CorpusChoice{})
		testkit.Fails(t, err, "a.csv", want)
	}
	_, err := split(t, "a.csv", "fr,en\noui,yes\n", recipe.CorpusChoice{Source: "fr", Target: "1"})
	testkit.Fails(t, err, "both column 1 (fr)")
}

// endless repeats a line for ever.
type endless struct {
	line string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.line[e.read%len(e.line):])
	e.read += n
	return n, nil
}

func splitEndless(ctx context.Context, t *testing.T, start string, rest *endless, source io.Writer) error {
	r, err := text.Open("a.csv", io.MultiReader(strings.NewReader(start), rest), "")
	testkit.Check(t, err)
	_, _, err = bitext.Split(ctx, r, recipe.CorpusChoice{}, source, io.Discard)
	return err
}

func TestWhatIsNotClosedEndsSoon(t *testing.T) {
	for _, c := range [][3]string{
		{"fr,en\noui,yes\n\"non", "le chat,the cat\n", "line 3"},
		{"fr,en\noui,yes\n\"non\n", "a\",\"b\n", "line 3"},
		{"<tmx>" + catUnit + "\n<tu><seg>", "le chat\n", "line 2"},
		{"<tmx>" + catUnit + "\n<!--", dogUnit + "\n", "line 2"},
		{"\nmsgid \"\"\n", "\"le chat\"\n", "line 2"},
	} {
		rest := &endless{line: c[1]}
		testkit.Fails(t, splitEndless(t.Context(), t, c[0], rest, io.Discard), c[2])
		if rest.read > 2<<20 {
			t.Errorf("%q: read %d bytes", c[0], rest.read)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestSplitStops(t *testing.T) {
	for start, line := range map[string]string{"": "le chat ||| the cat\n", "<tmx>": catUnit + "\n", "#\n": "msgid \"a\"\nmsgstr \"b\"\n"} {
		ctx, cancel := context.WithCancel(t.Context())
		err := splitEndless(ctx, t, start, &endless{line: line}, writerFunc(func(p []byte) (int, error) { cancel(); return len(p), nil }))
		testkit.Equal(t, errors.Is(err, context.Canceled), true)
		err = splitEndless(t.Context(), t, start, &endless{line: line}, writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe }))
		testkit.Equal(t, errors.Is(err, io.ErrClosedPipe), true)
	}
}
