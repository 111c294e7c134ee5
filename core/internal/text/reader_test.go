package text_test

import (
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"errors"
	"io"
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

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/text"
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

func TestLimits(t *testing.T) {
	limited := func(content string) error {
		r := enginetest.Reader(t, "f", content)
		r.SetLimit(text.Limit{Bytes: 16, Remedy: "Use less"})
		return r.Each(func(text.Block) error { return nil })
	}
	testkit.Check(t, limited("seven b\nytes ea\n"))
	testkit.Fails(t, limited("seventeen bytes.\n"), "f: the file holds more than 16 bytes of text. Use less.")
	testkit.Fails(t, limited("a\nb\nc\n"), "f: the file has more than 2 lines. Use less.")
}
