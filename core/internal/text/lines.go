package text

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

const (
	blockSize = 256 << 10
	maxLine   = 16 << 20
)

var errLongLine = errors.New("the line is too long")

// A lineCutter cuts a stream into blocks that end where lines do.
type lineCutter struct {
	src       io.Reader
	blockSize int
	maxLine   int

	lineEnd  byte   // '\n', '\r', or 0 while unknown
	carry    []byte // the start of a line that the last block did not finish
	eof      bool
	addedEnd bool // the last line had no end, and was given one
}

// next reads about one block's worth of whole lines into the memory of buf. It
// returns io.EOF after the last, and errLongLine if the next line has no end in reach.
func (c *lineCutter) next(buf []byte) ([]byte, error) {
	data := buf[:0]
	data = append(data, c.carry...)
	c.carry = c.carry[:0]
	for {
		var err error
		data, err = c.fill(data)
		if err != nil {
			return nil, err
		}
		if len(data) == 0 {
			return nil, io.EOF
		}
		if c.lineEnd == 0 {
			c.lineEnd = detectLineEnd(data)
		}
		if c.eof {
			return c.endLastLine(data), nil
		}
		if end := bytes.LastIndexByte(data, c.lineEnd); c.lineEnd != 0 && end >= 0 {
			c.carry = append(c.carry, data[end+1:]...)
			return data[:end+1], nil
		}
		if len(data) > c.maxLine {
			return nil, errLongLine
		}
	}
}

// fill appends one block's worth of bytes to data, or all that is left.
func (c *lineCutter) fill(data []byte) ([]byte, error) {
	want := len(data) + c.blockSize
	spare := c.blockSize / 64 // lets the same memory take the next block with its carry
	data = slices.Grow(data, c.blockSize+spare)
	for len(data) < want && !c.eof {
		n, err := c.src.Read(data[len(data):want])
		data = data[:len(data)+n]
		if errors.Is(err, io.EOF) {
			c.eof = true
		} else if err != nil {
			return nil, err
		}
	}
	return data, nil
}

func (c *lineCutter) endLastLine(data []byte) []byte {
	last := data[len(data)-1]
	if last == '\n' || last == '\r' && c.lineEnd == '\r' {
		return data
	}
	c.addedEnd = true
	return append(data, '\n')
}

// detectLineEnd returns what ends the lines at the start of a file, or 0 if that
// does not show yet. A carriage return ends lines only if there is no line feed.
func detectLineEnd(data []byte) byte {
	if bytes.IndexByte(data, '\n') >= 0 {
		return '\n'
	}
	settled := bytes.TrimRight(data, "\r") // a line feed may yet follow these
	if bytes.IndexByte(settled, '\r') >= 0 {
		return '\r'
	}
	return 0
}

// replaceCR returns a copy of lines that end in carriage returns, with line feeds instead.
func replaceCR(data []byte) []byte {
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
}

// trimCR removes, in place, the carriage returns that stand before line feeds.
func trimCR(data []byte) []byte {
	out := data[:0]
	for _, line := range (Block{Data: data}).Lines() {
		out = append(out, bytes.TrimRight(line, "\r")...)
		out = append(out, '\n')
	}
	return out
}
