package inputs

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/unicode/norm"

	"phraselab/internal/testkit"
)

// afterFirst puts a row after the first line.
func afterFirst(s, row string) string { return strings.Replace(s, "\n", "\n"+row+"\n", 1) }

func blankRows() []Case {
	const n = "N = 5 sentence pairs"
	left := parts("1 row is blank on both sides", "line 2")
	return []Case{
		{Name: "both sides", Files: three(afterFirst(french, ""), afterFirst(english, " \t"), table), Want: counted, Notices: left, Tells: parts(n)},
		{Name: "at the end of one", Files: three(french+"\n \n", english, table+"\n\n"), Want: counted, Tells: parts(n)},
		{Name: "aligned", Job: Align, Files: sides(afterFirst(french, ""), afterFirst(english, "")), Want: afterFirst(links, ""), Notices: left},
		{Name: "outputs", Job: Compare, Files: outputs("ref", afterFirst(fourWords, ""), "out", afterFirst(fourWords, "")+"\n\n"), Want: "out 100",
			Notices: parts("blank in every file", "line 2")},
	}
}

func halfBlank() []Case {
	source, target := afterFirst(french, "un chien"), afterFirst(english, "")
	said := parts("1 row is blank on one side", "line 2")
	return []Case{
		{Name: "counted", Files: three(source, target, table), Want: replace(counted, "dog ||| 1 1 1 1 ||| 1 1 1", "dog ||| 1 1 1 1 ||| 1 2 1"),
			Notices: said, Tells: parts("N = 6 sentence pairs")},
		{Name: "aligned", Job: Align, Files: sides(source, target), Want: afterFirst(links, ""), Notices: said},
	}
}

func lineCounts() []Case {
	var whole, slipped string // the second lacks line 21
	for i := range 40 {
		line := strings.Repeat("le ", 1+i*i%11) + "chat\n"
		if whole += line; i != 20 {
			slipped += line
		}
	}
	return []Case{
		{Name: "corpus", Files: three(whole, replace(slipped, "le", "the", "chat", "cat"), table), Refusal: parts("fr has 40 lines", "en has 39 lines", "about line 21", "Mend the files")},
		{Name: "alignment", Job: Extract, Files: sides(french, english, File{Alignment, "links", testkit.Head(links, 4)}), Refusal: parts("links has 4 lines", "fr has 5 lines")},
		{Name: "outputs", Job: Compare, Files: outputs("ref", whole, "a", slipped, "b", whole), Refusal: parts("ref has 40 lines", "a has 39 lines", "b has 40 lines", "about line 21")},
	}
}

func accents() []Case {
	// Without normalizing, the last word differs: BLEU is the fourth root of 4/5 · 3/4 · 2/3 · 1/2.
	mixed := outputs("ref", "il boit un bon café\n", "out", norm.NFD.String("il boit un bon café\n"))
	return []Case{
		{Name: "corpus decomposed", Files: three(norm.NFD.String(french), english, table), Want: counted},
		{Name: "table decomposed", Files: three(french, english, norm.NFD.String(table)), Want: norm.NFD.String(counted)},
		{Name: "metrics", Job: Compare, Files: mixed, Want: "out 66.87", Notices: parts("out, line 1", "decomposed", "normalize")},
		{Name: "metrics, normalized", Job: Compare, Files: mixed, Settings: Settings{Normalize: true}, Want: "out 100"},
	}
}

func oddSpaces() []Case {
	const phrase = "le chat ||| the cat ||| 1\n"
	one, all := replace(french, "chat mange", "chat\u00a0mange"), replace(french, " ", "\u202f")
	joined := replace(phrase, "le chat", "le\u00a0chat")
	return []Case{
		{Name: "in the corpus", Files: three(one, english, phrase), Want: withCounts(phrase, "1 1 2"),
			Notices: parts("fr, line 2", "1 line has a no-break space", `“chat\u00a0mange”`, "tokenized")},
		{Name: "throughout", Files: three(all, english, table), Refusal: parts("the corpus lacks", "no-break spaces")},
		{Name: "between known words", Files: three(replace(french, "le chat", "le\u00a0chat")+"chat\n", english+"cat\n", phrase), Refusal: parts("the corpus lacks", "no-break spaces")},
		{Name: "in the table", Files: three(french, english, table+joined), Want: counted + withCounts(joined, "0 0 2"), Notices: parts("(line 7)", "no-break spaces")},
		{Name: "tokenized", Files: three(all, english, table), Settings: Settings{Prepare: true}, Want: counted},
	}
}

// joined writes each pair of the corpus by a format with two verbs.
func joined(format string) (s string) {
	for i, source := range testkit.Lines(french) {
		s += fmt.Sprintf(format, source, testkit.Lines(english)[i])
	}
	return s
}

func oneFile(t testkit.Failer) []Case {
	tmx := func(encoding string) string {
		return `<?xml version="1.0" encoding="` + encoding + `"?>` + "\n<tmx><header srclang=\"fr\"/><body>\n" +
			joined(`<tu><tuv xml:lang="en"><seg>%[2]s</seg></tuv><tuv xml:lang="fr"><seg>%[1]s</seg></tuv></tu>`+"\n") + "</body></tmx>\n"
	}
	po := func(encoding string) string {
		return "# A comment.\nmsgid \"\"\nmsgstr \"\"\n\"Language: en\\n\"\n\"Content-Type: text/plain; charset=" + encoding + "\\n\"\n\n" + joined("msgid %q\nmsgstr %q\n\n")
	}
	read := func(name, content, source, target string, notices ...string) Case {
		return Case{Name: name, Files: []File{{Corpus, name, content}, {Table, "table", table}}, Want: counted, Notices: notices,
			Tells: parts(source, target, "le chat dort", "the cat sleeps")}
	}
	// The second byte of 表 in Shift JIS is a backslash.
	kanji := read("cp932.po", encode(t, japanese.ShiftJIS, replace(po("CP932"), "café", "表", "thé", "茶")), "msgid", "msgstr")
	kanji.Files[1].Content, kanji.Want = replace(table, "café", "表"), replace(counted, "café", "表")
	return []Case{
		read("bars", joined("%s ||| %s\n"), "column 1", "column 2"),
		read("plain.tsv", joined("%s\t%s\r\n"), "column 1", "column 2"),
		read("extra.tsv", "id\tsource\ttarget\tscore\n"+joined("7\t%s\t%s\t0.5\n"), "column 2 (source)", "column 3 (target)"),
		read("quotes.csv", "\ufeffFrench,English,Remark\r\n"+joined("%q,%q,\"a, \"\"b\"\"\"\r\n"), "column 1 (French)", "column 2 (English)"),
		read("title.csv", "My pets;;\n\nid;fr;en\n"+joined("1;%s;%s\n"), "column 2 (fr)", "column 3 (en)", "title"),
		read("memory.tmx", tmx("UTF-8"), "fr", "en"),
		read("messages.po", po("UTF-8"), "msgid", "msgstr"),
		read("mac.tmx", encode(t, charmap.Macintosh, tmx("macintosh")), "fr", "en"),
		read("converted.tmx", tmx("KOI8-R"), "fr", "en"),
		read("unknown.po", encode(t, charmap.Windows1252, po("NeXTSTEP")), "msgid", "msgstr", "“NeXTSTEP”", "Windows-1252"),
		kanji,
	}
}

func raw() []Case {
	shout := func(s string) string { return replace(strings.ToUpper(s), "\n", ".\n") }
	return []Case{
		{Name: "suggested", Job: Align, Files: sides(shout(french), shout(english)), Want: links, Notices: parts("looks untokenized", "okenize")},
		{Name: "prepared", Files: three(shout(french), shout(english), table), Settings: Settings{Prepare: true}, Want: counted},
	}
}
