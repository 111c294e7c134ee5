package table

import "bytes"

// The states of the automaton that recognises decimal numbers, like -1.5e-07.
const (
	dead = iota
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

var numberSteps = func() (steps [states][256]uint8) {
	const digits = "0123456789"
	add := func(on string, to uint8, from ...uint8) {
		for _, state := range from {
			for _, c := range []byte(on) {
				steps[state][c] = to
			}
		}
	}
	add("+-", afterSign, atStart)
	add(digits, inInteger, atStart, afterSign, inInteger)
	add(".", afterLonePoint, atStart, afterSign)
	add(".", inFraction, inInteger)
	add(digits, inFraction, afterLonePoint, inFraction)
	add("eE", afterE, inInteger, inFraction)
	add("+-", afterESign, afterE)
	add(digits, inExponent, afterE, afterESign, inExponent)
	return steps
}()

// isNumber reports whether word is a decimal number. Most scores are only
// checked and copied, and this is several times faster than converting them.
func isNumber(word []byte) bool {
	state := uint8(atStart)
	for _, c := range word {
		state = numberSteps[state][c]
	}
	return state >= inInteger
}

// ParseLink reads an alignment link, "i-j".
func ParseLink(word []byte) (i, j int, ok bool) {
	if len(word) == 3 && word[1] == '-' {
		i, j := word[0]-'0', word[2]-'0'
		return int(i), int(j), i <= 9 && j <= 9
	}
	dash := -1
	for at, c := range word {
		switch {
		case c == '-' && dash < 0:
			dash, i, j = at, j, 0
		case '0' <= c && c <= '9':
			j = min(j, 1e8)*10 + int(c-'0')
		default:
			return 0, 0, false
		}
	}
	return i, j, 0 < dash && dash < len(word)-1
}

// IsBracketed reports whether word has the form of a nonterminal or a label.
func IsBracketed(word []byte) bool {
	return len(word) > 2 && word[0] == '[' && word[len(word)-1] == ']'
}

// maySpecial reports whether word starts as a nonterminal or a gap does.
func maySpecial(word []byte) bool { return word[0] == '[' || word[0] == '<' || word[0] == "◇"[0] }

// IsGap reports whether word stands for any one word (Tomeh et al. 2009).
func IsGap(word []byte) bool {
	return string(word) == "◇" || string(word) == "⋄" || string(word) == "<gap>"
}

// MayHaveGap is a quick test of an unparsed line: if it fails, there is no gap.
func MayHaveGap(line []byte) bool {
	return bytes.IndexByte(line, '<') >= 0 || bytes.IndexByte(line, "◇"[0]) >= 0
}
