//go:build js && wasm

package browser

import (
	"fmt"
	"io"
	"syscall/js"

	"phraselab/internal/protocol"
)

// pieceSize is the most bytes that cross between Go and the browser at a time.
const pieceSize = 2 << 20

// writtenPieceSize is larger, since making a Blob waits for another process of the browser.
const writtenPieceSize = 16 << 20

// A blob is a JavaScript Blob or File. The browser holds its bytes, on disk if
// need be, and hands them over in pieces.
type blob struct {
	value js.Value
	size  int64
}

// BlobFromJS wraps a JavaScript Blob; null gives nil.
func BlobFromJS(value js.Value) protocol.Blob {
	if !value.Truthy() {
		return nil
	}
	return &blob{value: value, size: int64(value.Get("size").Float())}
}

// BlobToJS is the inverse of BlobFromJS. It also takes protocol.Bytes, which it copies.
func BlobToJS(b protocol.Blob) js.Value {
	switch b := b.(type) {
	case *blob:
		return b.value
	case protocol.Bytes:
		return joinAsBlob(bytesToJS(b))
	}
	return js.Null()
}

// joinAsBlob makes a JavaScript Blob of byte arrays, which it copies, and of
// other Blobs, which it does not.
func joinAsBlob(pieces ...any) js.Value {
	return js.Global().Get("Blob").New(pieces)
}

func (b *blob) Size() int64 { return b.size }

func (b *blob) IsOnDisk() bool { return b.value.InstanceOf(js.Global().Get("File")) }

func (b *blob) Head(n int64) protocol.Blob {
	return &blob{value: b.value.Call("slice", 0, n), size: n}
}

func (b *blob) ReadAt(p []byte, offset int64) (int, error) {
	slice := b.value.Call("slice", offset, offset+int64(len(p)))
	buffer, err := Await(slice.Call("arrayBuffer"))
	if err != nil {
		return 0, unreadable(err)
	}
	n := js.CopyBytesToGo(p, newByteArray(buffer))
	discard(buffer)
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}

// Open reads through the blob's stream, which the browser fills ahead.
func (b *blob) Open() io.Reader {
	return newStreamReader(b.value.Call("stream"), unreadable)
}

// unreadable adds the likely causes to the browser's error.
func unreadable(err error) error {
	return fmt.Errorf("it may be a folder, whose files you can drop instead, or have been moved or changed (%w)", err)
}

// NewBlobWriter returns a writer whose bytes leave Go's memory as they come.
func NewBlobWriter() protocol.BlobWriter { return &blobWriter{} }

// A blobWriter gathers bytes in a JavaScript array, and makes a Blob of that
// whenever it is full. In the end it joins those Blobs.
//
// It has two arrays of writtenPieceSize bytes, and fills one while the browser copies the other.
type blobWriter struct {
	pieces []any // JavaScript Blobs
	buffer js.Value
	used   int // bytes of buffer

	other   js.Value
	copying chan js.Value // gets the Blob of the other array; nil if that is not being copied
}

func (w *blobWriter) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		if w.buffer.IsUndefined() {
			w.buffer = newByteArray(writtenPieceSize)
		}
		free := w.buffer.Call("subarray", w.used)
		n := js.CopyBytesToJS(free, rest)
		rest = rest[n:]
		w.used += n
		if w.used == writtenPieceSize {
			w.flush()
		}
	}
	return len(p), nil
}

func (w *blobWriter) Append(b protocol.Blob) {
	w.flush()
	w.awaitCopy()
	w.pieces = append(w.pieces, BlobToJS(b))
}

func (w *blobWriter) Blob() protocol.Blob {
	w.flush()
	w.awaitCopy()
	for _, array := range []*js.Value{&w.buffer, &w.other} {
		if !array.IsUndefined() {
			discard(array.Get("buffer"))
			*array = js.Undefined()
		}
	}
	return BlobFromJS(joinAsBlob(w.pieces...))
}

// flush starts to make a piece of what the buffer holds, and goes on with the other array.
func (w *blobWriter) flush() {
	if w.used == 0 {
		return
	}
	w.awaitCopy()
	filled := w.buffer.Call("subarray", 0, w.used)
	copying := make(chan js.Value, 1)
	go func() { copying <- copyAsBlob(filled) }()
	w.copying = copying
	w.buffer, w.other = w.other, w.buffer
	w.used = 0
}

func (w *blobWriter) awaitCopy() {
	if w.copying != nil {
		w.pieces = append(w.pieces, <-w.copying)
		w.copying = nil
	}
}

// copyAsBlob makes a JavaScript Blob of a byte array. A large one goes by way of a stream, which Chromium
// passes on through one small pipe. The constructor makes two whole copies, and takes three times as long.
func copyAsBlob(array js.Value) js.Value {
	if array.Length() < pieceSize {
		return joinAsBlob(array)
	}
	start := callback(func(controller js.Value) {
		controller.Call("enqueue", array)
		controller.Call("close")
	})
	defer start.Release() // a stream calls it at once
	stream := js.Global().Get("ReadableStream").New(map[string]any{"start": start})
	copied, err := Await(js.Global().Get("Response").New(stream).Call("blob"))
	if err != nil || copied.Get("size").Int() != array.Length() { // that way may need room on the disk
		return joinAsBlob(array)
	}
	return copied
}
