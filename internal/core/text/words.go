package text

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words is a line split into words. Words are parted by runs of blanks: the
// space, the tab and the other ASCII control characters. The zero value is
// ready to use, and one value serves any number of lines without allocating.
type Words struct {
	line  []byte
	edges []int32 // word i is line[edges[2i]:edges[2i+1]]
}

// IsOddSpace reports whether r looks like a blank but does not part words, here
// or in Moses: the no-break space, and Unicode's other spaces and line ends.
func IsOddSpace(r rune) bool { return r > unicode.MaxASCII && unicode.IsSpace(r) }

// Len returns the number of words.
func (w *Words) Len() int { return len(w.edges) / 2 }

// At returns word i, as part of the line.
func (w *Words) At(i int) []byte { return w.line[w.edges[2*i]:w.edges[2*i+1]] }

// Line returns the line that was split.
func (w *Words) Line() []byte { return w.line }

// End returns where in the line word i ends.
func (w *Words) End(i int) int { return int(w.edges[2*i+1]) }

// Span returns the line from the start of word i to the end of word j-1.
func (w *Words) Span(i, j int) []byte {
	if i >= j {
		return nil
	}
	return w.line[w.edges[2*i]:w.edges[2*j-1]]
}

// AppendSpaced appends words i to j-1 with one space between each two.
func (w *Words) AppendSpaced(dst []byte, i, j int) []byte {
	from := i
	for k := i + 1; k < j; k++ {
		if end := w.edges[2*k-1]; w.edges[2*k] != end+1 || w.line[end] != ' ' {
			dst, from = append(append(dst, w.Span(from, k)...), ' '), k
		}
	}
	return append(dst, w.Span(from, j)...)
}

// Split finds the words of line.
//
// A test for each byte would be mispredicted at every word. So Split makes one
// bit for each of 64 bytes, set inside words, and reads off where bits change.
func (w *Words) Split(line []byte) {
	edges := w.edges[:0]
	var inWord uint64 // the last bit of the stretch before
	for base := 0; base <= len(line); base += 64 {
		mask := wordBits(line[base:])
		for change := mask ^ (mask<<1 | inWord); change != 0; change &= change - 1 {
			edges = append(edges, int32(base+bits.TrailingZeros64(change)))
		}
		inWord = mask >> 63
	}
	w.line, w.edges = line, edges
}

// Constants for working on eight bytes at once.
const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
	lowBits  = 0x7f * eachByte
)

// wordBits sets bit i if p[i] is part of a word, for i below 64.
func wordBits(p []byte) uint64 {
	var s *[64]byte
	if cap(p) >= 64 {
		s = (*[64]byte)(p[:64]) // what lies past the end is masked out below
	} else {
		s = new([64]byte)
		copy(s[:], p)
	}
	mask := aboveSpace(s[0:]) | aboveSpace(s[8:])<<8 | aboveSpace(s[16:])<<16 | aboveSpace(s[24:])<<24 |
		aboveSpace(s[32:])<<32 | aboveSpace(s[40:])<<40 | aboveSpace(s[48:])<<48 | aboveSpace(s[56:])<<56
	if len(p) < 64 {
		mask &= 1<<len(p) - 1
	}
	return mask
}

// aboveSpace sets bit i if p[i] > ' ', for i below 8. The sum carries into the
// high bit of each such byte, and the product gathers the high bits.
func aboveSpace(p []byte) uint64 {
	x := binary.LittleEndian.Uint64(p)
	return ((x&lowBits + (0x7f-' ')*eachByte) | x) & highBits * 0x0002040810204081 >> 56
}

// Normalize returns the form under which words match: accents composed (NFC),
// and without the byte-order marks that joining files leaves inside them.
// It returns s itself when that is the form.
func Normalize(s []byte) []byte {
	rest := s
	for len(rest) >= 8 && binary.LittleEndian.Uint64(rest)&highBits == 0 {
		rest = rest[8:]
	}
	for _, c := range rest {
		if c >= 0xcc { // from U+0300, where the combining marks begin
			if bytes.Contains(s, []byte(byteOrderMark)) {
				s = bytes.ReplaceAll(s, []byte(byteOrderMark), nil)
			}
			return norm.NFC.Bytes(s)
		}
	}
	return s
}
