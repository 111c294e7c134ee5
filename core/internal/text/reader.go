// Package text is the one reader of users' files. Whatever their compression,
// encoding and line ends, it hands out blocks of whole UTF-8 lines.
//
// Open looks at the start of a file. It strips compression (compress.go), refuses
// what is not text (refuse.go), and finds out what it can about the encoding
// (declared.go, stream.go). Reader.Next then cuts off a block of whole lines
// (lines.go), gives them plain line feeds, and decodes them (encoding.go).
//
// The package also has what is done to single lines: Prepare tokenizes raw text,
// Words splits a line at its blanks, and Normalize and Hash let words be matched.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"

	"phraselab/internal/message"
)

// A Block is a run of whole lines in UTF-8, each ended by a line feed.
type Block struct {
	Data   []byte
	First  int   // the number of its first line in the file, from 1
	Offset int64 // the bytes in all blocks before it
}

// Lines yields each line's number, and its text without the line feed. The text is
// a slice of Data.
func (b Block) Lines() iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		rest := b.Data
		for number := b.First; len(rest) > 0; number++ {
			end := bytes.IndexByte(rest, '\n')
			if !yield(number, rest[:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

// A Reader reads one file. Where blocks end depends on the file's content
// alone, not on how its bytes arrive.
type Reader struct {
	name    string
	cutter  lineCutter
	decoder *decoder
	limit   Limit
	observe func(Block) error
	ahead   *Block // that First has read, and Next has yet to hand out

	lines   int   // handed out so far
	bytes   int64 // likewise
	altered bool  // the blocks so far are not the bytes of the file
}

// Name returns what messages call the file.
func (r *Reader) Name() string { return r.name }

// Notices returns what had to be assumed about the lines read so far.
func (r *Reader) Notices() []message.Message { return r.decoder.notices() }

// Recoding returns a notice if the lines so far were converted to UTF-8. It is for a job that
// writes them, or their words, to a result.
func (r *Reader) Recoding() []message.Message { return r.decoder.recoding() }

// SetLimit makes the reader fail once it is past a limit.
func (r *Reader) SetLimit(l Limit) { r.limit = l }

// Observe has every block from now on shown to f before it is handed out.
func (r *Reader) Observe(f func(Block) error) { r.observe = f }

// Verbatim reports whether the blocks so far are the very bytes of the file.
func (r *Reader) Verbatim() bool {
	return !r.altered && !r.cutter.addedEnd && r.decoder.legacyLines == 0
}

// First returns the block that the first call of Next will return. It is empty if the file is.
func (r *Reader) First() (Block, error) {
	block, err := r.Next(nil)
	if errors.Is(err, io.EOF) {
		return Block{}, nil
	}
	if err == nil {
		r.ahead = &block
	}
	return block, err
}

// Next returns the next block, or io.EOF after the last. It may overwrite buf and
// return it as the block's data, so pass nil or the data of a finished block.
func (r *Reader) Next(buf []byte) (Block, error) {
	if block := r.ahead; block != nil {
		r.ahead = nil
		return *block, nil
	}
	data, err := r.cutter.next(buf)
	if errors.Is(err, errLongLine) {
		return Block{}, r.longLine()
	}
	if err != nil {
		return Block{}, err
	}

	if r.cutter.lineEnd == '\r' {
		data = replaceCR(data)
		r.altered = true
	}
	seen := surveyOf(data)
	if seen.hasCR {
		data = trimCR(data)
		r.altered = true
	}

	block := Block{Data: data, First: r.lines + 1, Offset: r.bytes}
	r.lines += seen.lines
	block.Data, err = r.decoder.decode(block, seen)
	if err != nil {
		return Block{}, err
	}
	r.bytes += int64(len(block.Data))
	if err := r.limit.check(r.name, r.bytes, r.lines); err != nil {
		return Block{}, err
	}
	if r.observe != nil {
		return block, r.observe(block)
	}
	return block, nil
}

func (r *Reader) longLine() error {
	return message.Message{
		File:    r.name,
		Line:    r.lines + 1,
		Problem: fmt.Sprintf("this line is longer than %d MiB", maxLine>>20),
		Remedy:  "Put each sentence or entry on a line of its own",
	}
}

// Each calls visit with every remaining block. Each block overwrites the one before.
func (r *Reader) Each(visit func(Block) error) error {
	var buf []byte
	for {
		block, err := r.Next(buf)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if err := visit(block); err != nil {
			return err
		}
		buf = block.Data
	}
}

// A Limit bounds the size of a file once it is decompressed. Since even a blank
// line takes memory, the file may also have only one line for every eight Bytes.
type Limit struct {
	Bytes  int64
	Remedy string
}

const bytesPerLine = 8

// TooLarge returns the error for a file that is past the limit.
func (l Limit) TooLarge(name string) error {
	problem := "the file holds more than " + message.Size(l.Bytes) + " of text"
	return message.Message{File: name, Problem: problem, Remedy: l.Remedy}
}

func (l Limit) check(name string, size int64, lines int) error {
	if size > l.Bytes {
		return l.TooLarge(name)
	}
	if most := l.Bytes / bytesPerLine; int64(lines) > most {
		problem := "the file has more than " + message.Commas(int(most)) + " lines"
		return message.Message{File: name, Problem: problem, Remedy: l.Remedy}
	}
	return nil
}
