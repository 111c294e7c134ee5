package text_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"

	"phraselab/internal/testkit"
)

func TestDeclaredEncodings(t *testing.T) {
	xml := func(name string) string { return "<?xml version='1.0' encoding='" + name + "'?>\n" }
	po := func(name string) string {
		return strings.Repeat("# A translator, 2004.\n", 400) + "msgid \"\"\nmsgstr \"\"\n\"Language: pl\\n\"\n\"Content-Type: text/plain; charset=" + name + "\\n\"\n"
	}
	const latin2, polish, western = "\xbf\xf3\xb3w\n", "żółw\n", "¿ó³w\n"
	for _, c := range []struct{ what, head, rest, setting, want, notice string }{
		{"XML", xml("ISO-8859-2"), latin2, "", polish, ""},
		{"PO", po("ISO-8859-2"), latin2, "", polish, ""},
		{"far from the first letter", xml("latin2") + strings.Repeat("<a/>\n", 60_000), latin2, "", polish, ""},
		{"in seven bits", xml("ISO-2022-JP"), encode(t, japanese.ISO2022JP, "猫\n"), "", "猫\n", ""},
		{"converted since", xml("ISO-8859-2"), polish, "", polish, ""},
		{"converted from seven bits", xml("ISO-2022-JP"), "猫\n", "", "猫\n", ""},
		{"partly converted", xml("ISO-8859-2") + polish + polish, latin2, "", polish, "read as ISO-8859-2"},
		{"overridden", xml("KOI8-R"), latin2, "iso-8859-2", polish, ""},
		{"wrongly UTF-8", xml("UTF-8"), latin2, "", western, "not valid UTF-8"},
		{"a template", po("CHARSET"), latin2, "", western, "not valid UTF-8"},
		{"unknown", xml("IBM852"), latin2, "", western, "“IBM852”, which is unknown"},
		{"only quoted", "a sentence\n" + xml("ISO-8859-2") + po("ISO-8859-2"), latin2, "", western, "not valid UTF-8"},
	} {
		got, notices, err := read(t, c.head+c.rest, c.setting, 0)
		testkit.Check(t, err)
		if got != c.head+c.want || !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%s: got %q with notices %q", c.what, strings.TrimPrefix(got, c.head), notices)
		}
	}
}
