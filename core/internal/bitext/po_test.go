package bitext_test

import (
	"testing"

	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

const catalogue = `# A model-written catalogue.
#, fuzzy
msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"

#: main.c:1
msgctxt "menu"
msgid "Open"
msgstr "Ouvrir"

#, c-format, fuzzy
#| msgid "Shut"
msgid "Close"
msgstr "Ouvrir"

msgid "Quit"
msgstr ""

#, fuzzy
#~ msgid "Old"
#~ msgstr "Vieux"

msgid ""
"Say \"yes\",\n"
"or\tno\\"
msgstr "Dis " "\303\251\x41"
msgid "a file"
msgid_plural "files"
msgstr[0] "un fichier"
msgstr[1] "des fichiers"
msgstr[2] "tant de fichiers"
`

func TestPO(t *testing.T) {
	checkReadings(t, []reading{
		{
			what: "every kind of entry", content: catalogue,
			want: []string{"Open=Ouvrir", `Say "yes", or no\=Dis éA`, "a file=un fichier", "files=des fichiers"},
			notices: []string{
				"line 14: 1 entry left out for being marked fuzzy", "line 17: 1 entry left out for being untranslated", "line 21: 1 entry left out for being obsolete",
				"line 24: 1 entry with line breaks", "line 28: 1 entry with plurals", "line 28: 1 entry with plural forms that have no partner",
			},
		},
		{what: "turned round", content: "msgid \"the cat\"\nmsgstr \"le chat\"", choice: recipe.CorpusChoice{Source: "msgstr"}, want: pets[:1]},
		{what: "one plural form", content: "msgid \"cat\"\nmsgid_plural \"cats\"\nmsgstr[0] \"猫\"\n", want: []string{"cat=猫"}, notices: []string{"no partner"}},
	})
}

func TestPOFaults(t *testing.T) {
	for content, want := range map[string]string{
		"msgid \"a\"\nmsgstr \"b\n":                  "line 2: this string is not closed",
		"msgid \"a\"\nmsgstr \"b\\":                  "line 2: this string is not closed",
		"msgid \"a \"b\"\"\n":                        "line 1: text follows the closing quote",
		"msgid \"C:\\docs\"\n":                       "line 1: the backslash",
		"msgid \"a\"\nmsgstr \"\\351\"\n":            "line 2: the escapes",
		"msgid \"a\"\n\nmsgid \"b\"\nmsgstr \"c\"\n": "line 1: this entry has no msgstr",
		"msgid \"a\"\n":                              "line 1: this entry lacks",
		"msgid \"a\"\nmsgstr \"b\"\nmsgstr \"c\"\n":  "line 3: this is a second msgstr",
		"msgid \"a\"\n<<<<<<< HEAD\n":                "line 2: “<<<<<<< HEAD” is neither",
		"msgid \"a\"\nmsgstr \"\"\n":                 "1 entry left out for being untranslated",
	} {
		_, err := split(t, "a.po", content, recipe.CorpusChoice{})
		testkit.Fails(t, err, "a.po", want)
	}
}
