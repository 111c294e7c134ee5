package text

import (
	"bytes"
	"cmp"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"phraselab/internal/message"
)

// A decoder turns blocks of lines into UTF-8.
//
// The legacy encoding is the one for bytes that are not UTF-8: the one that the user
// set, or else the one that the file declares, or else Windows-1252.
//
// The first block that is not ASCII decides. If most of its lines with other
// characters are invalid as UTF-8, the whole file is in the legacy encoding. If not,
// the file is UTF-8, and only what is invalid is read in the legacy encoding.
type decoder struct {
	file    string
	setting string            // the user's, or ""
	legacy  encoding.Encoding // nil when the user insists on UTF-8
	state   decoderState

	declared        string // the encoding that the file names, if it is followed
	declaredUnknown string // the encoding that the file names, if it is unknown

	legacyLines     int // those that were not UTF-8
	firstLegacyLine int
	firstLossyLine  int // the first with a character that could not be decoded
}

// A decoderState is what a file has shown of its encoding so far.
type decoderState int

const (
	onlyASCII decoderState = iota
	isUTF8
	isLegacy
	isStreamed // see decodeStream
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
	d.legacy = encodingNamed(setting)
	if d.legacy == nil {
		return nil, message.Message{
			Problem: fmt.Sprintf("the encoding %s is unknown", message.Quote([]byte(setting))),
			Remedy:  "Use a name such as utf-8, utf-16le, windows-1252, iso-8859-2, koi8-r, gbk or shift_jis",
		}
	}
	if d.legacy == unicode.UTF8 {
		d.legacy = nil
	}
	return d, nil
}

// decode returns the data of a block as UTF-8. Nearly always that is the data itself.
func (d *decoder) decode(block Block, seen survey) ([]byte, error) {
	if seen.ascii {
		return block.Data, nil
	}
	if d.state == onlyASCII {
		d.state = isUTF8
		if !seen.validUTF8 && mostlyInvalid(block.Data) {
			d.state = isLegacy
		}
	}
	if d.state == isStreamed {
		d.noteLoss(block.Data, block.First)
	}
	if seen.validUTF8 && d.state != isLegacy {
		return block.Data, nil
	}

	out := make([]byte, 0, len(block.Data)+len(block.Data)/8)
	for number, line := range block.Lines() {
		decoded, err := d.decodeLine(line, number)
		if err != nil {
			return nil, err
		}
		out = append(out, decoded...)
		out = append(out, '\n')
	}
	return out, nil
}

// mostlyInvalid reports whether more lines are invalid as UTF-8 than are valid and not ASCII.
func mostlyInvalid(data []byte) bool {
	var invalid, valid int
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			invalid++
		} else if utf8.RuneCount(line) < len(line) {
			valid++
		}
	}
	return invalid > valid
}

func (d *decoder) decodeLine(line []byte, number int) ([]byte, error) {
	valid := utf8.Valid(line)
	if valid && (d.state != isLegacy || d.legacy == nil) {
		return line, nil
	}
	if d.legacy == nil {
		const remedy = "Set the file's real encoding, or leave the setting out"
		return nil, d.about(number, "this line is not valid UTF-8", remedy)
	}
	if !valid {
		if d.legacyLines == 0 {
			d.firstLegacyLine = number
		}
		d.legacyLines++
	}
	decoded, err := d.fromLegacy(line)
	if err != nil {
		return nil, d.about(number, "this line cannot be decoded: "+err.Error(), "Set the file's real encoding")
	}
	d.noteLoss(decoded, number)
	return decoded, nil
}

// fromLegacy reads a line in the legacy encoding. In a file that is mostly UTF-8 it
// reads just the stray bytes so, if the encoding has one byte for each character.
func (d *decoder) fromLegacy(line []byte) ([]byte, error) {
	characters, singleByte := d.legacy.(*charmap.Charmap)
	if d.state == isLegacy || !singleByte {
		return d.legacy.NewDecoder().Bytes(line)
	}
	var out []byte
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if r == utf8.RuneError && size == 1 {
			r = characters.DecodeByte(line[0])
		}
		out = utf8.AppendRune(out, r)
		line = line[size:]
	}
	return out, nil
}

// noteLoss records where decoding first gave the replacement character, U+FFFD.
func (d *decoder) noteLoss(decoded []byte, firstLine int) {
	if d.firstLossyLine > 0 {
		return
	}
	if before, _, found := bytes.Cut(decoded, []byte("\uFFFD")); found {
		d.firstLossyLine = firstLine + bytes.Count(before, []byte{'\n'})
	}
}

// notices says what had to be assumed about the encoding, and what was lost.
func (d *decoder) notices() []message.Message {
	const setEncoding = "If its letters look wrong, set the encoding"
	var list []message.Message
	note := func(line int, problem, remedy string) { list = append(list, d.about(line, problem, remedy)) }

	switch {
	case d.state == isLegacy && d.declaredUnknown != "":
		problem := fmt.Sprintf("the file declares the encoding %s, which is unknown, and was read as Windows-1252",
			message.Quote([]byte(d.declaredUnknown)))
		note(d.firstLegacyLine, problem, "If its letters look wrong, save it as UTF-8")
	case d.state == isLegacy && d.setting == "" && d.declared == "":
		note(d.firstLegacyLine, "the file is not valid UTF-8, and was read as Windows-1252", setEncoding)
	case d.state == isUTF8 && d.legacyLines > 0:
		problem := fmt.Sprintf("the file mixes encodings: most is UTF-8, but other bytes in %s were read as %s",
			message.Count(d.legacyLines, "line", "lines"), cmp.Or(d.setting, d.declared, "Windows-1252"))
		note(d.firstLegacyLine, problem, "Save the whole file as UTF-8")
	case d.state == isUTF8 && d.setting != "" && d.legacy != nil:
		note(0, "the file is valid UTF-8, and was read as that, not as "+d.setting, "")
	}
	if d.firstLossyLine > 0 {
		note(d.firstLossyLine, "some bytes are no character in the file's encoding, and became \uFFFD", setEncoding)
	}
	return list
}

// recoding tells that the file's letters now have other bytes, if they do.
func (d *decoder) recoding() []message.Message {
	if d.legacyLines == 0 && d.state != isStreamed {
		return nil
	}
	return []message.Message{d.about(0, "the result is in UTF-8, although this file is not",
		"If Moses is to use the result, convert its other files to UTF-8 too")}
}

// about returns a message about a line of the file, or with 0 about all of it.
func (d *decoder) about(line int, problem, remedy string) message.Message {
	return message.Message{File: d.file, Line: line, Problem: problem, Remedy: remedy}
}
