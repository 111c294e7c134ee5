package text_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/testkit"
)

// Any bytes give a message, or numbered blocks of whole UTF-8 lines.
func FuzzReader(f *testing.F) {
	for _, content := range []string{
		"un café\r\ndeux", "a\rb\r", "\xef\xbb\xbfth\xe9\n", "\xff\xfea\x00\n\x00", "\x00\x00\xfe\xff\x00\x00\x00a",
		"<?xml version='1.0' encoding='gbk'?>\n\xc3\xa8\xb9\n", "<?xml encoding='iso-2022-jp'?>\x1b$BG-\x1b(B", "msgid \"\"\nmsgstr \"Content-Type: charset=cp932\"\n\x95\\",
		testkit.Gzip(f, "un café\n"), "BZh91AY&SY", "\xfd7zXZ\x00\x00\x04\xe6\xd6\xb4\x46", "\x28\xb5\x2f\xfd\x00\x58\x11\x00\x00a\n",
	} {
		f.Add(content, uint8(0), uint8(3))
		f.Add(content, uint8(2), uint8(200))
	}
	f.Add("\xa9\x00", uint8(0), uint8(6)) // one line that ends in a zero byte
	encodings := []string{"", "utf-8", "shift_jis", "koi8-r", "utf-16le", "gbk", "iso-2022-jp"}
	f.Fuzz(func(t *testing.T, content string, encoding, blockSize uint8) {
		var all []byte
		r, err := text.Open("f", strings.NewReader(content), encodings[int(encoding)%len(encodings)])
		if err == nil {
			r.Shrink(1+int(blockSize), 1<<10)
			r.SetLimit(text.Limit{Bytes: 1 << 16})
			err = r.Each(func(b text.Block) error {
				if !utf8.Valid(b.Data) || !bytes.HasSuffix(b.Data, []byte("\n")) || b.Offset != int64(len(all)) || b.First != 1+bytes.Count(all, []byte("\n")) {
					t.Fatalf("block %q at line %d and byte %d follows %q", b.Data, b.First, b.Offset, all)
				}
				all = append(all, b.Data...)
				return nil
			})
		}
		if err != nil && !errors.As(err, new(message.Message)) {
			t.Fatalf("%v is no message", err)
		}
		if err == nil && r.Verbatim() && string(all) != content {
			t.Fatalf("%q is not verbatim", all)
		}
	})
}

// The tokenizer only moves spaces, and its words are the ones that Words finds.
func FuzzTokenize(f *testing.F) {
	for _, line := range []string{"L’été, c'est 3,5 fois mieux... don't!", "猫が寝る。", "cafe\u0301\u00a0a-b 'll\u200b", "\tqu'"} {
		f.Add(line)
	}
	visible := func(s []byte) string {
		return strings.Map(func(r rune) rune {
			if r <= ' ' || unicode.IsSpace(r) || r == '\u200b' {
				return -1
			}
			return r
		}, strings.ReplaceAll(string(s), "’", "'"))
	}
	f.Fuzz(func(t *testing.T, content string) {
		line := []byte(strings.ToValidUTF8(content, "?"))
		got := text.Prepare(recipe.Preparation{Tokenize: true}, line)
		testkit.Equal(t, visible(got), visible(text.Normalize(line)))
		var words text.Words
		words.Split(got)
		var found [][]byte
		for i := range words.Len() {
			found = append(found, words.At(i))
		}
		testkit.Equal(t, string(bytes.Join(found, []byte(" "))), string(got))
	})
}
