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
	lines     int  // line feeds
	hasCR     bool // has a carriage return
	ascii     bool
	validUTF8 bool
}

// surveyOf takes the faster of two ways. Natively, package bytes uses vector
// instructions. In WebAssembly it goes byte by byte.
func surveyOf(data []byte) survey {
	if runtime.GOARCH == "wasm" {
		return surveyByEights(data)
	}
	return plainSurvey(data)
}

func plainSurvey(data []byte) survey {
	return survey{
		lines:     bytes.Count(data, []byte{'\n'}),
		hasCR:     bytes.IndexByte(data, '\r') >= 0,
		ascii:     !slices.ContainsFunc(data, func(c byte) bool { return c >= utf8.RuneSelf }),
		validUTF8: utf8.Valid(data),
	}
}

// surveyByEights is plainSurvey in one pass. Each step takes four times eight
// bytes, since the steps of a loop are costly in WebAssembly.
func surveyByEights(data []byte) survey {
	const step = 32
	var lines, returns, allBits uint64
	for rest := data; len(rest) > 0; rest = rest[min(step, len(rest)):] {
		var padded [step]byte
		chunk := &padded
		if len(rest) >= step {
			chunk = (*[step]byte)(rest)
		} else {
			copy(padded[:], rest)
		}
		a := binary.LittleEndian.Uint64(chunk[0:])
		b := binary.LittleEndian.Uint64(chunk[8:])
		c := binary.LittleEndian.Uint64(chunk[16:])
		d := binary.LittleEndian.Uint64(chunk[24:])
		lines += sumLanes(equalLanes(a, '\n') + equalLanes(b, '\n') + equalLanes(c, '\n') + equalLanes(d, '\n'))
		returns |= equalLanes(a, '\r') | equalLanes(b, '\r') | equalLanes(c, '\r') | equalLanes(d, '\r')
		allBits |= a | b | c | d
	}
	ascii := allBits&highBits == 0
	return survey{lines: int(lines), hasCR: returns != 0, ascii: ascii, validUTF8: ascii || utf8.Valid(data)}
}
