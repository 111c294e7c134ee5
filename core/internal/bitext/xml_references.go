package bitext

// A reference stands for some text: &#233; and &#xE9; for a character by its number, and &name;
// for an entity. The decoder would keep or replace those that it cannot read without a word, and
// it ignores a file's own entities. So the feed reads them all itself.

import (
	"encoding/xml"
	"html"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// references has the entities that a file declares, and bounds what they add to it.
type references struct {
	declared      map[string]string
	fileBytes     int // read so far
	expandedBytes int // that entities have added
}

// Entities may stand for others, so a few bytes could stand for gigabytes. They may add maxRecord
// bytes to a file, and so many more for each of its own.
const (
	mostExpansion = 10
	deepestEntity = 20
)

var (
	reference   = regexp.MustCompile(`^&(#\d+|#[xX][[:xdigit:]]+|[\pL_:][\pL\d_:.-]*);`)
	byNumber    = regexp.MustCompile(`&#(\d+|x[[:xdigit:]]+);`)
	declaration = regexp.MustCompile(`<!ENTITY\s+([^\s%]+)\s+("[^"]*"|'[^']*')`)

	predefined = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}
)

var (
	referenceNoun = noun{one: "reference", many: "references"}

	unknownEntity = remark{
		about:  referenceNoun,
		what:   "such as &name; to an entity that the file does not define, kept as text",
		remedy: "Replace each with the text that it stands for",
	}
	noCharacter = remark{
		about:  referenceNoun,
		what:   "to a number that is no character, which became \uFFFD",
		remedy: "Replace each with the character that was meant",
	}
	windowsCharacter = remark{
		about: referenceNoun,
		what:  "to a control character from 128 to 159, read as the character that Windows-1252 has there",
	}
)

// declare takes the entities of a <!DOCTYPE>. Those in other files are never read.
func (r *references) declare(doctype xml.Directive) {
	if r.declared == nil {
		r.declared = map[string]string{}
	}
	for _, match := range declaration.FindAllStringSubmatch(string(doctype), -1) {
		name, quoted := match[1], match[2]
		if _, isKnown := r.declared[name]; isKnown { // the first declaration counts
			continue
		}
		// By XML's rules, numbers are replaced now, and entities when this one is used.
		r.declared[name] = byNumber.ReplaceAllStringFunc(quoted[1:len(quoted)-1], func(found string) string {
			if c := numberOf(found[1 : len(found)-1]); c < utf8.RuneSelf && !isForbidden(c) {
				return string(c)
			}
			return found // it cannot become markup, and may need a notice
		})
	}
}

// nextReference returns the name or the number of the reference at the start of a text, or "".
func nextReference(text string) string {
	const longest = 100
	match := reference.FindStringSubmatch(text[:min(len(text), longest)])
	if match == nil {
		return ""
	}
	return match[1]
}

// takeReference replaces the reference at the start of the rest.
func (f *xmlFeed) takeReference() {
	name := nextReference(f.rest)
	if name == "" { // exported files have bare ampersands
		f.rest = f.rest[1:]
		f.ready = "&amp;"
		return
	}
	f.rest = f.rest[len("&")+len(name)+len(";"):]

	value, isDeclared := f.declared[name]
	var text string
	switch {
	case name[0] == '#':
		text = string(f.character(numberOf(name)))
	case predefined[name] != "":
		text = predefined[name]
	case isDeclared:
		f.expand(value)
	case xml.HTMLEntity[name] != "": // such as &nbsp;
		text = xml.HTMLEntity[name]
	default:
		f.in.note(unknownEntity, f.in.line)
		text = "&" + name + ";"
	}
	f.ready = html.EscapeString(text)
}

// expand has the value of an entity read next. It may hold elements, and other entities.
func (f *xmlFeed) expand(value string) {
	f.expandedBytes += len(value)
	if len(f.outer) == deepestEntity || f.expandedBytes > maxRecord+mostExpansion*f.fileBytes {
		const problem = "the entities that the file declares stand for themselves, or for far more text than it has"
		f.err = f.in.fault(f.in.line, problem, repairXML)
		return
	}
	f.outer = append(f.outer, f.rest)
	f.rest = value
}

// numberOf returns the character of "#233" or "#xE9". For too large a number it is an invalid one.
func numberOf(name string) rune {
	digits, base := strings.ToLower(name[1:]), 10
	if hexadecimal, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hexadecimal, 16
	}
	number, _ := strconv.ParseInt(digits, base, 32) // past that range, it gives the largest
	return rune(number)
}

// character returns what a reference to a number means.
func (f *xmlFeed) character(c rune) rune {
	// Some tools write a character past 65,535 as two references, with the halves that it has in UTF-16.
	if next := nextReference(f.rest); utf16.IsSurrogate(c) && strings.HasPrefix(next, "#") {
		if whole := utf16.DecodeRune(c, numberOf(next)); whole != utf8.RuneError {
			f.rest = f.rest[len("&")+len(next)+len(";"):]
			return whole
		}
	}
	switch {
	case !utf8.ValidRune(c):
		f.in.note(noCharacter, f.in.line)
		return utf8.RuneError
	case isForbidden(c):
		f.in.note(controlCharacters, f.in.line)
		return ' '
	case 128 <= c && c <= 159:
		f.in.note(windowsCharacter, f.in.line)
		return charmap.Windows1252.DecodeByte(byte(c))
	}
	return c
}
