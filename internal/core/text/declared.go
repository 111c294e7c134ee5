package text

import (
	"bytes"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
)

// declarationWithin is how far into a file its encoding is looked for. A PO
// file's header can follow a long list of translators.
const declarationWithin = 32 << 10

// declaration finds the encoding in an XML declaration, or in the header entry
// of a PO file. Each must come first, since a corpus may well quote one.
var declaration = regexp.MustCompile(`(?i)^\s*(?:<\?xml\s[^>]*encoding\s*=\s*["']` +
	`|(?:#[^\r\n]*[\r\n]\s*)*msgid\s*""\s*msgstr\s*(?:"[^\r\n]*"\s*)*?"[^\r\n]*Content-Type:[^"]*charset=\s*)([\w.:-]+)`)

// aliases are names that iconv and gettext know, and the web's list does not.
var aliases = map[string]string{"cp874": "windows-874", "cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5"}

// encodingNamed returns nil for an unknown name.
func encodingNamed(name string) encoding.Encoding {
	name = strings.Replace(strings.ToLower(name), "latin-", "latin", 1)
	if alias, ok := aliases[name]; ok {
		name = alias
	}
	enc, err := htmlindex.Get(name)
	if err != nil || enc == encoding.Replacement {
		return nil
	}
	return enc
}

// follow takes the encoding that a file declares, unless the user has set one.
// Like a setting, it counts only if the file is not UTF-8: files are often
// converted and keep their old declaration.
func (d *decoder) follow(head []byte) {
	if d.setting != "" {
		return
	}
	match := declaration.FindSubmatch(head)
	if match == nil {
		return
	}
	name := string(match[1])
	switch enc, lower := encodingNamed(name), strings.ToLower(name); {
	case strings.HasPrefix(lower, "utf"), strings.HasSuffix(lower, "ascii"), lower == "charset": // the last is a PO template's
		// If the bytes are otherwise, this says nothing about them.
	case enc == nil:
		d.unknown = name
	case enc != japanese.ISO2022JP || bytes.Contains(head, []byte("\x1b$")): // it is valid UTF-8, so only its escapes tell
		d.legacy, d.declared = enc, name
	}
}
