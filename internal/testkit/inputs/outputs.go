package inputs

import (
	"fmt"

	"golang.org/x/text/encoding/charmap"

	"phraselab/internal/testkit"
)

// Where every n-gram matches, BLEU is the brevity penalty: with 8 words for 12,
// 100 · exp(1 − 12/8) = 60.65.
const (
	twelveWords = "a b c d e f g h\ni j k l\n"
	eightWords  = "a b c d\ni j k l\n"
)

func testSets(t testkit.Failer) []Case {
	set := func(kind, onSet, onDoc, lines string) string {
		s := fmt.Sprintf("<%s setid=\"s\" srclang=\"en\" trglang=\"fr\" %s>\n<doc docid=\"d\" %s>\n", kind, onSet, onDoc)
		for i, line := range testkit.Lines(lines) {
			s += fmt.Sprintf("<seg id=\"%d\">%s</seg>\n", i+1, line)
		}
		return s + "</doc>\n</" + kind + ">\n"
	}
	xml := func(encoding, sets string) string {
		return `<?xml version="1.0" encoding="` + encoding + "\"?>\n<mteval>\n" + sets + "</mteval>\n"
	}
	const polish = "żółw je sałatę & śpi\n"
	return []Case{
		{Name: "SGML", Job: Compare, Want: "short 60.65, whole 100", Files: outputs("ref.sgm", set("refset", "", `sysid="A"`, twelveWords),
			"all.sgm", set("tstset", "", `sysid="short"`, eightWords)+set("tstset", "", `sysid="whole"`, twelveWords))},
		{Name: "XML", Job: Compare, Want: "short 60.65, whole 100", Files: outputs("ref.xml", xml("UTF-8", set("refset", `refid="A"`, "", twelveWords)),
			"all.xml", xml("UTF-8", set("tstset", `sysid="short"`, "", eightWords)+set("tstset", `sysid="whole"`, "", twelveWords)))},
		{Name: "XML in Latin-2", Job: Compare, Want: "out 100", Files: outputs("out", polish,
			"ref.xml", encode(t, charmap.ISO8859_2, xml("ISO-8859-2", set("refset", `refid="A"`, "", replace(polish, "&", "&amp;")))))},
	}
}

func blankOutput() []Case {
	return []Case{
		{Name: "one line", Job: Compare, Files: outputs("ref", twelveWords, "out", "a b c d e f g h\n\n"), Want: "out 60.65", Notices: parts("out: 1 segment is blank", "line 2")},
		{Name: "all", Job: Compare, Files: outputs("ref", twelveWords, "out", "\n\n"), Want: "out 0", Notices: parts("out: 2 segments are blank")},
	}
}

func blankReference() []Case {
	// As a reference of length 0, the blank line would take away the penalty.
	return []Case{{Name: "one of two", Job: Compare, Files: outputs("ref1", twelveWords, "ref2", "\ni j k l\n", "out", eightWords), Want: "out 60.65",
		Notices: parts("ref2: 1 segment is blank", "other references only", "line 1")}}
}

func tokenizers() []Case {
	// In characters, the output is the reference's first 8 of 12.
	chinese := outputs("ref", "今天早上我们一起去了公园\n", "out", "今天早上我们一起\n")
	tokenized := outputs("ref", "the cat sleeps .\n", "out", "the cat sleeps .\n")
	return []Case{
		{Name: "Chinese", Job: Compare, Files: chinese, Want: "out 0", Notices: parts("Chinese", "Choose the tokenizer zh")},
		{Name: "Chinese, zh", Job: Compare, Files: chinese, Settings: Settings{Tokenizer: "zh"}, Want: "out 60.65"},
		{Name: "Japanese", Job: Compare, Files: outputs("ref", "猫がねています\n", "out", "犬がねています\n"), Want: "out 0", Notices: parts("Japanese", "Choose the tokenizer char")},
		{Name: "tokenized", Job: Compare, Files: tokenized, Want: "out 100", Notices: parts("looks tokenized", "the tokenizer none")},
		{Name: "tokenized, none", Job: Compare, Files: tokenized, Settings: Settings{Tokenizer: "none"}, Want: "out 100"},
	}
}

func scores() []Case {
	beside := func(scores string) []File { return outputs("a", "0.25\n0.75\n", "b", scores) }
	return []Case{
		{Name: "decimal commas", Job: Compare, Files: beside("0,5\n0,9\n"), Want: "a 0.5, b 0.7", Notices: parts("b, line 1", "commas were read as decimal marks")},
		{Name: "header", Job: Compare, Files: beside("comet\n0.5\n0.9\n"), Want: "a 0.5, b 0.7", Notices: parts("b, line 1", "“comet” was taken for a header")},
		{Name: "spreadsheet", Job: Compare, Files: beside("\ufeffid;score\r\n1;0,5\r\n2;0,9\r\n"), Want: "a 0.5, b 0.7", Notices: parts("column 2", "decimal marks")},
		{Name: "empty row", Job: Compare, Files: beside("name;score\nx;0,5\n;\ny;0,9\n"), Refusal: parts("b, line 3", "no score", "3 rows where a has 2", "Delete the row")},
	}
}
