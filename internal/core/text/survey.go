package text

import (
	"bytes"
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
	s := survey{lines: bytes.Count(data, []byte{'\n'}), cr: bytes.IndexByte(data, '\r') >= 0, valid: utf8.Valid(data)}
	s.ascii = bytes.IndexFunc(data, func(r rune) bool { return r >= 128 }) < 0
	return s
}
