package text

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"phraselab/internal/message"
)

// maxLayers bounds the unpacking of a file that was compressed more than once.
const maxLayers = 3

// A compression is a format that is recognised by its first bytes.
type compression struct {
	name   string
	magics []string
	open   func(io.Reader) (io.Reader, error)
}

var compressions = []compression{
	{"gzip", []string{"\x1f\x8b"}, func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
	{"bzip2", []string{"BZh"}, func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", []string{"\xfd7zXZ\x00"}, openXZ},
	// The second magic is the skippable frame that pzstd writes first.
	{"zstd", []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"}, func(r io.Reader) (io.Reader, error) {
		return zstd.NewReader(r, zstd.WithDecoderConcurrency(1)) // starts no goroutine, so needs no Close
	}},
}

// decompress strips the layers of compression from r, and reports if there were any.
func decompress(name string, r io.Reader) (_ *bufio.Reader, packed bool, _ error) {
	for layer := 0; ; layer++ {
		buffered := bufio.NewReaderSize(r, 64<<10)
		head, err := peek(buffered)
		if err != nil {
			return nil, false, err
		}
		format := compressionOf(head)
		if format == nil || layer == maxLayers {
			return buffered, layer > 0, nil
		}
		unpacked := &archiveReader{file: name, format: format.name}
		if unpacked.r, err = format.open(buffered); err != nil {
			return nil, false, unpacked.explain(err)
		}
		r = unpacked
	}
}

func compressionOf(head []byte) *compression {
	for i, c := range compressions {
		for _, magic := range c.magics {
			if !bytes.HasPrefix(head, []byte(magic)) {
				continue
			}
			// "BZh" could start a word, but not one that goes on with a level.
			if c.name != "bzip2" || len(head) > 3 && '1' <= head[3] && head[3] <= '9' {
				return &compressions[i]
			}
		}
	}
	return nil
}

// peek returns the start of a file, by which its kind is told.
func peek(r *bufio.Reader) ([]byte, error) {
	head, err := r.Peek(4096)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// An archiveReader rewords a decompressor's errors for the user.
type archiveReader struct {
	r            io.Reader
	file, format string
}

func (a *archiveReader) Read(p []byte) (int, error) {
	n, err := a.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = a.explain(err)
	}
	return n, err
}

func (a *archiveReader) explain(err error) error {
	if errors.As(err, new(message.Message)) || errors.As(err, new(readError)) {
		return err
	}
	problem := fmt.Sprintf("the %s data is damaged or cut off (%v)", a.format, err)
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		problem = fmt.Sprintf("the %s data is cut off before its end", a.format)
	}
	return message.Message{File: a.file, Problem: problem, Remedy: "Copy or download the file again"}
}

// openXZ reads xz data and insists on its footer: the library takes a file
// that is cut between two blocks for a whole one.
func openXZ(r io.Reader) (io.Reader, error) {
	x := &xzReader{}
	var err error
	x.r, err = xz.NewReader(bufio.NewReader(io.TeeReader(r, &x.tail)))
	return x, err
}

type xzReader struct {
	r    io.Reader
	tail lastTwo
}

func (x *xzReader) Read(p []byte) (int, error) {
	n, err := x.r.Read(p)
	if errors.Is(err, io.EOF) && x.tail != (lastTwo{'Y', 'Z'}) {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// lastTwo keeps the last two bytes written to it, padding aside.
type lastTwo [2]byte

func (l *lastTwo) Write(p []byte) (int, error) {
	data := bytes.TrimRight(p, "\x00")
	for _, c := range data[max(0, len(data)-2):] {
		l[0], l[1] = l[1], c
	}
	return len(p), nil
}
