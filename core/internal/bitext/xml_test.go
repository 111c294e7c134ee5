package bitext_test

import (
	"fmt"
	"strings"
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// withEntities returns a TMX file on one line, with declarations and one French sentence.
func withEntities(declarations, sentence string) string {
	return `<?xml version="1.1"?><!DOCTYPE tmx [` + declarations + `]><tmx><header srclang="fr"/><body>` +
		tu("fr", sentence, "en", "x") + "</body></tmx>"
}

// The right texts follow XML 1.0, sections 4.1, 4.4 and 4.5.
func TestReferences(t *testing.T) {
	read := func(what, declarations, sentence, want string, notices ...string) reading {
		return reading{what: what, content: withEntities(declarations, sentence), want: []string{want + "=x"}, notices: notices}
	}
	checkReadings(t, []reading{
		read("a version in the text", "", "section 1.1", "section 1.1"),
		read("numbers", "", "&#233;&#xE9;&#XE9;&#x1F600;&#38;lt;&#60;", "ééé😀&lt;<"),
		read("halves of UTF-16", "", "&#xD83D;&#xDE00; &#55357;&#56832;", "😀 😀"),
		read("one half", "", "a&#xD83D;&#65;", "a\uFFFDA", "1 reference to a number that is no character"),
		read("too large", "", "&#x110000;&#99999999999;", "\uFFFD\uFFFD", "2 references to a number"),
		read("Windows' numbers", "", "l&#146;eau", "l’eau", "Windows-1252"),
		read("forbidden", "", "a&#1;b&#65534;c", "a b c", "control characters"),
		read("CDATA", `<!ENTITY a "b">`, "<![CDATA[&#1; &a; <!--]]> &a;", "&#1; &a; <!-- b"),
		read("a comment", `<!ENTITY a "b">`, "<!-- &x; <![CDATA[ -->&a;", "b"),
		read("declared", `<!ENTITY product "Phrase&#76;ab"> <!ENTITY product 'no'> <!ENTITY copy '(c)'>`, "&product; &copy;", "PhraseLab (c)"),
		read("nested, and declared later", `<!ENTITY a "&b; &amp; &b;"><!ENTITY b 'x > y'>`, "&a;", "x > y & x > y"),
		read("with markup", `<!ENTITY a "<hi>b</hi>&#38;#60;">`, "&a;", "b<"),
		read("undeclared", "", "&product; R&D", "&product; R&D", "1 reference such as &name;"),
		read("in another file", `<!ENTITY a SYSTEM "a.txt">`, "&a;", "&a;", "does not define"),
	})
}

func TestEntitiesCannotGrowWithoutBound(t *testing.T) {
	tenfold := `<!ENTITY e0 "">`
	for i := range 12 {
		tenfold += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	for _, content := range []string{withEntities(tenfold, "&e12;"), withEntities(`<!ENTITY a "&a;">`, "&a;")} {
		_, err := split(t, "a.tmx", content, recipe.CorpusChoice{})
		testkit.Fails(t, err, "a.tmx, line 1", "stand for themselves, or for far more text")
	}
}

func xliff1(units ...string) string {
	return `<?xml version="1.0"?>` + "\n" + `<xliff version="1.2"><file source-language="fr" target-language="en_GB"><body>` + "\n" +
		strings.Join(units, "\n") + "\n</body></file></xliff>\n"
}

func xliff2(units ...string) string {
	return `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="fr" trgLang="en"><file>` + "\n" +
		strings.Join(units, "\n") + "\n</file></xliff>\n"
}

func transUnit(source, target string) string {
	return "<trans-unit><source>" + source + "</source><target>" + target + "</target><note>no text</note></trans-unit>"
}

const (
	segmentedUnit = `<trans-unit><source>le chat un chien</source>` +
		`<seg-source><g id="1"><mrk mtype="seg" mid="1">le chat</mrk> <mrk mtype="seg" mid="2">un chien</mrk></g></seg-source>` +
		`<target><g id="1"><mrk mtype="seg" mid="1">the <mrk mtype="x-sdl-deleted">old </mrk>cat</mrk> <mrk mtype="seg" mid="2">a dog</mrk></g></target></trans-unit>`
	segment2 = `<unit><mtc:matches><mtc:match><source>non</source><target>no</target></mtc:match></mtc:matches>` +
		`<originalData><data id="d">&lt;b></data></originalData>` +
		`<segment><source>le <mrk id="m">chat</mrk></source><target>the cat</target></segment><ignorable><source> </source></ignorable>` +
		`<segment state="final"><source>un chien</source><target>a dog</target></segment></unit>`
)

func TestXLIFF(t *testing.T) {
	cat, dog := transUnit("le chat", "the cat"), transUnit("un chien", "a dog")
	suggestion := `<alt-trans><source>non</source><target>no</target></alt-trans></trans-unit>`
	embedded := `<header><reference><internal-file form="base64">` + strings.Repeat("QUJD\n", 300_000) + "</internal-file></reference></header><body>"
	german := `</body></file><file source-language="fr" target-language="de"><body>` + transUnit("oui", "ja")
	checkReadings(t, []reading{
		{what: "version 1", content: xliff1(cat, "<group>"+dog+"</group>"), want: pets},
		{what: "version 2", content: xliff2(segment2), want: pets},
		{what: "turned round", content: xliff1(transUnit("the cat", "le chat")), choice: recipe.CorpusChoice{Source: "en"}, want: pets[:1]},
		{what: "marked sentences", content: xliff1(segmentedUnit), want: pets},
		{what: "suggestions", content: xliff1(strings.Replace(cat, "</trans-unit>", suggestion, 1), dog), want: pets},
		{what: "no languages", content: "<xliff><file><body>" + cat + dog + "</body></file></xliff>", want: pets},
		{what: "one language", content: strings.Replace(xliff1(cat, dog), "en_GB", "fr", 1), want: pets},
		{what: "an embedded document", content: strings.Replace(xliff1(cat, dog), "<body>", embedded, 1), want: pets},
		{what: "another language", content: xliff1(cat, dog, german), want: pets, notices: []string{"1 unit left out for having no text in en-GB"}},
		{
			what: "codes", want: pets, notices: []string{"line 3: 2 units with formatting codes"},
			content: xliff1(transUnit(`le <g id="1">ch</g>at`, `the <bpt>&lt;b <sub>no</sub>></bpt>cat<ept>&lt;/b></ept>`), transUnit(`un<x id="1"/>chien`, `a <ph>{0}</ph> dog`)),
		},
		{
			what: "not translated", want: pets, notices: []string{"line 4: 1 unit left out for having no text", "line 5: 2 units left out for being marked"},
			content: xliff1(cat, "<trans-unit><source>oui</source></trans-unit>", `<trans-unit><source>non</source><target state="new">non</target></trans-unit>`,
				strings.Replace(transUnit("%s", "%s"), ">", ` translate="no">`, 1), dog),
		},
	})

	whole := xliff1(cat, dog)
	for content, want := range map[string]string{
		strings.TrimSuffix(whole, "</xliff>\n"):                   "cut off before </xliff>",
		strings.Replace(whole, "</trans-unit>", "", 1):            "line 3: this <trans-unit> is not closed",
		strings.Replace(whole, "</source>", "", 1):                "line 3: this <source> is not closed",
		xliff1("<trans-unit><source>oui</source></trans-unit>\n"): "no sentence pair",
	} {
		_, err := split(t, "a.xlf", content, recipe.CorpusChoice{})
		testkit.Fails(t, err, "a.xlf", want)
	}
}
