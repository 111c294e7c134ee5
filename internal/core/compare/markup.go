package compare

import (
	"context"
	"regexp"
	"strconv"
	"strings"
)

// Test sets in SGML have bare & and <, unquoted attributes and tags in either
// case, which encoding/xml refuses. So one lenient scanner reads SGML and XML.
var (
	testSetStart = regexp.MustCompile(`(?is)^\s*(<\?.*?\?>\s*|<!.*?>\s*)*<(mteval|refset|tstset|srcset|dataset|doc)[\s>]|^\s*<seg\s+id\s*=`)
	tagStart     = regexp.MustCompile(`^<(/?[A-Za-z]+)((?:[\s\xa0](?:"[^"<]*"|'[^'<]*'|[^<>])*)?/?)>`)
	attribute    = regexp.MustCompile(`([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))`)
	entity       = regexp.MustCompile(`(?s)<!\[CDATA\[.*?\]\]>|&(amp|lt|gt|quot|apos|#\d{1,7}|#[xX][[:xdigit:]]{1,6});`)
)

// maxTag bounds the search for the end of a tag.
const maxTag = 2000

func looksLikeTestSet(sample []Segment) bool {
	var start strings.Builder
	for _, line := range sample {
		if start.WriteString(line.Text[:min(len(line.Text), maxTag)] + "\n"); start.Len() > 4*maxTag {
			break
		}
	}
	return testSetStart.MatchString(start.String())
}

// A tag is a start tag, or an end tag with a name such as "/doc".
type tag struct {
	name       string // in lower case
	attributes string
	line       int
}

func (t tag) get(name string) string {
	for _, m := range attribute.FindAllStringSubmatch(t.attributes, -1) {
		if strings.EqualFold(m[1], name) {
			return strings.TrimSpace(unescape(m[2] + m[3] + m[4]))
		}
	}
	return ""
}

func (t tag) isEmpty() bool { return strings.HasSuffix(t.attributes, "/") }

// A tagScanner steps from tag to tag.
type tagScanner struct {
	rest string
	line int
}

// next returns the next tag and the text before it. At the end of the file, or
// when ctx is done, the tag has no name.
func (s *tagScanner) next(ctx context.Context) (before string, t tag) {
	at := 0
	for ctx.Err() == nil {
		skip := strings.IndexByte(s.rest[at:], '<')
		if skip < 0 {
			break
		}
		at += skip
		if strings.HasPrefix(s.rest[at:], "<![CDATA[") {
			at += through(s.rest[at:], "]]>")
		} else if m := tagStart.FindStringSubmatch(s.rest[at:min(len(s.rest), at+maxTag)]); m != nil {
			before = s.take(at)
			return before, tag{strings.ToLower(m[1]), m[2], s.line}
		} else if strings.HasPrefix(s.rest[at:], "<!--") {
			before = s.take(at)
			return before, tag{name: "!--", line: s.line}
		} else {
			at++
		}
	}
	return s.take(len(s.rest)), tag{line: s.line}
}

// pass moves beyond the tag that next returned, and returns it as written. Of a
// comment, that is only the opening.
func (s *tagScanner) pass(t tag) string {
	if t.name == "!--" {
		return s.take(len("<!--"))
	}
	return s.take(len(t.name) + len(t.attributes) + len("<>"))
}

func (s *tagScanner) take(n int) string {
	n = min(n, len(s.rest))
	taken := s.rest[:n]
	s.rest, s.line = s.rest[n:], s.line+strings.Count(taken, "\n")
	return taken
}

// through returns the length of s up to and with end, or all of it.
func through(s, end string) int {
	before, _, _ := strings.Cut(s, end)
	return min(len(s), len(before)+len(end))
}

// unescape reads XML's five entities, numbered characters and CDATA. Any other
// & is text.
func unescape(s string) string {
	if !strings.ContainsAny(s, "&<") {
		return s
	}
	return entity.ReplaceAllStringFunc(s, func(found string) string {
		if inside, ok := strings.CutPrefix(found, "<![CDATA["); ok {
			return strings.TrimSuffix(inside, "]]>")
		}
		return decodeEntity(found)
	})
}

func decodeEntity(found string) string {
	name := found[1 : len(found)-1]
	digits, numbered := strings.CutPrefix(strings.ToLower(name), "#")
	if !numbered {
		return map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}[name]
	}
	base := 10
	if digits[0] == 'x' {
		digits, base = digits[1:], 16
	}
	n, _ := strconv.ParseInt(digits, base, 32) // the pattern lets through only numbers that fit
	return string(rune(n))
}
