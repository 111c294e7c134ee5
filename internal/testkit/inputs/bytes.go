package inputs

import (
	"encoding/hex"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"phraselab/internal/testkit"
)

// frenchBzip2 is french as bzip2 packs it; Go has no writer for that.
const frenchBzip2 = "425a683931415926535941dca583000011d194001040002fe796000020080020005453262641918324d26c51e9a9b517c64c5295c22354870668d4bb987931728f4382c28d30f844d0bb9229c284820ee52c18"

func encode(t testkit.Failer, enc encoding.Encoding, s string) string {
	out, err := enc.NewEncoder().String(s)
	testkit.Check(t, err)
	return out
}

// savedAs returns cases in which every kind of file is changed in one way that
// must not change the result.
func savedAs(name string, save func(string) string, notices ...string) []Case {
	return []Case{
		{Name: name, Files: three(save(french), save(english), save(table)), Want: counted, Notices: notices},
		{Name: name + ", alignment", Job: Extract, Files: sides(save("café noir\n"), "black coffee\n", File{Alignment, "links", save("0-1 1-0\n")}), Want: blackCoffee, Notices: notices},
		{Name: name + ", output", Job: Compare, Files: outputs("ref", fourWords, "out", save(fourWords)), Want: "out 100", Notices: notices},
	}
}

const blackCoffee = "café noir ||| black coffee ||| 1 1 1 1 ||| 1-0 0-1 ||| 1 1 1 ||| |||\n" +
	"café ||| coffee ||| 1 1 1 1 ||| 0-0 ||| 1 1 1 ||| |||\nnoir ||| black ||| 1 1 1 1 ||| 0-0 ||| 1 1 1 ||| |||\n"

// fourWords has sentences that are long enough for BLEU.
const fourWords = "le café est noir\nle thé est vert\n"

var recoded = parts("the result is in UTF-8")

func untidy(t testkit.Failer) (cases []Case) {
	crlf := func(s string) string { return replace(s, "\n", "\r\n") }
	for _, form := range []struct {
		name string
		save func(string) string
	}{
		{"clean", func(s string) string { return s }},
		{"BOM and CRLF", func(s string) string { return "\ufeff" + crlf(s) }},
		{"UTF-16LE", func(s string) string { return encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf(s)) }},
		{"UTF-16BE without a mark", func(s string) string { return encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), s) }},
		{"CR", func(s string) string { return replace(s, "\n", "\r") }},
		{"no last line end", func(s string) string { return strings.TrimSuffix(s, "\n") }},
	} {
		saved := savedAs(form.name, form.save)
		if strings.HasPrefix(form.name, "UTF-16") { // the table and the corpus give their words to the result
			saved[0].Notices, saved[1].Notices = recoded, recoded
		}
		cases = append(cases, saved...)
	}
	spaced := savedAs("spaces and tabs", func(s string) string { return replace(s, " ", " \t ") })
	spaced[0].Want = withCounts(spaced[0].Files[2].Content, "1 1 1", "2 2 2", "2 2 3", "1 1 1", "2 2 2", "2 2 2") // lines are copied unchanged
	tabs := func(s string) string { return replace(s, " ", "\t") }
	return append(append(cases, spaced...),
		Case{Name: "only tabs", Files: three(tabs(french), tabs(english), table), Want: counted},
		Case{Name: "indented", Files: three(" "+replace(french, "\n", " \n\t"), english, table), Want: counted})
}

func encodings(t testkit.Failer) []Case {
	const russian, entry = "кот спит\nкот ест\n", "кот ||| cat ||| 1\n"
	koi8 := func(s string) string { return encode(t, charmap.KOI8R, s) }
	set := Settings{Encoding: "koi8-r"}
	return append(savedAs("Windows-1252", func(s string) string { return encode(t, charmap.Windows1252, s) }, "not valid UTF-8", "Windows-1252", "set the encoding"),
		Case{Name: "set", Settings: set, Files: three(koi8(russian), "cat sleeps\ncat eats\n", koi8(entry)), Want: withCounts(entry, "2 2 2"), Notices: recoded},
		Case{Name: "set, output", Settings: set, Job: Compare, Files: outputs("ref", koi8("кот спит на окне\n"), "out", koi8("кот спит на окне\n")), Want: "out 100"},
		Case{Name: "mixed", Files: three(replace(french, "thé", "th\xe9"), english, table), Want: counted, Notices: parts("fr, line 5", "mixes encodings")})
}

func compression(t testkit.Failer) (cases []Case) {
	pack := func(open func(io.Writer) (io.WriteCloser, error)) func(string) string {
		return func(s string) string {
			var b strings.Builder
			w, err := open(&b)
			testkit.Check(t, err)
			_, err = io.WriteString(w, s)
			testkit.Check(t, errors.Join(err, w.Close()))
			return b.String()
		}
	}
	cutOff := func(format string, files []File, i int) Case {
		cut := append([]File{}, files...)
		cut[i].Content = cut[i].Content[:len(cut[i].Content)-5]
		return Case{Name: format + " cut off, " + cut[i].Name, Files: cut, Refusal: parts(cut[i].Name, format+" data is", "cut off", "download the file again")}
	}
	for _, format := range []struct {
		name string
		pack func(string) string
	}{
		{"gzip", func(s string) string { return testkit.Gzip(t, s[:3]) + testkit.Gzip(t, s[3:]) }},
		{"xz", pack(func(w io.Writer) (io.WriteCloser, error) { return xz.WriterConfig{DictCap: 4096}.NewWriter(w) })},
		{"zstd", pack(func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1)) })},
	} {
		whole := savedAs(format.name, format.pack)
		output := cutOff(format.name, whole[2].Files, 1)
		output.Job = Compare
		cases = append(append(cases, whole...), cutOff(format.name, whole[0].Files, 2), output)
	}
	bzip2, err := hex.DecodeString(frenchBzip2)
	testkit.Check(t, err)
	files := three(string(bzip2), english, table)
	// This one is cut far past the start, by which the page tells a file's role.
	late := three(french, english, testkit.Gzip(t, strings.Repeat("chat ||| cat ||| 1"+strings.Repeat(" ", 1000)+"\n", 600)))
	return append(cases, Case{Name: "bzip2", Files: files, Want: counted}, cutOff("bzip2", files, 0), cutOff("gzip", late, 2))
}

func lineEnds() []Case {
	const entry = "un ||| a ||| 1\n"
	cases := []Case{{Name: "CR", Files: three(replace(french, "le chat", "le\rchat"), english, table), Want: counted}}
	for name, mark := range map[string]string{"U+2028": "\u2028", "U+2029": "\u2029", "U+0085": "\u0085"} {
		cases = append(cases, Case{Name: name, Files: three(replace(french, "un café", "un ca"+mark+"fé"), english, entry), Want: withCounts(entry, "2 2 2"),
			Notices: parts("fr, line 4", "does not part words")})
	}
	return append(cases, Case{Name: "output", Job: Compare, Want: "out 100",
		Files: outputs("ref", "a b c d e\nf g\n", "out", "a\rb\u2028c\u2029d\u0085e\nf g\n")})
}

func longLines() []Case {
	long := strings.Repeat("mot ", 20_000)
	entry := "fin ||| end ||| 1 1 1 1 ||| ||| ||| ||| {{Note " + long + "}}\n"
	return []Case{
		{Name: "corpus and table", Files: three(french+long+"fin\n", english+long+"end\n", table+entry), Want: counted + withCounts(entry, "1 1 1")},
		{Name: "too long to align", Job: Align, Files: sides(french+long+"\n", english+strings.Repeat("the ", 20_000)+"\n"), Want: links + "\n",
			Notices: parts("fr, line 6", "too long to align")},
		{Name: "output", Job: Compare, Files: outputs("ref", long+"\n", "out", long+"\n"), Want: "out 100"},
	}
}

func foreign() []Case {
	const pdf, docx = "%PDF-1.7\n1 0 obj\n", "PK\x03\x04\x14\x00\x06\x00[Content_Types].xml"
	return []Case{
		{Name: "binary table", Files: sides(french, english, File{Table, "table.minphr", "\x01\x00\x00\x00\x07\x00\x00\x00ab"}), Refusal: parts("table.minphr", "binary Moses table")},
		{Name: "PDF", Files: three(pdf, english, table), Refusal: parts("a PDF document", "Save it as plain text")},
		{Name: "docx", Files: three(french, docx, table), Refusal: parts("Word", "plain text")},
		{Name: "doc", Files: []File{{Corpus, "pairs.doc", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"}, {Table, "table", table}}, Refusal: parts("pairs.doc", "a Word or Excel file")},
		{Name: "output", Job: Compare, Files: outputs("ref", french, "out", pdf), Refusal: parts("out: ", "a PDF document")},
	}
}
