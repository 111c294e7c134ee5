package text

import (
	"math/bits"
	"slices"
	"unicode"
)

// Words is a line split into words. Words are separated by runs of blanks: the
// space, and the tab and the other control characters that come before it in ASCII.
//
// The zero value is ready to use, and one value serves any number of lines without
// allocating. It keeps no copy: what its methods return are slices of the line.
type Words struct {
	line  []byte
	edges []int32 // word i is line[edges[2i]:edges[2i+1]]
}

// IsOddSpace reports whether r looks like a blank but does not separate words, here
// or in Moses: the no-break space, and Unicode's other spaces and line ends.
func IsOddSpace(r rune) bool { return r > unicode.MaxASCII && unicode.IsSpace(r) }

// Len returns the number of words.
func (w *Words) Len() int { return len(w.edges) / 2 }

// At returns word i.
func (w *Words) At(i int) []byte { return w.line[w.edges[2*i]:w.edges[2*i+1]] }

// NextStartingWith returns the first word from i on whose first byte is c. If there is none, it
// returns Len, or i if that is more.
func (w *Words) NextStartingWith(c byte, i int) int {
	line, edges := w.line, w.edges
	for 2*i < len(edges) && line[edges[2*i]] != c {
		i++
	}
	return i
}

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

// AppendSpaced appends words i to j-1 with one space between each two. Words that
// already stand so in the line are copied together, which is usually all of them.
func (w *Words) AppendSpaced(dst []byte, i, j int) []byte {
	from := i
	for k := i + 1; k < j; k++ {
		blanksStart, blanksEnd := w.edges[2*k-1], w.edges[2*k]
		if blanksEnd != blanksStart+1 || w.line[blanksStart] != ' ' {
			dst = append(dst, w.Span(from, k)...)
			dst = append(dst, ' ')
			from = k
		}
	}
	return append(dst, w.Span(from, j)...)
}

// Split finds the words of line, in place of those of the line before. They are
// those of bytes.FieldsFunc(line, func(r rune) bool { return r <= ' ' }).
//
// A test for each byte would be mispredicted at every word. So Split makes a mask
// with one bit for each of 64 bytes, set inside words. An edge of a word is where
// a bit differs from the one before it:
//
//	line     le  chat.
//	inside   1100111110
//	changes  1010100001
func (w *Words) Split(line []byte) {
	edges := w.edges[:0]
	var lastInside uint64 // the last bit of the mask before
	// The loop takes in the place after the last byte, where a word may end.
	for base := 0; base <= len(line); base += 64 {
		inside := wordBits(line[base:])
		changes := inside ^ (inside<<1 | lastInside)
		edges = appendPlaces(edges, changes, int32(base))
		lastInside = inside >> 63
	}
	w.line = line
	w.edges = edges
}

// appendPlaces appends base plus the place of each bit that is set in a mask. It writes four at a
// time, and cuts off any that are too many, since the end of a loop is costly to mispredict and
// this one has fewer lengths to choose from.
func appendPlaces(list []int32, mask uint64, base int32) []int32 {
	list = slices.Grow(list, 64)
	room := list[len(list):cap(list)]
	count := bits.OnesCount64(mask)
	for ; mask != 0; room = room[4:] {
		four := (*[4]int32)(room)
		four[0], mask = takeLowest(mask, base)
		four[1], mask = takeLowest(mask, base)
		four[2], mask = takeLowest(mask, base)
		four[3], mask = takeLowest(mask, base)
	}
	return list[:len(list)+count]
}

// takeLowest returns base plus the place of the lowest bit that is set, and the mask without that bit.
func takeLowest(mask uint64, base int32) (place int32, rest uint64) {
	return base + int32(bits.TrailingZeros64(mask)), mask & (mask - 1)
}

// wordBits sets bit i if p[i] belongs to a word, for i below 64.
func wordBits(p []byte) uint64 {
	var s *[64]byte
	if cap(p) >= 64 {
		s = (*[64]byte)(p[:64]) // this saves a copy; what lies past the end is masked out below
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
