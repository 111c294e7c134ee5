package text

import (
	"bytes"
	"encoding/binary"
	"runtime"
	"slices"
	"unicode/utf8"
)

// A survey is what the reader must know of a block before passing it on.
type survey struct {
	lines int  // line feeds
	cr    bool // has a carriage return
	ascii bool
	valid bool // as UTF-8
}

func surveyOf(data []byte) survey {
	if runtime.GOARCH == "wasm" {
		return surveyByWords(data)
	}
	return survey{
		lines: bytes.Count(data, []byte{'\n'}), cr: bytes.IndexByte(data, '\r') >= 0,
		ascii: !slices.ContainsFunc(data, func(c byte) bool { return c >= utf8.RuneSelf }), valid: utf8.Valid(data),
	}
}

// surveyByWords takes eight bytes at a time. In WebAssembly, the bytes package
// goes byte by byte.
func surveyByWords(data []byte) survey {
	var lines, crs, all uint64
	for rest := data; len(rest) > 0; rest = rest[min(32, len(rest)):] {
		var s [32]byte
		p := &s
		if len(rest) >= 32 {
			p = (*[32]byte)(rest)
		} else {
			copy(s[:], rest)
		}
		a, b := binary.LittleEndian.Uint64(p[0:]), binary.LittleEndian.Uint64(p[8:])
		c, d := binary.LittleEndian.Uint64(p[16:]), binary.LittleEndian.Uint64(p[24:])
		// The product adds up the eight bytes in its highest.
		lines += (equal(a, '\n') + equal(b, '\n') + equal(c, '\n') + equal(d, '\n')) * eachByte >> 56
		crs |= equal(a, '\r') | equal(b, '\r') | equal(c, '\r') | equal(d, '\r')
		all |= a | b | c | d
	}
	ascii := all&highBits == 0
	return survey{lines: int(lines), cr: crs != 0, ascii: ascii, valid: ascii || utf8.Valid(data)}
}

// equal returns 1 in each byte in which x has c, and 0 in the others.
func equal(x uint64, c byte) uint64 {
	x ^= uint64(c) * eachByte
	return ^(x&lowBits + lowBits | x) >> 7 & eachByte
}
