package table_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/testkit"
)

func TestLinesThatAreRead(t *testing.T) {
	for line, want := range map[string]string{
		"a b ||| c ||| 0.5": "a b/c/1/0.5",
		"a ||| c ||| 1e-5 -2 +.5 3. ||| 0-0 ||| 1 1 1 ||| |||": "a/c/4/1e-05",
		"a ||| c ||| 0.5 |||": "a/c/1/0.5",
		"a ||| c ||| 0.5 |||  |||  ||| f 1 ||| {{Tree [X a]}} |||": "a/c/1/0.5",
		" a\t b \t|||\tc  |||  0.5 ":                               "a\t b/c/1/0.5",
		"a|||c|||0.5 0.25|||0-0":                                   "a/c/2/0.5",
		"chat|NN | ||| || cat|NN ||| 0.5 ||| 1-1":                  "chat|NN |/|| cat|NN/1/0.5",
		"a ||| c ||| dom=1 0.5 w_a=b=2":                            "a/c/1/0.5",
		"a ||| c ||| 0.5 ||| 30 20 10":                             "a/c/1/0.5",
		"a ||| c d ||| (0,1) ||| (0) (0) ||| 0.5 2.718":            "a/c d/2/0.5",
		"||| c ||| 0.5":                                            "/c/1/0.5",
		"a ||| c ||| " + strings.Repeat("0.5 ", 20):                "a/c/20/0.5",
	} {
		var e table.Entry
		if ok, fault := e.Parse([]byte(line)); !ok || fault != nil {
			t.Errorf("%q: %v", line, fault)
			continue
		}
		first, _ := e.Score(0)
		if got := fmt.Sprintf("%s/%s/%d/%v", e.Source().Text(), e.Target().Text(), e.Scores(), first); got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func TestMalformedLines(t *testing.T) {
	for line, want := range map[string]string{
		"just a sentence":                         "is not a table entry",
		"a ||| b":                                 "is not a table entry",
		"a ||| b |||":                             "no scores",
		"a ||| b ||| ||| 0-0":                     "no scores",
		"a ||| b ||| 0.5 NaN":                     "“NaN” is not a finite number",
		"a ||| b ||| -inf":                        "not a finite number",
		"a ||| b ||| 0,5":                         "decimal point",
		"a ||| b ||| 1e":                          "“1e”",
		"a ||| b ||| (0)":                         "“(0)”",
		"a ||| b c ||| 1 ||| 0-1 1-0":             "“1-0” points outside",
		"a ||| b ||| 1 ||| 0-9999999999999999999": "points outside",
		"[X] ||| a [X,1] ||| b [X,1] ||| 1":       "cdec",
		strings.Repeat("a ||| b ||| 1 ||| ", 4):   "more than 12 fields",
	} {
		var e table.Entry
		if _, fault := e.Parse([]byte(line)); fault == nil || !strings.Contains(fault.Error(), want) {
			t.Errorf("%q: got %v, want %q", line, fault, want)
		}
	}
}

func TestScoreSyntaxEqualsItsDefinition(t *testing.T) {
	number := regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	var e table.Entry
	var try func(word string)
	try = func(word string) {
		if _, fault := e.Parse([]byte("a ||| b ||| " + word + " ||| 0-0 ||| 1 1 1")); (fault == nil) != number.MatchString(word) {
			t.Fatalf("%q: %v", word, fault)
		}
		for _, c := range "09.e-+:" {
			if len(word) < 6 {
				try(word + string(c))
			}
		}
	}
	try("")
	testkit.Property(t, func(t *rapid.T) { try(rapid.StringMatching(`0\.[0-9]{4,20}[0-9/:.eE]?-?[0-9]{0,3}`).Draw(t, "word")) })
}

func TestNoLineCausesAPanic(t *testing.T) {
	v := enginetest.Side(t, "f", "a").Vocabulary
	pieces := []string{"|||", "|||", " ||| ", " ", " ", "a", "1", "(", "0-1", "[X]", "<s>", "</s>", "◇", "="}
	testkit.Property(t, func(t *rapid.T) {
		e := table.Entry{Rules: rapid.Bool().Draw(t, "rules")}
		for range 50 {
			line := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 14).Draw(t, "line"), "")
			if ok, fault := e.Parse([]byte(line)); ok && fault == nil && !e.Untestable() {
				if len(e.Source().Encode(nil, v)) == 0 || len(e.Target().Encode(nil, v)) == 0 {
					t.Fatalf("%q is testable, but has an empty side", line)
				}
			}
		}
	})
}

func TestUntestable(t *testing.T) {
	for line, want := range map[string]bool{
		"<s> [X] ||| <s> [S] ||| 1":                       true,
		"[X][S] </s> [X] ||| [X][S] </s> [S] ||| 1":       true,
		"[X][S] [X][X] [X] ||| [X][S] [X][X] [S] ||| 2.7": true,
		"de [X][NP] [X] ||| [X][NP] [NP] ||| 1":           true,
		"◇ [X] ||| a [X] ||| 1":                           true,
		"[ [X] ||| ] [X] ||| 1":                           false,
		"de [X][NP/NN] [X] ||| of [X][NP/NN] [PP] ||| 1":  false,
	} {
		e := table.Entry{Rules: true}
		if _, fault := e.Parse([]byte(line)); fault != nil || e.Untestable() != want {
			t.Errorf("%q: got %v, %v", line, e.Untestable(), fault)
		}
	}
}

func TestShape(t *testing.T) {
	for lines, want := range map[string]table.Shape{
		"<s> [X] ||| <s> [S] ||| 1\na [X] ||| b [NP] ||| 1 1\n":     {Entries: 2, Scores: 2, Rules: true},
		"voir [1] ||| see [1] ||| 1\nvoir ||| see ||| 1\n\nhello\n": {Entries: 2, Malformed: 1, Scores: 1},
	} {
		if got := table.ShapeOf(text.Block{Data: []byte(lines)}); got != want {
			t.Errorf("%q: got %+v, want %+v", lines, got, want)
		}
	}
}
