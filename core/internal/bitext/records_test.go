package bitext_test

import (
	"fmt"
	"strings"
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// records writes the two pairs of pets by a format with two verbs.
func records(format string) string {
	return fmt.Sprintf(format, "le chat", "the cat") + fmt.Sprintf(format, "un chien", "a dog")
}

func TestJSON(t *testing.T) {
	type choice = recipe.CorpusChoice
	hub := records(`{"id": "7", "translation": {"fr": %q, "en": %q}}` + "\n")
	checkReadings(t, []reading{
		{what: "Hugging Face", content: hub, want: pets},
		{what: "sides by language", content: records(`{"translation": {"en": %[2]q, "fr": %[1]q}}` + "\n"), choice: choice{Source: "FR"}, want: pets},
		{what: "rare languages", content: records(`{"about": "two pets", "translation": {"yor_Latn": %q, "ha": %q}}` + "\n"), want: pets},
		{what: "named sides", content: records(`{"url": "a/b", "target": %[2]q, "source": {"text": %[1]q, "lang": "fr"}}` + "\n\n"), want: pets},
		{what: "keys in any order", content: `{"fr": "le chat", "en": "the cat"}` + "\n" + `{"en": "a\ndog", "fr": "un ch\u0069en"}`, want: pets},
		{what: "lists", content: records("[%q, %q]\n"), want: pets},
		{what: "one list", content: "[\n" + strings.TrimSuffix(records(` {"src": %q, "tgt": %q},`+"\n"), ",\n") + "\n]\n", want: pets},
		{what: "columns", content: `{"fr": ["le chat", "un chien"], "en": ["the cat", "a dog"]}`, want: pets},
		{what: "a missing side", content: hub + `{"translation": {"fr": "oui", "en": null}}`, want: append(pets[:2:2], "oui=")},
	})

	long := `{"fr": [` + strings.Repeat("\n\"le chat\",", 40_000) + `"oui"], "en": [` + strings.Repeat(`"the cat",`, 40_000) + `"yes"]}`
	layout, _ := inspect("a.json", long, choice{})
	testkit.Equal(t, fmt.Sprint(layout.Problem, layout.Preview[0]), "[le chat the cat]")

	got, err := split(t, "", "\n"+hub, choice{})
	testkit.Check(t, err)
	testkit.Equal(t, got.source, "\nle chat\nun chien\n") // pairs keep their lines

	for content, want := range map[string]string{
		hub + "Done.\n" + hub:                  "line 3: this is not valid JSON",
		hub + `{"translation": {"fr": "ou`:     "line 3: the JSON is cut off",
		hub + `{"a": 1} {"a": 2}`:              "line 3: this line has several records",
		records(`{"text": "%s %s"}` + "\n"):    "fewer than two fields",
		`[{"fr": "le chat", "en": "the cat"},`: "cut off",
	} {
		_, err := split(t, "a.jsonl", content, choice{})
		testkit.Fails(t, err, "a.jsonl", want)
	}
}

func TestWorkbooks(t *testing.T) {
	sheet := "id\tEnglish\tFrench\tComment\n" + records("1\t%[2]s\t%[1]s\n")
	french := recipe.CorpusChoice{Source: "French"}
	two := testkit.Workbook(t, "oui\tyes\n", records("%s\t%s\n"))
	checkReadings(t, []reading{
		{what: "headings", content: testkit.Workbook(t, sheet), choice: french, want: pets},
		{what: "a title", content: testkit.Workbook(t, "My pets\n\n"+sheet), choice: french, want: pets, notices: []string{"line 1: 1 row above the table"}},
		{what: "the first worksheet", content: two, want: []string{"oui=yes"}, notices: []string{"only “S1” was read"}},
		{what: "another", content: two, choice: recipe.CorpusChoice{Sheet: "s2"}, want: pets},
	})
	_, err := split(t, "a.docx", testkit.Zip(t, "word/document.xml", "<w/>"), french)
	testkit.Fails(t, err, "a.docx", "a Word document")
	_, err = split(t, "a.txt", "oui\tyes\n", recipe.CorpusChoice{Format: recipe.XLSX})
	testkit.Fails(t, err, "a.txt: this is not an Excel workbook")
	_, err = split(t, "a.xlsx", testkit.Workbook(t, "Read me\n", sheet), recipe.CorpusChoice{})
	testkit.Fails(t, err, "the worksheet “S1” has fewer than two columns", "--sheet", "S1 or S2")
}

func TestArchives(t *testing.T) {
	const french, english = "le chat\nun chien\n", "the cat\na dog\n"
	opus := func(files ...string) string {
		return testkit.Zip(t, append(files, "README", "Read me", "LICENSE", "Free", "Pets.fr-en.xml", "<cesAlign/>", "Pets.fr-en.ids", "1\t1")...)
	}
	checkReadings(t, []reading{
		{what: "OPUS", content: opus("Pets.fr-en.en", english, "Pets.fr-en.fr", french), want: pets},
		{what: "sides by language", content: opus("Pets.en-fr.en", english, "Pets.en-fr.fr", french), choice: recipe.CorpusChoice{Source: "fr"}, want: pets},
		{what: "zipped on a Mac", content: testkit.Zip(t, "p/", "", "p/a.txt", french+"\n", "p/b.txt.gz", testkit.Gzip(t, english), "p/.DS_Store", "x", "__MACOSX/p/a", "x"), want: pets},
		{what: "one file", content: testkit.Zip(t, "_about.txt", "About", "pets.txt", records("%s\t%s\n")), want: pets},
		{what: "not UTF-8", content: opus("a.fr", "th\xe9\n", "a.en", "tea\n"), want: []string{"thé=tea"}, notices: []string{"corpus/a.fr, line 1", "Windows-1252"}},
		{
			what: "several sets", content: opus("test.fr", "oui\n", "test.en", "yes\n", "train.fr", french, "train.en", english),
			want: pets, notices: []string{"2 other files in the archive left unused"},
		},
	})

	whole := opus("a.fr", french, "a.en", english)
	for content, want := range map[string]string{
		opus("a.fr", french, "a.en", "the cat\n"):                   "a.zip/a.fr has 2 lines but a.zip/a.en has 1 line",
		opus("a.fr", french, "a.en", "<html>\n</html>\n"):           "a.zip/a.en: this is an HTML page",
		opus("a.fr", french, "a.en", strings.Repeat("cat ", 1<<19)): "a.zip/a.en: the file holds more than 1.0 MB",
		opus():                         "no text files",
		opus("a.fr", french):           "a.zip/a.fr: this does not look like both sides",
		whole[:len(whole)-10]:          "damaged or cut off",
		whole[:40] + "??" + whole[42:]: "a.zip/a.fr: it cannot be unpacked",
	} {
		_, err := split(t, "a.zip", content, recipe.CorpusChoice{})
		testkit.Fails(t, err, want)
	}
}

func TestHeadingsAndShortText(t *testing.T) {
	words := [][2]string{{"chat", "cat"}, {"chien", "dog"}, {"pain", "bread"}, {"arbre", "tree"}, {"route", "road"}}
	rows := func(format string, times int) (content string) {
		for _, pair := range words {
			content += strings.Repeat(fmt.Sprintf(format+"\n", pair[0], pair[1]), times)
		}
		return content
	}
	for what, content := range map[string]string{
		"languages":              "French,English,Definition,Example\n" + rows("%s,%s,a word for it,I see it", 1),
		"sides, repeated":        "usage,source,description,target\n" + rows("I see it,%s,a word for it,%s", 5),
		"one side named":         "term\ttranslation\tusage\tdescription\n" + rows("%s\t%s\tI see it\ta word for it", 1),
		"no headings":            rows("%s\t%s\ta word for it\tI see it", 1),
		"source as provenance":   "source,text,translation\n" + rows("web,%s,%s", 1),
		"languages as the sides": "source,target,sentence1,sentence2\n" + rows("fr,en,%s,%s", 1),
	} {
		got, err := split(t, "a.csv", content, recipe.CorpusChoice{})
		testkit.Check(t, err)
		if got.pairs()[0] != "chat=cat" {
			t.Errorf("%s: read as %v", what, got.layout)
		}
		testkit.Equal(t, strings.Contains(got.notices, "no heading names the sides"), what == "no headings" || what == "one side named")
	}
	_, err := split(t, "a.csv", "id,translation\n"+rows("1,%s %s", 1), recipe.CorpusChoice{})
	testkit.Fails(t, err, "not clear which two columns")
}
