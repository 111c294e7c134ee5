package text

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"

	"phraselab/internal/message"
)

// headSize is how much of the start of a file is used to detect its kind.
const headSize = 4096

// Open starts to read r, which messages will call name. It refuses files that are
// not text.
//
// The encoding applies to files that are not UTF-8 and have no byte-order mark. ""
// means the one that an XML or PO file declares, or else Windows-1252, with a notice.
func Open(name string, r io.Reader, encoding string) (*Reader, error) {
	return OpenWith(nil, name, r, encoding)
}

// OpenWith is Open with an inflater for a gzipped file, unless that is nil.
func OpenWith(inflater *Inflater, name string, r io.Reader, encoding string) (*Reader, error) {
	d, err := newDecoder(name, encoding)
	if err != nil {
		return nil, err
	}
	src, compressed, err := decompress(name, &namedReader{name: name, r: r}, inflater)
	if err != nil {
		return nil, err
	}
	src, err = detectEncoding(d, src)
	if err != nil {
		return nil, err
	}

	// UTF-16 is full of zero bytes, so this test must come after it is decoded.
	head, err := peek(src, headSize)
	if err != nil {
		return nil, err
	}
	if err := refuseBinary(name, head); err != nil {
		return nil, err
	}
	marked := startsWith(head, byteOrderMark)
	if marked {
		_, _ = src.Discard(len(byteOrderMark)) // cannot fail: the bytes are buffered
	}
	return &Reader{
		name:    name,
		cutter:  lineCutter{src: src, blockSize: blockSize, maxLine: maxLine},
		decoder: d,
		limit:   Limit{Bytes: math.MaxInt64},
		altered: compressed || marked || d.state == isStreamed,
	}, nil
}

// detectEncoding shows the start of src to the decoder, and returns the stream that
// can be cut into lines. It refuses known formats that are not text.
func detectEncoding(d *decoder, src *bufio.Reader) (*bufio.Reader, error) {
	head, err := peek(src, headSize)
	if err != nil {
		return nil, err
	}
	if err := refuseForeign(d.file, head); err != nil {
		return nil, err
	}
	start, err := peek(src, declarationWithin)
	if err != nil {
		return nil, err
	}
	head = start[:len(head)] // the longer look may have moved its bytes
	d.followDeclaration(start)
	return d.decodeStream(src, head), nil
}

// peek returns the next n bytes without consuming them, or fewer if r ends before.
// They are valid until r is used again.
func peek(r *bufio.Reader, n int) ([]byte, error) {
	head, err := r.Peek(n)
	if errors.Is(err, io.EOF) {
		return head, nil
	}
	return head, err
}

// A readError is a failure of the file's own reader, as opposed to a fault in
// what it holds.
type readError struct {
	name string
	err  error
}

func (e readError) Error() string { return fmt.Sprintf("%s: cannot be read: %v", e.name, e.err) }
func (e readError) Unwrap() error { return e.err }

// A namedReader puts the file's name on read errors. It repeats the first
// error, so that a terminal is not read again after its end.
type namedReader struct {
	name string
	r    io.Reader
	err  error
}

func (n *namedReader) Read(p []byte) (int, error) {
	if n.err != nil {
		return 0, n.err
	}
	count, err := n.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) && !errors.As(err, new(message.Message)) {
		err = readError{name: n.name, err: err}
	}
	n.err = err
	return count, err
}
