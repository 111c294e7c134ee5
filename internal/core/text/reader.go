// Package text is the one reader of users' files. Whatever their compression,
// encoding and line ends, it hands out blocks of whole UTF-8 lines, and it
// splits lines into words.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"

	"phraselab/internal/message"
)

const (
	blockSize = 256 << 10
	maxLine   = 16 << 20
)

// A Block is a run of whole lines in UTF-8, each ended by a line feed.
type Block struct {
	Data   []byte
	First  int   // the number of its first line in the file, from 1
	Offset int64 // the bytes in all blocks before it
}

// Lines yields each line's number, and its text without the line feed.
func (b Block) Lines() iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for n, rest := b.First, b.Data; len(rest) > 0; n++ {
			end := bytes.IndexByte(rest, '\n')
			if !yield(n, rest[:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

// A Reader reads one file. Where blocks end depends on the file's content
// alone, not on how its bytes arrive.
type Reader struct {
	name      string
	src       io.Reader
	decoder   *decoder
	blockSize int
	maxLine   int
	limit     Limit

	carry   []byte // the start of a line that the last block did not finish
	lines   int    // handed out so far
	bytes   int64  // likewise
	observe func(Block) error
	altered bool // the blocks so far are not the bytes of the file
	end     byte // what ends a line: '\n', '\r', or 0 while unknown
	eof     bool
}

// Open starts to read r, which messages will call name. The encoding is that
// of files that are not UTF-8 and have no byte-order mark; "" means the one that
// an XML or PO file declares, or else Windows-1252, with a notice. Open refuses
// files that are not text.
func Open(name string, r io.Reader, encoding string) (*Reader, error) {
	d, err := newDecoder(name, encoding)
	if err != nil {
		return nil, err
	}
	src, packed, err := decompress(name, &namedReader{name: name, r: r})
	if err != nil {
		return nil, err
	}
	head, err := peek(src)
	if err != nil {
		return nil, err
	}
	if err := refuseForeign(name, head); err != nil {
		return nil, err
	}
	start, err := src.Peek(declarationWithin)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	d.follow(start)
	src = d.stream(src, start[:len(head)]) // the longer look may have moved head's bytes
	if head, err = peek(src); err != nil {
		return nil, err
	}
	if err := refuseBinary(name, head); err != nil {
		return nil, err
	}
	altered := packed || d.state == isStreamed
	if bytes.HasPrefix(head, []byte(byteOrderMark)) {
		altered = true
		_, _ = src.Discard(len(byteOrderMark)) // cannot fail: the bytes are buffered
	}
	return &Reader{name: name, src: src, decoder: d, blockSize: blockSize, maxLine: maxLine, limit: Limit{Bytes: math.MaxInt64}, altered: altered}, nil
}

// Name returns what messages call the file.
func (r *Reader) Name() string { return r.name }

// Notices returns what had to be assumed about the lines read so far.
func (r *Reader) Notices() []message.Message { return r.decoder.notices() }

// Next returns the next block, or io.EOF after the last. It may overwrite buf
// and return it as the block's data, so pass the data of a finished block.
func (r *Reader) Next(buf []byte) (Block, error) {
	data, err := r.wholeLines(buf)
	if err != nil {
		return Block{}, err
	}
	if r.end == '\r' {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	seen := surveyOf(data)
	if seen.cr {
		data = trimCR(data)
	}
	first := r.lines + 1
	r.lines += seen.lines
	if data, err = r.decoder.decode(data, first, seen); err != nil {
		return Block{}, err
	}
	r.altered = r.altered || r.end == '\r' || seen.cr || r.decoder.legacyLines > 0
	block := Block{Data: data, First: first, Offset: r.bytes}
	if r.bytes += int64(len(data)); r.bytes > r.limit.Bytes {
		return Block{}, r.limit.TooLarge(r.name)
	}
	if most := r.limit.Bytes / 8; int64(r.lines) > most {
		return Block{}, message.Message{File: r.name, Problem: "the file has more than " + message.Commas(int(most)) + " lines", Remedy: r.limit.Remedy}
	}
	if r.observe != nil {
		err = r.observe(block)
	}
	return block, err
}

// A Limit bounds the size of a file once it is decompressed. Since even a blank
// line takes memory, the file may also have only one line for every eight Bytes.
type Limit struct {
	Bytes  int64
	Remedy string
}

// TooLarge returns the error for a file that is past the limit.
func (l Limit) TooLarge(name string) error {
	return message.Message{File: name, Problem: "the file holds more than " + message.Size(l.Bytes) + " of text", Remedy: l.Remedy}
}

// SetLimit makes the reader fail once it is past a limit.
func (r *Reader) SetLimit(l Limit) { r.limit = l }

// Observe has every block from now on shown to f before it is handed out.
func (r *Reader) Observe(f func(Block) error) { r.observe = f }

// Verbatim reports whether the blocks so far are the very bytes of the file.
func (r *Reader) Verbatim() bool { return !r.altered }

// Each calls visit with every remaining block, and overwrites it afterwards.
func (r *Reader) Each(visit func(Block) error) error {
	var buf []byte
	for {
		block, err := r.Next(buf)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = visit(block)
		}
		if err != nil {
			return err
		}
		buf = block.Data
	}
}

// wholeLines reads about one block's worth of bytes, up to a line end, over data.
func (r *Reader) wholeLines(data []byte) ([]byte, error) {
	data = append(data[:0], r.carry...)
	r.carry = r.carry[:0]
	for {
		var err error
		if data, err = r.fill(data); err != nil {
			return nil, err
		}
		if len(data) == 0 {
			return nil, io.EOF
		}
		if r.end == 0 {
			r.end = lineEnd(data)
		}
		if r.eof {
			if last := data[len(data)-1]; last != '\n' && (last != '\r' || r.end != '\r') {
				data, r.altered = append(data, '\n'), true
			}
			return data, nil
		}
		if end := bytes.LastIndexByte(data, r.end); r.end != 0 && end >= 0 {
			r.carry = append(r.carry, data[end+1:]...)
			return data[:end+1], nil
		}
		if len(data) > r.maxLine {
			problem := fmt.Sprintf("this line is longer than %d MiB", maxLine>>20)
			return nil, message.Message{
				File:    r.name,
				Line:    r.lines + 1,
				Problem: problem,
				Remedy:  "Put each sentence or entry on a line of its own",
			}
		}
	}
}

// fill appends one block's worth of bytes to data, or all that is left.
func (r *Reader) fill(data []byte) ([]byte, error) {
	want := len(data) + r.blockSize
	data = slices.Grow(data, r.blockSize+r.blockSize/64) // with room for the next block's carry
	for len(data) < want && !r.eof {
		n, err := r.src.Read(data[len(data):want])
		data = data[:len(data)+n]
		if errors.Is(err, io.EOF) {
			r.eof = true
		} else if err != nil {
			return nil, err
		}
	}
	return data, nil
}

// lineEnd tells from the start of a file what ends its lines. Only where there
// is no line feed does a carriage return end one.
func lineEnd(data []byte) byte {
	switch {
	case bytes.IndexByte(data, '\n') >= 0:
		return '\n'
	case bytes.IndexByte(bytes.TrimRight(data, "\r"), '\r') >= 0: // a line feed may yet follow the last ones
		return '\r'
	}
	return 0
}

// trimCR removes, in place, the carriage returns that stand before line feeds.
func trimCR(data []byte) []byte {
	out := data[:0]
	for _, line := range (Block{Data: data}).Lines() {
		out = append(append(out, bytes.TrimRight(line, "\r")...), '\n')
	}
	return out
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

func (n *namedReader) Read(p []byte) (count int, err error) {
	if n.err == nil {
		count, n.err = n.r.Read(p)
		if n.err != nil && !errors.Is(n.err, io.EOF) {
			n.err = readError{n.name, n.err}
		}
	}
	return count, n.err
}
