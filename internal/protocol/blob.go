package protocol

import (
	"bytes"
	"io"
)

// A Blob is bytes that may live outside Go's memory: a user's file, or a stored one.
type Blob interface {
	io.ReaderAt
	Size() int64
	// Open reads the blob from its start, faster than ReadAt can.
	Open() io.Reader
	// Head returns the first n bytes, without copying them.
	Head(n int64) Blob
	// IsOnDisk reports whether it only refers to a user's file, which may change at any time.
	IsOnDisk() bool
}

// A BlobWriter makes a Blob.
type BlobWriter interface {
	io.Writer
	// Append writes a whole blob, without copying it if it can.
	Append(Blob)
	Blob() Blob
}

// Bytes is a Blob in Go's own memory.
type Bytes []byte

// ReadAt implements Blob.
func (b Bytes) ReadAt(p []byte, offset int64) (int, error) {
	return bytes.NewReader(b).ReadAt(p, offset)
}

// Size implements Blob.
func (b Bytes) Size() int64 { return int64(len(b)) }

// Open implements Blob.
func (b Bytes) Open() io.Reader { return bytes.NewReader(b) }

// Head implements Blob.
func (b Bytes) Head(n int64) Blob { return b[:n] }

// IsOnDisk implements Blob.
func (b Bytes) IsOnDisk() bool { return false }

// NewBytesWriter returns a writer of Bytes. Only Bytes can be appended to it.
func NewBytesWriter() BlobWriter { return &bytesWriter{} }

type bytesWriter struct{ bytes.Buffer }

func (w *bytesWriter) Append(b Blob) { w.Write(b.(Bytes)) }
func (w *bytesWriter) Blob() Blob    { return Bytes(w.Bytes()) }
