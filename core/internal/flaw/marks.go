// Package flaw finds what makes a score say nothing about translation. A metric scores whatever
// it is given, so a good system whose file still has subword marks, or has slipped by one line,
// comes out as significantly worse.
//
//   - marks.go finds and removes leftovers of the tools that made a text.
//   - likeness.go measures how alike two lines are.
//   - order.go uses that to find lines that are out of place, and texts that do not belong.
//   - language.go detects a text in another language.
package flaw

import (
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Mark is one kind of leftover.
type Mark struct {
	Name string // completes "the file has …"
	// IsSubword says that it cuts up words, which no finished text does.
	IsSubword bool
	// MayBeText says that a line here and there may have it rightly.
	MayBeText bool

	// hint is in every line that has the mark, and is far quicker to find than the pattern. A mark
	// without one is ordinary text in a few lines, and counts only if nearly all have it.
	hint    string
	pattern *regexp.Regexp
	// A match is replaced with replacement, unless there is a function to repair the line.
	replacement string
	repair      func(line string) string
}

// marks are in the order in which they must be removed: what surrounds a text comes first. There
// may be up to 32.
var marks = sync.OnceValue(func() []*Mark {
	re := regexp.MustCompile
	const token = `</?s>|<(unk|UNK|pad|eos|bos|EOS|BOS|end_of_turn|extra_id_\d+)>|<\|\w+\|>|\[(CLS|SEP|PAD|UNK)\]`
	const nBestLine = `^\s*\d+ ?\|\|\|(.*?)(\|\|\|.*)?$`
	return []*Mark{
		{Name: "the fields of an n-best list", hint: "|||", pattern: re(nBestLine), replacement: "$1"},
		{Name: "further fields", MayBeText: true, hint: "|||", pattern: re(` ?\|\|\|.*`)},
		{Name: "a further field", MayBeText: true, hint: "\t", pattern: re(`\t-?\d+\.\d+\s*$|^-?\d+(\.\d+)?\t`)},
		{Name: "a model’s reasoning", hint: "</think>", pattern: re(`^.*</think>`)},
		{Name: "line numbers", pattern: re(`^\d+[.:)] `)},
		{Name: "a label before each line", pattern: re(`^\pL+( \pL+){0,3}: `)},
		{Name: "quotes around each line", pattern: re(`^"(.*)",?\s*$`), replacement: "$1"},
		{Name: "special tokens", hint: "<", pattern: re(token), replacement: " "},
		{Name: "special tokens", hint: "[", pattern: re(token), replacement: " "},
		{Name: "language tags", hint: "_", pattern: re(`__[a-z]{2,3}__|\b[a-z]{3}_[A-Z][a-z]{3}\b|^[a-z]{2}_[A-Z]{2} `)},
		{Name: "language tags", hint: ">>", pattern: re(`>>[a-z]{2,3}(_\w+)?<<`)},
		{Name: "a decoder’s phrase marks", hint: "|", pattern: re(` ?\|\d+-\d+\|`)},
		{Name: "factors", MayBeText: true, hint: "|", pattern: re(`(\pL)(\|[\pL\pN$]+)+( |$)`), replacement: "$1$3"},
		{Name: "subword marks", IsSubword: true, hint: "@@", pattern: re(`@@( |$)`)},
		{Name: "subword marks", IsSubword: true, hint: "▁", pattern: re(`▁`), repair: joinPieces("▁")},
		{Name: "subword marks", IsSubword: true, hint: " Ġ", pattern: re(` Ġ[a-z]* Ġ`), repair: joinPieces("Ġ")},
		{Name: "subword marks", IsSubword: true, MayBeText: true, hint: " ##", pattern: re(` ##(\pL)`), replacement: "$1"},
		{Name: "subword marks", IsSubword: true, hint: "￭", pattern: re(` ?￭ ?`)},
		{Name: "marks of split hyphens", hint: "@-@", pattern: re(` ?@-@ ?`), replacement: "-"},
		{Name: "markup", MayBeText: true, hint: "</", pattern: re(`</?[A-Za-z][\w:-]*( [^<>]*)?/?>`)},
		{Name: "HTML entities", hint: "&", pattern: re(`&(#\d+|#x[[:xdigit:]]+|[a-zA-Z]{2,8});`), repair: decodeEntities},
		{Name: "escaped characters", hint: `\u`, pattern: escapedCharacters(), repair: decodeEscapes},
	}
})

// joinPieces undoes the kind of splitting in which a mark stands for a space, and spaces for nothing.
func joinPieces(mark string) func(string) string {
	return strings.NewReplacer(" ", "", mark, " ").Replace
}

// decodeEntities also undoes a second round of escaping, as in &amp;quot;.
func decodeEntities(line string) string { return html.UnescapeString(html.UnescapeString(line)) }

var escapedCharacters = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\u[[:xdigit:]]{4}`) })

func decodeEscapes(line string) string {
	return escapedCharacters().ReplaceAllStringFunc(line, func(escape string) string {
		if character, err := strconv.Unquote(`"` + escape + `"`); err == nil {
			return character
		}
		return escape // half of a character
	})
}

// A Leftover is one kind of mark in a text.
type Leftover struct {
	*Mark
	Lines   int // that have it
	First   int // the index of the first of them
	Example string
}

// Leftovers returns the marks that a text has. Some of them may belong there, which only a
// comparison with other texts can show.
func Leftovers(lines []string) []Leftover {
	// One pass notes which marks each line could have, so that most lines are not searched at all.
	var marksOfByte [256]uint32 // bit k is set for the byte that starts the hint of mark k
	for k, mark := range marks() {
		if hint := strings.TrimPrefix(mark.hint, " "); hint != "" {
			marksOfByte[hint[0]] |= 1 << k
		}
	}
	possible := make([]uint32, len(lines))
	for i, line := range lines {
		var some uint32
		for _, b := range []byte(line) {
			some |= marksOfByte[b]
		}
		possible[i] = some
	}

	var found []Leftover
	for k, mark := range marks() {
		if leftover := mark.findIn(lines, possible, 1<<k); leftover.Lines > 0 {
			found = append(found, leftover)
		}
	}
	return found
}

// findIn looks at the lines that have the mark's bit in possible, or at all if it has no hint.
func (m *Mark) findIn(lines []string, possible []uint32, bit uint32) Leftover {
	const leastLines = 3 // for a mark that nearly all lines must have
	found := Leftover{Mark: m}
	if m.hint == "" && len(lines) < leastLines {
		return found
	}
	for i, line := range lines {
		if m.hint != "" && possible[i]&bit == 0 {
			continue
		}
		if strings.Contains(line, m.hint) && m.pattern.MatchString(line) {
			if found.Lines == 0 {
				found.First = i
				found.Example = m.example(line)
			}
			found.Lines++
		}
		lacking := i + 1 - found.Lines
		if m.hint == "" && 5*lacking > len(lines) {
			return Leftover{Mark: m}
		}
	}
	return found
}

func (m *Mark) example(line string) string {
	if m.IsSubword || m.hint == "|||" {
		return strings.TrimSpace(m.hint)
	}
	return strings.TrimSpace(m.pattern.FindString(line))
}

// LinesWith returns the number of lines that have a mark, among a text's leftovers.
func LinesWith(leftovers []Leftover, mark *Mark) int {
	i := slices.IndexFunc(leftovers, func(l Leftover) bool { return l.Mark == mark })
	if i < 0 {
		return 0
	}
	return leftovers[i].Lines
}

// Remove returns a line without some leftovers, which must be in the order that Leftovers gave them.
func Remove(line string, leftovers []Leftover) string {
	cleaned := line
	for _, l := range leftovers {
		switch {
		case !strings.Contains(cleaned, l.hint):
		case l.repair != nil:
			cleaned = l.repair(cleaned)
		default:
			cleaned = l.pattern.ReplaceAllString(cleaned, l.replacement)
		}
	}
	if cleaned == line {
		return line
	}
	isBlank := func(r rune) bool { return r <= ' ' }
	return strings.Join(strings.FieldsFunc(cleaned, isBlank), " ")
}
