package text

import (
	"bytes"
	"strings"

	"phraselab/internal/message"
)

const (
	saveAsText = "Save it as plain text, one sentence or entry to a line"
	unpack     = "Unpack it, and use the text files inside"
	chooseText = "Choose a text file"
)

// ZipMagic starts every zip archive.
const ZipMagic = "PK\x03\x04"

// tarMagicOffset is where the header of a tar archive names its format.
const tarMagicOffset = 257

// foreignFormats are kinds of file that people take for a corpus or a table. Each
// is recognised by its magic: bytes that stand at a fixed offset in all such files.
var foreignFormats = []struct {
	magic  string
	offset int
	what   string
	remedy string
}{
	{magic: "%PDF-", what: "a PDF document", remedy: saveAsText},
	{magic: "{\\rtf", what: "a Word or RTF document", remedy: saveAsText},
	{magic: "\xd0\xcf\x11\xe0", what: "a Word or Excel file", remedy: saveAsText},
	{
		magic:  ZipMagic,
		what:   "a zip archive, or a Word or Excel file",
		remedy: "Unpack an archive; save a document as plain text",
	},
	{magic: "7z\xbc\xaf", what: "a 7-Zip archive", remedy: unpack},
	{magic: "Rar!\x1a", what: "a RAR archive", remedy: unpack},
	{magic: "ustar\x00", offset: tarMagicOffset, what: "a tar archive", remedy: unpack},
	{magic: "ustar  \x00", offset: tarMagicOffset, what: "a tar archive", remedy: unpack},
	{magic: "\x89PNG", what: "a PNG picture", remedy: chooseText},
	{magic: "\xff\xd8\xff", what: "a JPEG picture", remedy: chooseText},
	{magic: "mmap lm ", what: "a binary KenLM language model", remedy: chooseText},
	{magic: "blmt ", what: "a binary IRSTLM language model", remedy: "Convert it with compile-lm --text yes"},
	{magic: "PAR1\x15", what: "a Parquet file", remedy: "Save it as JSON Lines or CSV"},
	{magic: "version https://git-lfs", what: "a Git LFS pointer", remedy: "Fetch the real file with git lfs pull"},
}

// refuseForeign returns an error if head starts a known format that is not text.
func refuseForeign(name string, head []byte) error {
	for _, f := range foreignFormats {
		if len(head) > f.offset && startsWith(head[f.offset:], f.magic) {
			return notText(name, f.what, f.remedy)
		}
	}
	return nil
}

// binaryMosesNames are parts of the names that Moses gives to binarized tables.
var binaryMosesNames = []string{".minphr", ".binphr", ".minlexr", "probing_hash", "TargetColl"}

// refuseBinary returns an error if head has more control characters than a stray
// one here and there: two or more, and at least one byte in fifty.
func refuseBinary(name string, head []byte) error {
	controls := 0
	for _, c := range head {
		if isForeignToText(c) {
			controls++
		}
	}
	if controls < 2 || controls*50 < len(head) {
		return nil
	}
	what := "a binary file, such as a binarized phrase table"
	for _, mark := range binaryMosesNames {
		if strings.Contains(name, mark) {
			what = "a binary Moses table"
		}
	}
	return notText(name, what, "Use the text file that it was made from")
}

// isForeignToText is true of control characters, but for those that text files do
// have: tabs and line ends, and those from 0x1a on, among which are DOS's mark for
// the end of a file and the escape.
func isForeignToText(c byte) bool { return c < '\t' || '\r' < c && c < 0x1a }

func notText(name, what, remedy string) error {
	return message.Message{File: name, Problem: "this appears to be " + what + ", not plain text", Remedy: remedy}
}

func startsWith(data []byte, prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
