package text

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"phraselab/internal/message"
)

const byteOrderMark = "\xef\xbb\xbf"

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
)

// A decoder turns blocks of lines into UTF-8.
//
// Encodings in which a line feed is not one byte (UTF-16, UTF-32) are decoded
// as a stream, before lines are cut. For all others, the first block that is
// not ASCII decides: if most of its lines with other characters are invalid
// UTF-8, the whole file is in the legacy encoding. If not, the file is UTF-8,
// and only what is invalid is read in the legacy encoding.
type decoder struct {
	file    string
	setting string            // the user's, or ""
	legacy  encoding.Encoding // nil when the user insists on UTF-8
	state   decoderState

	declared, unknown string // the encoding that the file names: if it is followed, and if it cannot be

	firstLegacy, legacyLines int // lines that were not UTF-8
	firstLost                int // the first line with a character that could not be decoded
}

type decoderState int

const (
	onlyASCII decoderState = iota
	isUTF8
	isLegacy
	isStreamed
)

// CheckEncoding returns an error unless name is empty or a known encoding.
func CheckEncoding(name string) error {
	_, err := newDecoder("", name)
	return err
}

func newDecoder(file, setting string) (*decoder, error) {
	d := &decoder{file: file, setting: setting, legacy: charmap.Windows1252}
	if setting == "" {
		return d, nil
	}
	enc := encodingNamed(setting)
	if enc == nil {
		return nil, message.Message{
			Problem: fmt.Sprintf("the encoding %s is unknown", message.Quote([]byte(setting))),
			Remedy:  "Use a name such as utf-8, utf-16le, windows-1252, iso-8859-2, koi8-r, gbk or shift_jis",
		}
	}
	d.legacy = enc
	if enc == unicode.UTF8 {
		d.legacy = nil
	}
	return d, nil
}

// stream returns r as it must be read before lines are cut.
func (d *decoder) stream(r *bufio.Reader, head []byte) *bufio.Reader {
	enc := d.streamEncoding(head)
	if enc == nil {
		return r
	}
	d.state = isStreamed
	return bufio.NewReader(enc.NewDecoder().Reader(r))
}

func (d *decoder) streamEncoding(head []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts(byteOrderMark):
		return nil
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return utf16LE
	case d.legacy == japanese.ISO2022JP:
		return d.legacy
	}
	switch name, _ := htmlindex.Name(d.legacy); name {
	case "utf-16le":
		return utf16LE
	case "utf-16be":
		return utf16BE
	}
	// Without a mark, UTF-16 shows in the zero halves of spaces and line ends.
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch least := max(2, len(head)/40); {
	case zeros[1] >= least && zeros[0]*8 < zeros[1]:
		return utf16LE
	case zeros[0] >= least && zeros[1]*8 < zeros[0]:
		return utf16BE
	}
	return nil
}

// decode returns the lines of data as UTF-8. The first is line number first.
func (d *decoder) decode(data []byte, first int, seen survey) ([]byte, error) {
	if seen.ascii {
		return data, nil
	}
	if d.state == onlyASCII {
		d.state = isUTF8
		if !seen.valid && mostlyInvalid(data) {
			d.state = isLegacy
		}
	}
	if d.state == isStreamed {
		d.noteLoss(data, first)
	}
	if seen.valid && d.state != isLegacy {
		return data, nil
	}
	out := make([]byte, 0, len(data)+len(data)/8)
	for n, line := range (Block{Data: data, First: first}).Lines() {
		valid := utf8.Valid(line)
		if !valid && d.legacy == nil {
			return nil, message.Message{
				File:    d.file,
				Line:    n,
				Problem: "this line is not valid UTF-8",
				Remedy:  "Set the file's real encoding, or leave the setting out",
			}
		}
		if !valid {
			if d.legacyLines++; d.legacyLines == 1 {
				d.firstLegacy = n
			}
		}
		if d.legacy != nil && (!valid || d.state == isLegacy) {
			var err error
			if line, err = d.recode(line); err != nil {
				return nil, message.Message{
					File:    d.file,
					Line:    n,
					Problem: "this line cannot be decoded: " + err.Error(),
					Remedy:  "Set the file's real encoding",
				}
			}
			d.noteLoss(line, n)
		}
		out = append(append(out, line...), '\n')
	}
	return out, nil
}

// recode reads a line in the legacy encoding. In a file that is mostly UTF-8,
// that goes for just the stray bytes, if the encoding has one for each character.
func (d *decoder) recode(line []byte) ([]byte, error) {
	table, single := d.legacy.(*charmap.Charmap)
	if d.state == isLegacy || !single {
		return d.legacy.NewDecoder().Bytes(line)
	}
	var out []byte
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if r == utf8.RuneError && size == 1 {
			r = table.DecodeByte(line[0])
		}
		out, line = utf8.AppendRune(out, r), line[size:]
	}
	return out, nil
}

func mostlyInvalid(data []byte) bool {
	balance := 0
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			balance++
		} else if utf8.RuneCount(line) < len(line) {
			balance--
		}
	}
	return balance > 0
}

// noteLoss records where a decoder first had to write U+FFFD.
func (d *decoder) noteLoss(decoded []byte, first int) {
	if d.firstLost > 0 {
		return
	}
	if before, _, found := bytes.Cut(decoded, []byte("\uFFFD")); found {
		d.firstLost = first + bytes.Count(before, []byte{'\n'})
	}
}

func (d *decoder) notices() []message.Message {
	var list []message.Message
	const remedy = "If its letters look wrong, set the encoding"
	switch {
	case d.state == isLegacy && d.unknown != "":
		problem := "the file declares the encoding " + message.Quote([]byte(d.unknown)) + ", which is unknown, and was read as Windows-1252"
		list = append(list, message.Message{
			File:    d.file,
			Line:    d.firstLegacy,
			Problem: problem,
			Remedy:  "If its letters look wrong, save it as UTF-8",
		})
	case d.state == isLegacy && d.setting == "" && d.declared == "":
		list = append(list, message.Message{
			File:    d.file,
			Line:    d.firstLegacy,
			Problem: "the file is not valid UTF-8, and was read as Windows-1252",
			Remedy:  remedy,
		})
	case d.state == isUTF8 && d.legacyLines > 0:
		as := cmp.Or(d.setting, d.declared, "Windows-1252")
		problem := fmt.Sprintf("the file mixes encodings: most is UTF-8, but other bytes in %s were read as %s", message.Count(d.legacyLines, "line", "lines"), as)
		list = append(list, message.Message{
			File:    d.file,
			Line:    d.firstLegacy,
			Problem: problem,
			Remedy:  "Save the whole file as UTF-8",
		})
	case d.state == isUTF8 && d.setting != "" && d.legacy != nil:
		list = append(list, message.Message{File: d.file, Problem: "the file is valid UTF-8, and was read as that, not as " + d.setting})
	}
	if d.firstLost > 0 {
		list = append(list, message.Message{
			File:    d.file,
			Line:    d.firstLost,
			Problem: "some bytes are no character in the file's encoding, and became \uFFFD",
			Remedy:  remedy,
		})
	}
	return list
}
