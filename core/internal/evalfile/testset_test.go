package evalfile_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"phraselab/core/internal/compare"
	"phraselab/core/internal/compare/comparetest"
	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/evalfile"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// doc makes a document of two lines of content: "a" the first two, "b" the next.
func doc(id, sysid, content string) string {
	lines := testkit.Lines(content)[2*int(id[0]-'a'):]
	return fmt.Sprintf("<DOC docid=%q SysID=%s>\n<p>\n<seg id=1> %s </seg>\n<SEG id='2'>%s</SEG>\n</p>\n</DOC>\n", id, sysid, lines[0], lines[1])
}

func sgml(set string, docs ...string) string {
	return "<" + set + " setid=\"test\">\n" + strings.Join(docs, "") + "</" + set + ">\n"
}

func readAll(t *testing.T, content string) ([]*evalfile.File, error) {
	return evalfile.ReadAll(t.Context(), enginetest.Reader(t, "set", content), recipe.InputOptions{}, evalfile.Listed{})
}

// prepareSets takes references and systems from test sets by their roles.
func prepareSets(t *testing.T, contents ...string) (*compare.Set, error) {
	var references []*evalfile.File
	var systems []evalfile.System
	for _, content := range contents {
		files, err := readAll(t, content)
		testkit.Check(t, err)
		for _, f := range files {
			if f.Role == evalfile.Reference {
				references = append(references, f)
			} else {
				systems = append(systems, evalfile.System{Name: f.Label, Runs: []*evalfile.File{f}})
			}
		}
	}
	return compare.Prepare(t.Context(), evalfile.Given{References: references, Systems: systems}, compare.Options{})
}

func tsv(t *testing.T, set *compare.Set) string {
	var out strings.Builder
	testkit.Check(t, comparetest.Compared(t, set, comparetest.SettingsFor("bleu", "ter")).Write(&out, recipe.Format("tsv")))
	ofDocuments := regexp.MustCompile(`documents:\w+\||(version:\S+)\t.*`) // which plain text does not have
	return ofDocuments.ReplaceAllString(out.String(), "$1")
}

func TestTestSetsScoreAsPlainText(t *testing.T) {
	want := tsv(t, comparetest.SetOf(t, "ref", reference, "weak", weak, "strong", strong))
	wmt := "<?xml version='1.0'?>\n<dataset id=\"test\"><collection id=\"news\">"
	for i := range 4 {
		seg := func(content string) string { return `<p><seg id="1">` + testkit.Lines(content)[i] + "</seg></p>" }
		wmt += fmt.Sprintf(`<doc id="d%d"><src lang="fr"><seg id="1">le chat</seg></src><ref lang="en" translator="A">%s</ref>`+
			`<hyp system="weak" lang="en">%s</hyp><hyp system="strong">%s</hyp><supplemental><seg id="1">aside</seg></supplemental></doc>`,
			i, seg(reference), seg(weak), seg(strong))
	}
	refset := sgml("refset", doc("a", "ref", reference), doc("b", "ref", reference))
	shuffled := sgml("tstset", doc("b", "weak", weak), doc("b", "strong", strong), doc("a", "strong", strong), doc("a", "weak", weak))
	for what, contents := range map[string][]string{
		"SGML in another order":   {refset, shuffled},
		"mteval XML":              {"<?xml version=\"1.0\"?>\n<!DOCTYPE mteval SYSTEM \"m.dtd\">\n<mteval><!-- <seg id=\"9\"> -->" + refset + shuffled + "</mteval>"},
		"no-break spaces in tags": {refset, strings.ReplaceAll(shuffled, "<seg id", "<seg\u00a0id")},
		"WMT XML":                 {wmt + "</collection></dataset>"},
	} {
		set, err := prepareSets(t, contents...)
		testkit.Check(t, err)
		if got := tsv(t, set); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", what, got, want)
		}
	}
}

func TestSegmentText(t *testing.T) {
	for written, want := range map[string]string{
		">AT&T & 1 < 2 <b>x</b> <!-- y <z</seg>":          "AT&T & 1 < 2 <b>x</b> <!-- y <z",
		">&lt;&amp;lt;&quot;&apos;&#233;&#xE9;&c;</seg >": `<&lt;"'éé&c;`,
		">\none\ntwo\n</seg>":                             "one two",
		"><![CDATA[</seg> &amp;]]></seg>":                 "</seg> &amp;",
		">a <b c</seg>":                                   "a <b c",
		">a <b \"c</seg> <p id=\"1\">":                    `a <b "c`,
		"/>":                                              "",
	} {
		files, err := readAll(t, `<tstset sysid="s"><doc docid="a>b"><seg id="1"`+written+"</doc></tstset>")
		testkit.Check(t, err)
		testkit.Equal(t, files[0].Segments[0].Text, want)
		testkit.Equal(t, files[0].IDs[0], evalfile.SegmentID{Document: "a>b", Segment: "1"})
	}
}

func TestTestSetsThatDiffer(t *testing.T) {
	refA, refB, sysA, sysB := doc("a", "r", reference), doc("b", "r", reference), doc("a", "s", weak), doc("b", "s", weak)
	_, err := prepareSets(t, sgml("refset", refA, refB), sgml("tstset", sysA))
	testkit.Fails(t, err, "lacks 2 segments", "segment “1” of document “b”")
	for want, contents := range map[string][]string{
		"line 10: 2 segments are not in":                                   {sgml("refset", refA), sgml("tstset", sysA, sysB)},
		"other references only (the first is segment “1” of document “a”)": {sgml("refset", doc("b", "r2", strong), refA, refB), sgml("tstset", sysA, sysB)},
		"taken to follow":                {sgml("refset", refA, refB), sgml("tstset", sysB, sysA), strong},
		"matched by their order":         {sgml("refset", refA), "<seg id=\"1\">a</seg>\n<seg id=\"2\">b</seg>\n"},
		"line 3: text outside any <seg>": {sgml("refset", refA), sgml("tstset", strings.Replace(sysA, "<p>", "lost<p>", 1))},
	} {
		set, err := prepareSets(t, contents...)
		testkit.Check(t, err)
		testkit.Mentions(t, testkit.Notices(comparetest.Compared(t, set, comparetest.SettingsFor("bleu")).Notices), want)
	}
}

func TestTestSetFaults(t *testing.T) {
	one := doc("a", "s", weak)
	for content, want := range map[string]string{
		sgml("srcset", one):                                   "no <seg> of a reference or a system",
		sgml("tstset", one, one):                              "line 10: segment “1” of document “a” was on line 4 already",
		sgml("tstset", strings.Replace(one, "</seg>", "", 1)): "line 4: this <seg> is not closed",
		"<tstset>\n" + one:                                    "line 1: this <tstset> is not closed",
		`<dataset><doc id="a"><ref lang="de"></ref><ref lang="cs"></ref></doc></dataset>`: "both “de” and “cs”",
	} {
		_, err := readAll(t, content)
		testkit.Fails(t, err, want)
	}
}
