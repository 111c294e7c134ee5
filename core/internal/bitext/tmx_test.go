package bitext_test

import (
	"strings"
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// tmx has each unit on a line of its own, from line 4.
func tmx(srclang string, units ...string) string {
	return "<?xml version=\"1.0\" encoding=\"UTF-16\"?>\n<!DOCTYPE tmx SYSTEM \"tmx14.dtd\">\n<tmx version=\"1.4\"><header srclang=\"" +
		srclang + "\"/><body>\n" + strings.Join(units, "\n") + "\n</body></tmx>\n"
}

// tu takes languages and sentences in turn.
func tu(variants ...string) string {
	s := "<tu><prop type=\"x\">no text</prop>"
	for i := 0; i < len(variants); i += 2 {
		s += `<tuv xml:lang="` + variants[i] + `"><note>nor this</note><seg>` + variants[i+1] + "</seg></tuv>"
	}
	return s + "</tu>"
}

var (
	catUnit = tu("en", "the cat", "fr", "le chat")
	dogUnit = tu("fr", "un chien", "en", "a dog")
)

func TestTMX(t *testing.T) {
	type choice = recipe.CorpusChoice
	three := tmx("*all*", tu("de", "die Katze", "en-GB", "the cat", "fr", "le chat"), tu("fr", "un chien", "EN_gb", "a dog"))
	regions := tmx("fr-FR", tu("fr-CA", "char", "fr-FR", "auto", "en", "car"))
	late := tmx("en", strings.Repeat(tu("en", "yes", "de", "ja"), 2000), catUnit, dogUnit)
	checkReadings(t, []reading{
		{what: "srclang", content: tmx("fr-FR", catUnit, dogUnit), want: pets},
		{what: "the first languages", content: tmx("*all*", dogUnit, catUnit), want: []string{pets[1], pets[0]}},
		{what: "one side chosen", content: tmx("en", catUnit, dogUnit), choice: choice{Target: "EN"}, want: pets},
		{what: "TMX 1.1", content: strings.ReplaceAll(tmx("fr", catUnit, dogUnit), "xml:lang", "LANG"), want: pets},
		{what: "XML 1.1", content: strings.Replace(tmx("fr", catUnit, dogUnit), "1.0", "1.1", 1), want: pets},
		{what: "three languages", content: three, choice: choice{Source: "fr", Target: "en"}, want: pets, notices: []string{"line 4: 1 unit with further languages"}},
		{what: "a language lacking", content: three, want: []string{"die Katze=the cat"}, notices: []string{"line 5: 1 unit left out for having no text in de"}},
		{what: "regions in turn", content: tmx("fr-FR", tu("fr-FR", "le chat", "en-US", "the cat"), tu("fr-CA", "un chien", "en", "a dog")), want: pets},
		{what: "regions side by side", content: regions, want: []string{"auto=car"}, notices: []string{"further languages"}},
		{what: "two regions as sides", content: regions, choice: choice{Source: "fr-ca", Target: "fr_FR"}, want: []string{"char=auto"}, notices: []string{"further"}},
		{what: "a language after the first block", content: late, choice: choice{Source: "fr", Target: "en"}, want: pets, notices: []string{"2,000 units left out"}},
		{what: "two translations", content: tmx("fr", tu("fr", "le chat", "en", "the cat", "en", "puss")), want: pets[:1], notices: []string{"the first was used"}},
		{
			what: "codes", want: pets, notices: []string{"2 units with formatting codes"},
			content: tmx("fr", tu("fr", `le <bpt i="1">&lt;a title="<sub>non</sub>"></bpt>ch<ept i="1">&lt;/a></ept>at`, "en", "the <hi>cat</hi>"),
				tu("fr", "un<ph>&lt;br/></ph>chien<it pos=\"begin\">{\\b</it>", "en", "a <ph/>\n  dog")),
		},
		{what: "entities", content: tmx("fr", tu("fr", "caf&#233;&nbsp;&amp;amp; R&D", "en", "<![CDATA[a <b> &amp;]]>")), want: []string{"café\u00a0&amp; R&D=a <b> &amp;"}},
		{what: "control characters", content: tmx("fr", tu("fr", "le&#x1F;chat", "en", "the\x0bcat")), want: pets[:1], notices: []string{"control characters"}},
		{
			what: "Latin-1", content: strings.Replace(tmx("fr", tu("fr", "th\xe9", "en", "tea")), "UTF-16", "ISO-8859-1", 1),
			want: []string{"thé=tea"},
		},
		{what: "Latin-2", content: strings.Replace(tmx("pl", tu("pl", "\xbf\xf3\xb3w", "en", "turtle")), "UTF-16", "ISO-8859-2", 1), want: []string{"żółw=turtle"}},
		{what: "recoded since its declaration", content: strings.Replace(tmx("pl", tu("pl", "żółw", "en", "turtle")), "UTF-16", "ISO-8859-2", 1), want: []string{"żółw=turtle"}},
	})
}

func TestTMXFaults(t *testing.T) {
	whole := tmx("fr", catUnit, dogUnit)
	for content, want := range map[string]string{
		strings.TrimSuffix(whole, "</body></tmx>\n"):                  "line 5: the file is cut off",
		whole[:len(whole)-40]:                                         "line 5: the file is cut off",
		tmx("fr", catUnit, strings.Replace(dogUnit, "</seg>", "", 1)): "line 5: this <seg> is not closed",
		tmx("fr", strings.TrimSuffix(catUnit, "</tu>"), dogUnit):      "line 4: this <tu> is not closed",
		tmx("fr", catUnit, tu("fr", "<ph>un chien")):                  "line 5: an element inside",
		tmx("fr", tu("fr", "1 < 2")):                                  "line 4: this is not well-formed XML",
		tmx("fr", tu("fr", "le chat")):                                "fewer than two languages",
		tmx("fr", tu("fr", "le chat"), tu("en", "a dog")):             "no sentence pair",
	} {
		_, err := split(t, "a.tmx", content, recipe.CorpusChoice{})
		testkit.Fails(t, err, "a.tmx", want)
	}
	_, err := split(t, "a.tmx", whole, recipe.CorpusChoice{Source: "de"})
	testkit.Fails(t, err, "“de” does not name one language", "en, fr")
}
