package text

import (
	"bytes"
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
	// Skip ASCII eight bytes at a time.
	rest := s
	for len(rest) >= 8 && binary.LittleEndian.Uint64(rest)&highBits == 0 {
		rest = rest[8:]
	}
	for _, c := range rest {
		if c >= firstMarkByte {
			return plainNormalize(s)
		}
	}
	return s
}

// plainNormalize is the definition of Normalize.
func plainNormalize(s []byte) []byte {
	if bytes.Contains(s, []byte(byteOrderMark)) {
		s = bytes.ReplaceAll(s, []byte(byteOrderMark), nil)
	}
	return norm.NFC.Bytes(s)
}
