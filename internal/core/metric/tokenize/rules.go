package tokenize

import (
	"unicode"
	"unicode/utf8"
)

// The originals of these rules are regular expressions that are applied one
// after the other, and whose matches do not overlap. That shows in runs of
// punctuation, so each rule here is a pass of its own too.

// The classes of bytes that the 13a rules tell apart.
const (
	digit = 1 << iota
	notDigit
	stop   // a full stop or a comma
	hyphen // the ASCII one
	symbol // other punctuation, but for the apostrophe
)

var classOf = func() (classes [256]uint8) {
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
	t.isolateBytes(symbol, 0, 0)
	t.isolateBytes(stop, notDigit, 0)
	t.isolateBytes(stop, 0, notDigit)
	t.isolateBytes(hyphen, digit, 0)
}

// isolateBytes puts spaces around each byte of a class whose neighbour before
// or after is of the given class; 0 asks nothing. A neighbour is used up by a match.
func (t *Tokenizer) isolateBytes(class, before, after uint8) {
	text, out := t.text, t.spare[:0]
	copied, free := 0, 0 // the first byte not yet in out, and the first not used up
	for i, c := range text {
		if classOf[c]&class == 0 || i < free ||
			before != 0 && (i == free || classOf[text[i-1]]&before == 0) ||
			after != 0 && (i+1 == len(text) || classOf[text[i+1]]&after == 0) {
			continue
		}
		out = append(append(out, text[copied:i]...), ' ', c, ' ')
		copied, free = i+1, i+1
		if after != 0 {
			free++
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
		a, size := utf8.DecodeRune(rest)
		matched := false
		if b, next := utf8.DecodeRune(rest[size:]); next > 0 {
			if out, matched = rule(out, a, b); matched {
				size += next
			}
		}
		if !matched {
			out = append(out, rest[:size]...)
		}
		rest = rest[size:]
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
	return append(utf8.AppendRune(append(out, ' '), r), ' ')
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
