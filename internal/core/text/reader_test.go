package text_test

import (
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

const clean = "un café\ndeux thés\n"

// cleanBzip2 is clean as the bzip2 program packs it; Go has no writer for it.
const cleanBzip2 = "425a68393141592653592c88b8a4000006d194001040002f410e40002008002000314c000108d1e89ea3d222548155e440eead95fc5dc914e14240b222e290"

// read returns a file's text and notices, and checks the line numbers.
func read(t testkit.Failer, content, setting string, block int) (string, string, error) {
	r, err := text.Open("f", iotest.HalfReader(strings.NewReader(content)), setting)
	if err != nil {
		return "", "", err
	}
	if block > 0 {
		r.Shrink(block, 1<<20)
	}
	var all []byte
	err = r.Each(func(b text.Block) error {
		if want := 1 + bytes.Count(all, []byte("\n")); b.First != want {
			t.Fatalf("a block starts at line %d, want %d", b.First, want)
		}
		all = append(all, b.Data...)
		return nil
	})
	return string(all), testkit.Notices(r.Notices()), err
}

func encode(t testkit.Failer, enc encoding.Encoding, s string) string {
	out, err := enc.NewEncoder().String(s)
	testkit.Check(t, err)
	return out
}

func pack(t testkit.Failer, format, s string) string {
	var buf bytes.Buffer
	var w io.WriteCloser
	var err error
	switch format {
	case "gzip":
		w = gzip.NewWriter(&buf)
	case "xz":
		w, err = xz.NewWriter(&buf)
	case "zstd":
		w, err = zstd.NewWriter(&buf)
	case "bzip2":
		data, _ := hex.DecodeString(cleanBzip2)
		return string(data)
	}
	testkit.Check(t, err)
	_, err = io.WriteString(w, s)
	testkit.Check(t, errors.Join(err, w.Close()))
	return buf.String()
}

func TestOrdinaryFilesReadAsClean(t *testing.T) {
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for name, content := range map[string]string{
		"clean":            clean,
		"BOM":              "\ufeff" + clean,
		"CRLF":             crlf,
		"CRCRLF":           strings.ReplaceAll(clean, "\n", "\r\r\n"),
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"no final newline": strings.TrimSpace(clean),
		"CR, no final one": "un café\rdeux thés",
		"UTF-16LE":         encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
		"UTF-16BE":         encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"UTF-16LE, no BOM": encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
		"UTF-16BE, no BOM": encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"UTF-32LE":         encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
		"gzip":             pack(t, "gzip", clean),
		"gzip members":     pack(t, "gzip", clean[:7]) + pack(t, "gzip", clean[7:]),
		"gzip twice":       pack(t, "gzip", pack(t, "gzip", crlf)),
		"bzip2":            pack(t, "bzip2", clean),
		"xz":               pack(t, "xz", clean),
		"zstd":             pack(t, "zstd", clean),
	} {
		for block := range 24 {
			got, notices, err := read(t, content, "", block)
			if got != clean || notices != "" || err != nil {
				t.Errorf("%s in blocks of %d: got %q, notices %q, error %v", name, block, got, notices, err)
			}
		}
	}
}

func TestOnlyLineFeedsEndTheLinesOfAnLFFile(t *testing.T) {
	content := "a\rb\u2028c\u2029d\u0085e\n" + strings.Repeat("long ", 200_000) + "\n\nlast\n"
	got, _, err := read(t, content, "", 0)
	testkit.Check(t, err)
	if got != content {
		t.Errorf("got %d lines, want 4 unchanged", strings.Count(got, "\n"))
	}
}

func TestLegacyEncodings(t *testing.T) {
	// In Windows-1252, the third line happens to be valid UTF-8.
	french := "plain\nça coûte 5 €\nété\ncafé\u00a0»\n"
	for _, c := range []struct{ name, content, setting, want, notice string }{
		{"guessed", encode(t, charmap.Windows1252, french), "", french, "f, line 2: the file is not valid UTF-8, and was read as Windows-1252"},
		{"set", encode(t, charmap.ISO8859_2, "żółć\n"), "iso-8859-2", "żółć\n", ""},
		{"two bytes", encode(t, japanese.ShiftJIS, "表 です\r\n"), "shift_jis", "表 です\n", ""},
		{"with state", encode(t, japanese.ISO2022JP, "表 です\n"), "iso-2022-jp", "表 です\n", ""},
		{"mixed", "été\nà l\x92eau\nnoël\n", "", "été\nà l’eau\nnoël\n", "f, line 2: the file mixes encodings"},
		{"set, but UTF-8", clean, "latin-1", clean, "valid UTF-8"},
		{"undefined byte", "a\nb\x81\n", "", "a\nb\ufffd\n", "f, line 2: some bytes are no character"},
		{"half a UTF-16 character", "\xff\xfea\x00\n\x00b", "", "a\n\ufffd\n", "f, line 2: some bytes"},
	} {
		got, notices, err := read(t, c.content, c.setting, 0)
		if got != c.want || err != nil || !strings.Contains(notices, c.notice) || (c.notice == "") != (notices == "") {
			t.Errorf("%s: got %q, notices %q, error %v", c.name, got, notices, err)
		}
	}
}

func TestLateInvalidByte(t *testing.T) {
	got, notices, err := read(t, strings.Repeat("plain\n", 100)+"caf\xe9\n", "", 16)
	testkit.Check(t, err)
	testkit.Mentions(t, got+notices, "plain\ncafé\n", "line 101")
}

func TestEncodingErrors(t *testing.T) {
	_, _, err := read(t, "a\ncaf\xe9\n", "utf-8", 0)
	testkit.Fails(t, err, "f, line 2", "not valid UTF-8")
	testkit.Fails(t, text.CheckEncoding("klingon"), "klingon", "iso-8859-2")
}

func TestEveryCutOffArchiveIsAnError(t *testing.T) {
	for _, format := range []string{"gzip", "bzip2", "xz", "zstd"} {
		whole := pack(t, format, clean)
		for n := 6; n < len(whole); n++ {
			_, _, err := read(t, whole[:n], "", 0)
			testkit.Fails(t, err, "f: the "+format, "cut off")
		}
	}
}

func TestDamagedGzip(t *testing.T) {
	damaged := []byte(pack(t, "gzip", clean))
	damaged[len(damaged)-6]++
	_, _, err := read(t, string(damaged), "", 0)
	testkit.Fails(t, err, "damaged")
}

func TestOtherFilesAreRefusedByName(t *testing.T) {
	for content, want := range map[string]string{
		"%PDF-1.7\n":                                      "PDF",
		"PK\x03\x04\x14\x00":                              "Word",
		"\xd0\xcf\x11\xe0\xa1\xb1":                        "Word",
		"\x01\x00\x00\x00\x07\x00\x00\x00ab":              "binar",
		pack(t, "gzip", "%PDF-1.4"):                       "PDF",
		"a" + strings.Repeat("\x00", 256) + "ustar\x0000": "tar",
	} {
		_, _, err := read(t, content, "", 0)
		testkit.Fails(t, err, "f: this appears to be", want)
	}
}

func TestEndlessLineIsRefused(t *testing.T) {
	_, _, err := read(t, "a\n"+strings.Repeat("x", 2<<20), "", 1<<16)
	testkit.Fails(t, err, "f, line 2", "longer than")
}

func TestReadFailureIsNotBlamedOnTheArchive(t *testing.T) {
	failure := errors.New("disk on fire")
	_, err := text.Open("f", io.MultiReader(strings.NewReader(pack(t, "gzip", clean)[:20]), iotest.ErrReader(failure)), "")
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

func TestAnyLinesSurviveAnyBlockSize(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		lines := rapid.SliceOfN(rapid.StringOfN(rapid.RuneFrom([]rune("ab é語😀\t\u2028")), 0, 40, -1), 1, 20).Draw(t, "lines")
		lines = append(lines, "last")
		end := rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "end")
		got, notices, err := read(t, strings.Join(lines, end)+end, "", rapid.IntRange(1, 99).Draw(t, "block"))
		if want := strings.Join(lines, "\n") + "\n"; got != want || notices != "" || err != nil {
			t.Fatalf("got %q, notices %q, error %v", got, notices, err)
		}
	})
}

func TestSplitEqualsFields(t *testing.T) {
	var words text.Words
	testkit.Property(t, func(t *rapid.T) {
		line := rapid.SliceOfN(rapid.SampledFrom([]byte("aa! \t\x00\x1f\x7f\x80\xa0\xff")), 0, 300).Draw(t, "line")
		line = line[:rapid.IntRange(0, len(line)).Draw(t, "length")] // other bytes follow in memory
		words.Split(line)
		var got [][]byte
		for i := range words.Len() {
			got = append(got, words.At(i))
		}
		if want := bytes.FieldsFunc(line, func(r rune) bool { return r <= ' ' }); !slices.EqualFunc(got, want, bytes.Equal) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{message.Commas(1234567), "1,234,567"}, {message.Commas(999), "999"}, {message.Commas(-1000), "-1,000"},
		{message.Percent(1, 1e6), "<0.1%"}, {message.Percent(999_999, 1e6), ">99.9%"}, {message.Percent(1, 8), "12.5%"},
		{message.Quote([]byte("a\x1b[2J \"é\"")), `“a\x1b[2J "é"”`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestTokenize(t *testing.T) {
	for raw, want := range map[string]string{
		"L’eau, c'est-à-dire « aujourd'hui »\u00a0!": "l' eau , c' est-à-dire « aujourd'hui » !",
		"Don't say it's 3.5% (or 1,000) of Ann's...": "don 't say it 's 3.5 % ( or 1,000 ) of ann 's ...",
		"'Qu'il m'a dit' - jusqu'à 10:30, d'accord.": "' qu' il m' a dit ' - jusqu' à 10:30 , d' accord .",
		"I'd see the boys' dog, O'Neil|||x [1]":      "i 'd see the boys ' dog , o'neil | | | x [ 1 ]",
		"Cafe\u0301 你好。नमस्ते!":                      "café 你 好 。 नमस्ते !",
		"": "",
	} {
		prepare := text.Preparation{Tokenize: true, Lowercase: true}
		testkit.Equal(t, string(text.Prepare(prepare, []byte(raw))), want)
		testkit.Equal(t, string(text.Prepare(prepare, []byte(want))), want) // tokenized text stays as it is
	}
}
