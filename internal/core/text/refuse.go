package text

import (
	"bytes"
	"strings"

	"phraselab/internal/message"
)

const (
	saveAsText = "Save it as plain text, one sentence or entry to a line"
	unpack     = "Unpack it, and use the text files inside"
)

// foreignFormats are files that people take for a corpus or a table.
var foreignFormats = []struct {
	offset              int
	magic, what, remedy string
}{
	{0, "%PDF-", "a PDF document", saveAsText},
	{0, "{\\rtf", "a Word or RTF document", saveAsText},
	{0, "\xd0\xcf\x11\xe0", "a Word or Excel file", saveAsText},
	{0, "PK\x03\x04", "a zip archive, or a Word or Excel file", "Unpack an archive; save a document as plain text"},
	{0, "7z\xbc\xaf", "a 7-Zip archive", unpack},
	{0, "Rar!\x1a", "a RAR archive", unpack},
	{257, "ustar\x00", "a tar archive", unpack},
	{257, "ustar  \x00", "a tar archive", unpack},
	{0, "\x89PNG", "a PNG picture", "Choose a text file"},
	{0, "\xff\xd8\xff", "a JPEG picture", "Choose a text file"},
	{0, "mmap lm ", "a binary KenLM language model", "Choose a text file"},
	{0, "version https://git-lfs", "a Git LFS pointer", "Fetch the real file with git lfs pull"},
}

// refuseForeign returns an error if head starts a known format that is not text.
func refuseForeign(name string, head []byte) error {
	for _, f := range foreignFormats {
		if len(head) > f.offset && bytes.HasPrefix(head[f.offset:], []byte(f.magic)) {
			return message.Message{File: name, Problem: "this appears to be " + f.what + ", not plain text", Remedy: f.remedy}
		}
	}
	return nil
}

// refuseBinary returns an error if head has more control characters than a
// stray one here and there.
func refuseBinary(name string, head []byte) error {
	controls := 0
	for _, c := range head {
		if c < '\t' || '\r' < c && c < 0x1a {
			controls++
		}
	}
	if controls < 2 || controls*50 < len(head) {
		return nil
	}
	what := "a binary file, such as a binarized phrase table"
	for _, mark := range []string{".minphr", ".binphr", ".minlexr", "probing_hash", "TargetColl"} {
		if strings.Contains(name, mark) {
			what = "a binary Moses table"
		}
	}
	return message.Message{File: name, Problem: "this appears to be " + what + ", not plain text", Remedy: "Use the text file that it was made from"}
}
