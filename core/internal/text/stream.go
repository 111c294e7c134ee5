package text

import (
	"bufio"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// byteOrderMark is U+FEFF in UTF-8.
const byteOrderMark = "\xef\xbb\xbf"

// Each of these follows a byte-order mark if there is one, whatever its own order.
var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
)

// decodeStream returns r, which starts with head, as it must be read before it is
// cut into lines.
//
// Some encodings cannot be decoded line by line. In UTF-16 and UTF-32 a line feed
// is not one byte, and in ISO-2022-JP the meaning of a byte depends on the escapes
// before it. Files in any other encoding are returned as they are.
func (d *decoder) decodeStream(r *bufio.Reader, head []byte) *bufio.Reader {
	enc := d.streamEncoding(head)
	if enc == nil {
		return r
	}
	d.state = isStreamed
	return bufio.NewReader(enc.NewDecoder().Reader(r))
}

// streamEncoding goes by a byte-order mark, then by the encoding that was set or
// declared, and last by the look of the bytes. It returns nil if none is needed.
func (d *decoder) streamEncoding(head []byte) encoding.Encoding {
	switch {
	case startsWith(head, byteOrderMark):
		return nil
	case startsWith(head, "\xff\xfe\x00\x00"), startsWith(head, "\x00\x00\xfe\xff"):
		return utf32BE
	case startsWith(head, "\xff\xfe"), startsWith(head, "\xfe\xff"):
		return utf16LE
	case d.legacy == japanese.ISO2022JP:
		return d.legacy
	}
	name, _ := htmlindex.Name(d.legacy)
	switch name {
	case "utf-16le":
		return utf16LE
	case "utf-16be":
		return utf16BE
	}
	return unmarkedUTF16(head)
}

// unmarkedUTF16 detects UTF-16 without a byte-order mark, or returns nil. In any
// script, spaces and line ends have one zero byte: the second if the order is
// little-endian, and the first if it is big-endian.
func unmarkedUTF16(head []byte) encoding.Encoding {
	var zerosFirst, zerosSecond int
	for i, c := range head {
		if c != 0 {
			continue
		}
		if i%2 == 0 {
			zerosFirst++
		} else {
			zerosSecond++
		}
	}
	enough := max(2, len(head)/40)
	switch {
	case zerosSecond >= enough && zerosSecond > 8*zerosFirst:
		return utf16LE
	case zerosFirst >= enough && zerosFirst > 8*zerosSecond:
		return utf16BE
	}
	return nil
}
