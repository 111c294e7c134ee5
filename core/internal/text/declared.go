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

// These patterns match up to the name of an encoding.
const (
	xmlDeclaration = `<\?xml\s[^>]*encoding\s*=\s*["']`
	poHeader       = `(?:#[^\r\n]*[\r\n]\s*)*` + // comments
		`msgid\s*""\s*msgstr\s*` + // the entry with the empty msgid
		`(?:"[^\r\n]*"\s*)*?` + // its earlier lines
		`"[^\r\n]*Content-Type:[^"]*charset=\s*`
)

// declaration finds the encoding in an XML declaration, or in the header entry
// of a PO file. Each must come first, since a corpus may well quote one.
var declaration = regexp.MustCompile(`(?i)^\s*(?:` + xmlDeclaration + `|` + poHeader + `)([\w.:-]+)`)

// aliases are names that iconv and gettext know, and the web's list does not.
var aliases = map[string]string{
	"cp874": "windows-874",
	"cp932": "shift_jis",
	"cp936": "gbk",
	"cp949": "euc-kr",
	"cp950": "big5",
}

// encodingNamed returns nil for an unknown name.
func encodingNamed(name string) encoding.Encoding {
	name = strings.Replace(strings.ToLower(name), "latin-", "latin", 1)
	if alias, ok := aliases[name]; ok {
		name = alias
	}
	enc, err := htmlindex.Get(name)
	if err != nil || enc == encoding.Replacement { // which the web uses for encodings that it will not read
		return nil
	}
	return enc
}

// followDeclaration takes the encoding that the start of a file declares, unless
// the user has set one. Like a setting, it counts only if the file is not UTF-8:
// files are often converted and keep their old declaration.
func (d *decoder) followDeclaration(start []byte) {
	if d.setting != "" {
		return
	}
	match := declaration.FindSubmatch(start)
	if match == nil {
		return
	}
	name := string(match[1])
	if namesNoLegacyEncoding(name) {
		return
	}
	enc := encodingNamed(name)
	if enc == nil {
		d.declaredUnknown = name
		return
	}
	// Text in ISO-2022-JP is valid UTF-8 too, so only its escapes show that it has not been converted.
	if enc == japanese.ISO2022JP && !bytes.Contains(start, []byte("\x1b$")) {
		return
	}
	d.legacy = enc
	d.declared = name
}

// namesNoLegacyEncoding is true of declarations that say nothing about bytes that
// are not UTF-8. "CHARSET" is the blank that a PO template leaves to be filled.
func namesNoLegacyEncoding(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") || name == "charset"
}
