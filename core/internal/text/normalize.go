package text

import (
	"encoding/binary"

	"golang.org/x/text/unicode/norm"
)

// firstMarkByte is the first byte of U+0300 in UTF-8, where the combining marks
// begin. Text whose bytes are all lower is in normal form already.
const firstMarkByte = 0xcc

// Normalize returns the form under which words match: with accents composed (NFC),
// and without the byte-order marks that joining files leaves inside them. It
// returns s itself when that is the form, and never changes s.
func Normalize(s []byte) []byte {
	if isPlainlyNormal(s) {
		return s
	}
	return plainNormalize(s)
}

// isPlainlyNormal is a quick test that most text in Latin letters passes.
func isPlainlyNormal(s []byte) bool {
	// Skip ASCII eight bytes at a time.
	rest := s
	for len(rest) >= 8 && binary.LittleEndian.Uint64(rest)&highBits == 0 {
		rest = rest[8:]
	}
	for _, c := range rest {
		if c >= firstMarkByte {
			return false
		}
	}
	return true
}

// plainNormalize is the definition of Normalize.
func plainNormalize(s []byte) []byte { return norm.NFC.Bytes(WithoutMarks(s)) }
