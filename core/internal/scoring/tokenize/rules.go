package tokenize

import (
	"unicode"
	"unicode/utf8"
)

// The originals of these rules are regular expressions that are applied one
// after the other, and whose matches do not overlap. That shows in runs of
// punctuation, so each rule here is a pass of its own too.

// A class is a set of bytes that the 13a rules ask about. Each is one bit, since a byte can be in several.
type class uint8

const (
	digit class = 1 << iota
	notDigit
	stop   // a full stop or a comma
	hyphen // the ASCII one
	symbol // other punctuation, but for the apostrophe
)

// anything stands for a neighbour that a rule does not ask about.
const anything class = 0

// classOf is a look-up of the classes of each byte.
var classOf = func() (classes [256]class) {
	for c := range classes {
		classes[c] = notDigit
	}
	for c := '0'; c <= '9'; c++ {
		classes[c] = digit
	}
	for _, c := range "!\"#$%&()*+/:;<=>?@[\\]^_`{|}~" {
		classes[c] |= symbol
	}
	classes['.'] |= stop
	classes[','] |= stop
	classes['-'] |= hyphen
	return classes
}()

// splitASCII applies the 13a rules: 3.5 and 1,000 stay whole, and 1-2 does not.
func (t *Tokenizer) splitASCII() {
	t.isolateBytes(anything, symbol, anything)
	t.isolateBytes(notDigit, stop, anything)
	t.isolateBytes(anything, stop, notDigit)
	t.isolateBytes(digit, hyphen, anything)
}

// isolateBytes puts spaces around each byte of the chosen class that stands between
// bytes of the classes before and after. As in a regular expression, a neighbour that
// is asked about is used up by the match, and cannot be part of the next one.
func (t *Tokenizer) isolateBytes(before, chosen, after class) {
	text := t.text
	out := t.spare[:0]
	copied := 0 // the first byte that is not yet in out
	unused := 0 // the first byte that no match has used up
	for i, c := range text {
		if classOf[c]&chosen == 0 || i < unused {
			continue
		}
		if before != anything && (i == unused || classOf[text[i-1]]&before == 0) {
			continue
		}
		if after != anything && (i+1 == len(text) || classOf[text[i+1]]&after == 0) {
			continue
		}
		out = append(out, text[copied:i]...)
		out = append(out, ' ', c, ' ')
		copied = i + 1
		unused = i + 1
		if after != anything {
			unused++
		}
	}
	out = append(out, text[copied:]...)
	t.text, t.spare = out, text
}

// splitUnicode applies the intl rules: punctuation is split off unless it
// stands between numerals, and symbols always are.
func (t *Tokenizer) splitUnicode() {
	t.rewritePairs(func(out []byte, a, b rune) ([]byte, bool) {
		if !unicode.IsPunct(b) || unicode.IsNumber(a) {
			return out, false
		}
		return appendSpaced(utf8.AppendRune(out, a), b), true
	})
	t.rewritePairs(func(out []byte, a, b rune) ([]byte, bool) {
		if !unicode.IsPunct(a) || unicode.IsNumber(b) {
			return out, false
		}
		return utf8.AppendRune(appendSpaced(out, a), b), true
	})
	t.isolate(unicode.IsSymbol)
}

// rewritePairs offers each two neighbouring characters to a rule, which either
// appends their replacement or declines.
func (t *Tokenizer) rewritePairs(rule func(out []byte, a, b rune) ([]byte, bool)) {
	out := t.spare[:0]
	for rest := t.text; len(rest) > 0; {
		a, sizeOfA := utf8.DecodeRune(rest)
		b, sizeOfB := utf8.DecodeRune(rest[sizeOfA:])
		matched := false
		if sizeOfB > 0 {
			out, matched = rule(out, a, b)
		}
		if matched {
			rest = rest[sizeOfA+sizeOfB:]
		} else {
			out = append(out, rest[:sizeOfA]...)
			rest = rest[sizeOfA:]
		}
	}
	t.text, t.spare = out, t.text
}

// isolate puts spaces around the chosen characters.
func (t *Tokenizer) isolate(chosen func(rune) bool) {
	out := t.spare[:0]
	for _, r := range string(t.text) {
		if chosen(r) {
			out = appendSpaced(out, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	t.text, t.spare = out, t.text
}

func appendSpaced(out []byte, r rune) []byte {
	out = append(out, ' ')
	out = utf8.AppendRune(out, r)
	return append(out, ' ')
}

// chinese is what sacreBLEU's zh splits. Its first range was meant to be the
// ideographs from U+20000, but takes in quotation marks, dashes and arrows.
var chinese = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x2001, Hi: 0x2a6d, Stride: 1},
	{Lo: 0x2e80, Hi: 0x2fdf, Stride: 1}, // radicals
	{Lo: 0x2ff0, Hi: 0x303f, Stride: 1}, // punctuation
	{Lo: 0x3100, Hi: 0x312f, Stride: 1}, // Bopomofo
	{Lo: 0x31a0, Hi: 0x31ef, Stride: 1}, // more Bopomofo, and strokes
	{Lo: 0x3200, Hi: 0x4db5, Stride: 1}, // enclosed signs, and rare ideographs
	{Lo: 0x4e00, Hi: 0x9fbb, Stride: 1}, // the common ideographs
	{Lo: 0xf900, Hi: 0xfa2d, Stride: 1}, // compatibility ideographs, in three runs
	{Lo: 0xfa30, Hi: 0xfa6a, Stride: 1},
	{Lo: 0xfa70, Hi: 0xfad9, Stride: 1},
	{Lo: 0xfe10, Hi: 0xfe1f, Stride: 1}, // vertical forms, in two runs
	{Lo: 0xfe30, Hi: 0xfe4f, Stride: 1},
	{Lo: 0xff00, Hi: 0xffef, Stride: 1}, // full-width and half-width forms
}}

func isChinese(r rune) bool { return unicode.Is(chinese, r) }
