package table

import (
	"bytes"

	"phraselab/core/internal/text"
)

// The states of a finite automaton that recognises decimal numbers, like -1.5e-07.
// It is the regular expression [-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)? by hand.
const (
	dead = iota // no number starts like this, and no byte leads out of here
	atStart
	afterSign
	afterLonePoint
	afterE
	afterESign
	inInteger // a number can end in this state and in those below
	inFraction
	inExponent
	states
)

// nextState gives the state that follows a state and a byte.
var nextState = func() (next [states][256]uint8) {
	const digits = "0123456789"
	for _, step := range []struct {
		from []uint8
		on   string
		to   uint8
	}{
		{from: []uint8{atStart}, on: "+-", to: afterSign},
		{from: []uint8{atStart, afterSign, inInteger}, on: digits, to: inInteger},
		{from: []uint8{atStart, afterSign}, on: ".", to: afterLonePoint},
		{from: []uint8{inInteger}, on: ".", to: inFraction},
		{from: []uint8{afterLonePoint, inFraction}, on: digits, to: inFraction},
		{from: []uint8{inInteger, inFraction}, on: "eE", to: afterE},
		{from: []uint8{afterE}, on: "+-", to: afterESign},
		{from: []uint8{afterE, afterESign, inExponent}, on: digits, to: inExponent},
	} {
		for _, state := range step.from {
			for _, c := range []byte(step.on) {
				next[state][c] = step.to
			}
		}
	}
	return next
}()

// isNumber reports whether word is a decimal number. Most scores are only
// checked and copied, and this is several times faster than converting them.
func isNumber(word []byte) bool { return isUsualScore(word) || isAnyNumber(word) }

// isUsualScore is a quick test that passes only numbers, and nearly all that tables have: digits,
// with perhaps a point after the first and an exponent such as e-07 at the end.
func isUsualScore(word []byte) bool {
	const exponentLength = len("e-07")
	n := len(word)
	if n == 0 || n > text.DigitsWithin || cap(word) < text.DigitsWithin {
		return false
	}
	others := text.NonDigits(word[:text.DigitsWithin]) & (1<<n - 1)
	if others&(1<<1) != 0 && word[1] == '.' {
		others &^= 1 << 1
	}
	if others == 0 {
		return true
	}
	exponent := n - exponentLength
	return exponent > 0 && others == 0b11<<exponent && word[exponent] == 'e' && word[exponent+1] == '-'
}

// isAnyNumber runs the automaton.
func isAnyNumber(word []byte) bool {
	state := uint8(atStart)
	for _, c := range word {
		state = nextState[state][c]
	}
	return state >= inInteger
}

// isSparseScore reports whether word is a score with a name, "name=0.5".
func isSparseScore(word []byte) bool {
	equals := bytes.LastIndexByte(word, '=')
	return equals > 0 && isNumber(word[equals+1:])
}

// ParseLink reads an alignment link, "i-j": the places of a source and a target word.
// A number that is too long comes out as about a billion, and so outside any sentence.
func ParseLink(word []byte) (source, target int, ok bool) {
	// Nearly all links of a table have two single digits. For any other byte, the
	// subtraction gives more than 9, since bytes have no sign.
	if len(word) == 3 && word[1] == '-' {
		i, j := word[0]-'0', word[2]-'0'
		return int(i), int(j), i <= 9 && j <= 9
	}
	dash := -1
	number := 0
	for at, c := range word {
		switch {
		case c == '-' && dash < 0:
			dash = at
			source = number
			number = 0
		case '0' <= c && c <= '9':
			number = min(number, 1e8)*10 + int(c-'0')
		default:
			return 0, 0, false
		}
	}
	return source, number, 0 < dash && dash < len(word)-1
}

// IsBracketed reports whether word has the form of a nonterminal or a label.
func IsBracketed(word []byte) bool {
	return len(word) > 2 && word[0] == '[' && word[len(word)-1] == ']'
}

// IsGap reports whether word stands for any one word (Tomeh et al. 2009).
func IsGap(word []byte) bool {
	return string(word) == "◇" || string(word) == "⋄" || string(word) == "<gap>"
}

// diamondStart is the first byte of both ◇ and ⋄ in UTF-8.
const diamondStart = 0xe2

// maybeSymbol reports whether word starts as a nonterminal or a gap does.
func maybeSymbol(word []byte) bool {
	return word[0] == '[' || word[0] == '<' || word[0] == diamondStart
}

// MayHaveGap is a quick test of an unparsed line: if it fails, there is no gap.
func MayHaveGap(line []byte) bool {
	return bytes.IndexByte(line, '<') >= 0 || bytes.IndexByte(line, diamondStart) >= 0
}
