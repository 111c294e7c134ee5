package evalfile

import (
	"context"
	"regexp"
	"strconv"
	"strings"
)

// Test sets in SGML have bare & and <, unquoted attributes and tags in either
// case, which encoding/xml refuses. So one lenient scanner reads SGML and XML.
var (
	// tagPattern captures a tag's name and its attributes. Between quotes, > does not end the tag.
	tagPattern = regexp.MustCompile(`^<(/?[A-Za-z]+)((?:[\s\xa0](?:"[^"<]*"|'[^'<]*'|[^<>])*)?/?)>`)
	// attributePattern captures a name, and then its value in double quotes, single quotes or none.
	attributePattern = regexp.MustCompile(`([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))`)
	// escapePattern matches CDATA, XML's five entities, and numbered characters.
	escapePattern = regexp.MustCompile(`(?s)<!\[CDATA\[.*?\]\]>|&(amp|lt|gt|quot|apos|#\d{1,7}|#[xX][[:xdigit:]]{1,6});`)
)

// longestTag bounds the search for the end of a tag, in bytes.
const longestTag = 2000

const (
	cdataStart   = "<![CDATA["
	cdataEnd     = "]]>"
	commentStart = "<!--"
	commentEnd   = "-->"
)

// A tag is a start tag, an end tag with a name such as "/doc", or one of the two below.
type tag struct {
	name       string // in lower case
	attributes string // as written
	line       int
}

const (
	noTag      = ""    // the name of the zero tag, and of the one at the end of the file
	commentTag = "!--" // the name given to the start of a comment
)

// attribute returns the value of an attribute, or "".
func (t tag) attribute(name string) string {
	for _, match := range attributePattern.FindAllStringSubmatch(t.attributes, -1) {
		if strings.EqualFold(match[1], name) {
			value := strings.Join(match[2:], "") // only one of the three forms has matched
			return strings.TrimSpace(unescape(value))
		}
	}
	return ""
}

// closesItself is true of a tag such as <seg/>.
func (t tag) closesItself() bool { return strings.HasSuffix(t.attributes, "/") }

// A tagScanner steps from tag to tag.
type tagScanner struct {
	rest string // what has not been read
	line int    // on which rest starts
}

// next reads up to the next tag. It returns the text before the tag, and the tag,
// which is still to be passed. At the end of the file, or when ctx is done, that is noTag.
func (s *tagScanner) next(ctx context.Context) (before string, t tag) {
	at := 0
	for ctx.Err() == nil {
		distance := strings.IndexByte(s.rest[at:], '<')
		if distance < 0 {
			break
		}
		at += distance
		ahead := s.rest[at:]
		if strings.HasPrefix(ahead, cdataStart) {
			at += lengthThrough(ahead, cdataEnd)
			continue
		}
		if match := tagPattern.FindStringSubmatch(ahead[:min(len(ahead), longestTag)]); match != nil {
			before = s.take(at)
			return before, tag{name: strings.ToLower(match[1]), attributes: match[2], line: s.line}
		}
		if strings.HasPrefix(ahead, commentStart) {
			before = s.take(at)
			return before, tag{name: commentTag, line: s.line}
		}
		at++ // a bare < is text
	}
	before = s.take(len(s.rest))
	return before, tag{name: noTag, line: s.line}
}

// pass moves beyond the tag that next returned, and returns it as written. Of a
// comment, that is only the start.
func (s *tagScanner) pass(t tag) string {
	if t.name == commentTag {
		return s.take(len(commentStart))
	}
	return s.take(len(t.name) + len(t.attributes) + len("<>"))
}

// skipComment moves beyond the end of the comment whose start has been passed.
func (s *tagScanner) skipComment() { s.take(lengthThrough(s.rest, commentEnd)) }

// take reads n bytes, or as many as are left.
func (s *tagScanner) take(n int) string {
	taken := s.rest[:min(n, len(s.rest))]
	s.rest = s.rest[len(taken):]
	s.line += strings.Count(taken, "\n")
	return taken
}

// lengthThrough returns the length of s up to and including end, or that of all of s.
func lengthThrough(s, end string) int {
	before, _, _ := strings.Cut(s, end)
	return min(len(s), len(before)+len(end))
}

// unescape decodes what escapePattern matches. Any other & is text.
func unescape(s string) string {
	if !strings.ContainsAny(s, "&<") {
		return s
	}
	return escapePattern.ReplaceAllStringFunc(s, func(found string) string {
		if inside, ok := strings.CutPrefix(found, cdataStart); ok {
			return strings.TrimSuffix(inside, cdataEnd)
		}
		return decodeEntity(strings.Trim(found, "&;"))
	})
}

var namedEntities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}

// decodeEntity takes a name such as amp, #233 or #xE9.
func decodeEntity(name string) string {
	digits, isNumbered := strings.CutPrefix(strings.ToLower(name), "#")
	if !isNumbered {
		return namedEntities[name]
	}
	base := 10
	if hexadecimal, ok := strings.CutPrefix(digits, "x"); ok {
		digits = hexadecimal
		base = 16
	}
	code, _ := strconv.ParseInt(digits, base, 32) // the pattern lets through only numbers that fit
	return string(rune(code))
}
