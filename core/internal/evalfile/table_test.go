package evalfile_test

import (
	"fmt"
	"strings"
	"testing"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/evalfile"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

var (
	alone       = evalfile.Listed{AsOutput: true, Alone: true}
	oneOfMany   = evalfile.Listed{AsOutput: true}
	besideRef   = evalfile.Listed{AsOutput: true, BesideReference: true}
	asReference = evalfile.Listed{AsReference: true}
)

// held shows what a file holds, or its error. The content starts with the file's name and a colon.
func held(t *testing.T, content string, listed evalfile.Listed) string {
	name, content, _ := strings.Cut(content, ":")
	files, err := evalfile.ReadAll(t.Context(), enginetest.Reader(t, name, content), recipe.InputOptions{}, listed)
	if err != nil {
		return err.Error()
	}
	var shown []string
	for _, f := range files {
		var texts []string
		for _, segment := range f.Segments {
			texts = append(texts, segment.Text)
		}
		shown = append(shown, strings.TrimSpace(fmt.Sprintf("%s %s", f.Role, f.Label))+"["+strings.Join(texts, "|")+"]")
	}
	return strings.Join(shown, " ")
}

func TestTablesAreReadByTheirColumns(t *testing.T) {
	for _, c := range []struct {
		content string
		listed  evalfile.Listed
		want    string
	}{
		{"f:id,fluency,adequacy\n1,3,4\n2,5,4\n", alone, "f: the table has 2 columns of numbers. Choose the score column (--column score=NAME): 2 (“fluency”) or 3 (“adequacy”)."},
		{"f:Results;;;;\n\nSource;Ref;DeepL;ours;Notes\nx y;a b;a c;a d;see me\n", alone, "reference Ref[a b] output DeepL[a c] output ours[a d]"},
		{"f:src,hyp_a,hyp_b,gold,words\nx,a,b,c,1\ny,d,e,f,1\n", alone, "reference gold[c|f] output hyp_a[a|d] output hyp_b[b|e]"},
		{"f:system\tid\tmt\tref\nA\t1\ta\tr\nB\t2\td\ts\nA\t2\tb\ts\nB\t1\tc\tr\n", alone, "reference ref[r|s] output A[a|b] output B[d|c]"},
		{"f:reference,baseline,system\nr s,a b,c d\nt u,e f,g h\n", alone, "reference reference[r s|t u] output baseline[a b|e f] output system[c d|g h]"},
		{"f:id,baseline,system\n1,3,4\n2,3,4\n3,4,4\n4,3,5\n", alone, "output baseline[3|3|4|3] output system[4|4|4|5]"},
		{"f:1\tthe cat\n2\tthe dog\n3\ta cow\n4\ta hen\n", besideRef, "output[the cat|the dog|a cow|a hen]"},
		{"f:the cat\t-0.5\nthe dog\t-0.25\n", besideRef, "output[the cat|the dog]"},
		{"f:the\tcat\nthe\tdog\tbarks\n", besideRef, "[the\tcat|the\tdog\tbarks]"},
		{"f.csv:translation\n\"yes, he said\"\nno\n", besideRef, "output[yes, he said|no]"},
		{"f.csv:Yes, he said.\nNo.\nWell, well, well.\n", besideRef, "[Yes, he said.|No.|Well, well, well.]"},
		{"f:id,translation,score\n1,a b,0.5\n2,c d,0.25\n", besideRef, "output[a b|c d]"},
		{"f:id,translation,score\n1,a b,0.5\n2,c d,0.25\n", oneOfMany, "output[0.5|0.25]"},
		{"f:source,target\nx y,a b\n", besideRef, "output[a b]"},
		{"f:source,target\nx y,a b\n", asReference, "reference[a b]"},
		{`f:{"src": "x", "references": ["a", "b"], "hypothesis": "c", "time": 3}` + "\n" + `{"src": "y", "references": ["d"], "hypothesis": "e", "time": 2}`,
			oneOfMany, "reference references[a|d] reference references.2[b|] output[c|e]"},
		{"f.jsonl:\"a b\"\n\"c \\u00e9\"\n", besideRef, "output[a b|c é]"},
		{"f.json:[0.5, 0.25]", oneOfMany, "output[0.5|0.25]"},
		{"f:[Applause] Thank you.\n[1] is a source.\n{name} is here\n", besideRef, "[[Applause] Thank you.|[1] is a source.|{name} is here]"},
		{"f:A\t0.5\nA\t0.25\nB\t1\nB\t2\n", alone, "output A[0.5|0.25] output B[1|2]"},
		{"f:A 0.5\nA 0.25\nB 1.5\nB 2.5\n", alone, "output A[0.5|0.25] output B[1.5|2.5]"},
		{"f:SYS SID Z.SCR N \nA 1 0.5 2 \nB 1 1.5 1 \n", alone, "output A[0.5] output B[1.5]"},
		{"f:doc,seg_id,annotator,score\nd,1,x,1\ne,1,x,5\nd,001,y,2\n", oneOfMany, "output[1.5|5]"},
		{"f:2026-01-01 10:00:00 | INFO | loading\nS-1\ty\nT-1\ts\nH-1\t-1\tb\nS-0\tx\nT-0\tr\nH-0\t-1\t\n", alone, "reference T- lines[r|s] output[|b]"},
		{"f:BLEU|nrefs:1|version:2.6.0 = 23.1 50.0/30.0 (BP = 1.000)\n", oneOfMany, "[23.1]"},
	} {
		if got := held(t, c.content, c.listed); got != c.want {
			t.Errorf("%q\ngot  %s\nwant %s", c.content, got, c.want)
		}
	}
}

func TestWhatIsUnclearOrForeignIsRefusedByName(t *testing.T) {
	for content, want := range map[string]string{
		"f:le chat\tthe cat\nle chien\tthe dog\n": "has 2 columns of text",
		`f:{"translation": {"de": "die Katze", "en": "the cat"}}` + "\n" + `{"translation": {"de": "ja", "en": "yes"}}`: "“translation.de” or “translation.en”",
		"f:source,reference,system1\n":                                            "no rows below its headings",
		"f:id,comet,bleurt\n1,0.5,0.4\n":                                          "2 (“comet”) or 3 (“bleurt”)",
		"f:variant,id,score\na,1,1\nb,1,2\na,2,1\nb,2,2\n":                        "--column system=variant",
		"f:id,mt\n1,a b\n1,a c\n":                                                 "f, line 3: the id “1” has another text on line 2",
		"f:id,mt\n1,a b\n,a c\n2,d\n":                                             "f, line 3: this row has no id",
		"f:id,mt\n1,a b\n2,a, c\n3,d\n":                                           "f, line 3: the row has 3 columns, not 2",
		"f:id,mt\n1,a b\nid,mt\n2,d\n":                                            "f, line 3: the headings come again",
		"f:system,score\nA,1\n,2\nB,1\nB,3\n":                                     "f, line 3: this row names no system",
		"f:id,score\n1,0.5\n2,None\n3,1\n":                                        "--common-segments",
		"f:system\tseg_id\ttarget\tcategory\tseverity\nA\t1\ta b\tStyle\tMinor\n": "MQM error annotations",
		"f:H-0\t-1\ta\nH-2\t-1\tb\n":                                              "lacks the line H-1",
		"f:x\tSegment 0\tscore: 1\nx\tSegment 2\tscore: 1\n":                      "f, line 2: COMET’s segment 2 stands where 1 is due",
		"f:BLEU|a = 1\nTER|a = 2\n":                                               "both BLEU and TER",
		"f:1\n00:00:01,000 --> 00:00:02,000\nHello.\n":                            "SRT",
		"f:WEBVTT\n\n00:01.000 --> 00:02.000\nHello.\n":                           "WebVTT",
		"f:msgid \"a\"\nmsgstr \"b\"\n":                                           "gettext PO",
		"f:<!DOCTYPE html>\n<p>a</p>\n":                                           "HTML",
		"f:<resources>\n  <string name=\"a\">b</string>\n</resources>\n":          "XML",
		"f:| id | mt |\n|---|---|\n| 1 | a |\n":                                   "Markdown",
		"f:- id: 1\n  mt: a b\n":                                                  "YAML",
		"f:{'id': 1, 'mt': 'a'}\n":                                                "Python",
		"f:SENT 1: ['a']\nPRED 1: b\nPRED SCORE: -1\n":                            "OpenNMT",
	} {
		if got := held(t, content, oneOfMany); !strings.Contains(got, want) {
			t.Errorf("%q\ngot  %s\nwant %s", content, got, want)
		}
	}
}

func lineUp(t *testing.T, contents ...string) (*evalfile.Lineup, error) {
	var given evalfile.Given
	for i, content := range contents {
		listed := besideRef
		if i == 0 {
			listed = asReference
		}
		files, err := evalfile.ReadAll(t.Context(), enginetest.Reader(t, fmt.Sprint("f", i), content), recipe.InputOptions{}, listed)
		testkit.Check(t, err)
		if i == 0 {
			given.References = files
		} else {
			given.Systems = append(given.Systems, evalfile.System{Runs: evalfile.WithRole(files, evalfile.Output)})
		}
	}
	return evalfile.LineUp(t.Context(), given)
}

func TestRowsArePairedByID(t *testing.T) {
	const numbered = "id,mt\n2,two\n1,one\n3,three\n"
	for _, reference := range []string{"one\ntwo\nthree\n", "id,ref\n3,three\n1,one\n2,two\n"} {
		l, err := lineUp(t, reference, numbered)
		testkit.Check(t, err)
		for i, segment := range l.Outputs()[0].Segments {
			testkit.Equal(t, segment.Text, l.References[0].Segments[i].Text)
		}
	}
	for reference, want := range map[string]string{
		"id,ref\n0,one\n1,two\n2,three\n": "f1: this file lacks 1 segment of f0; the first is the id “0”",
		"id,ref\n1,one\n2,two\n":          "f1, line 4: the id “3” is not in f0",
	} {
		_, err := lineUp(t, reference, numbered)
		testkit.Fails(t, err, want)
	}
	_, err := lineUp(t, "src,ref\nun,one\ndeux,two\n", "src,mt\ndeux,two\nun,one\n")
	testkit.Fails(t, err, "f1, line 2: this row has the source “deux”, but it is paired with a row that has “un”")
}

func TestNamesOfRuns(t *testing.T) {
	for runs, want := range map[string]string{
		"sys1.run0.en sys1.run1.en": "sys1.en", "a.1 a.2": "a", "v2-1.txt v2-2.txt": "v2.txt", "out1 out2": "out",
		"big/seed1/out big/seed2/out": "big/out", "a b": "a,b", "a b c": "a and 2 more", "1 2 3": "1 and 2 more",
	} {
		testkit.Equal(t, evalfile.NameOfRuns(strings.Fields(runs)), want)
	}
}
