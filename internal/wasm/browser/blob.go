//go:build js && wasm

package browser

import (
	"fmt"
	"io"
	"syscall/js"

	"phraselab/internal/lab"
)

// A blob is a JavaScript Blob or File. The browser holds its bytes, on disk if
// need be, and hands them over in pieces.
type blob struct {
	value js.Value
	size  int64
}

// BlobFromJS wraps a JavaScript Blob; null gives nil.
func BlobFromJS(value js.Value) lab.Blob {
	if !value.Truthy() {
		return nil
	}
	return &blob{value, int64(value.Get("size").Float())}
}

// BlobToJS is the inverse of BlobFromJS. It also takes lab.Bytes.
func BlobToJS(b lab.Blob) js.Value {
	switch b := b.(type) {
	case *blob:
		return b.value
	case lab.Bytes:
		return js.Global().Get("Blob").New([]any{bytesToJS(b)})
	}
	return js.Null()
}

func (b *blob) Size() int64 { return b.size }

func (b *blob) Head(n int64) lab.Blob { return &blob{b.value.Call("slice", 0, n), n} }

// fetch starts to read some bytes, and returns a function that waits for them.
func (b *blob) fetch(offset, length int64) func() (js.Value, error) {
	wait := Later(b.value.Call("slice", offset, offset+length).Call("arrayBuffer"))
	return func() (js.Value, error) {
		buffer, err := wait()
		if err != nil {
			return js.Value{}, fmt.Errorf("it is a folder, or has been moved, changed or deleted (%w)", err)
		}
		return js.Global().Get("Uint8Array").New(buffer), nil
	}
}

func (b *blob) ReadAt(p []byte, offset int64) (int, error) {
	array, err := b.fetch(offset, int64(len(p)))()
	if err != nil {
		return 0, err
	}
	if n := js.CopyBytesToGo(p, array); n < len(p) {
		return n, io.EOF
	}
	return len(p), nil
}

// pieceSize is how much crosses between Go and the browser at a time.
const pieceSize = 4 << 20

// Open returns a reader that has the browser fetch the next piece while Go
// works on this one.
func (b *blob) Open() io.Reader {
	return &blobReader{blob: b, next: b.fetch(0, pieceSize)}
}

type blobReader struct {
	blob         *blob
	next         func() (js.Value, error)
	fetched      int64
	piece        js.Value
	used, length int
}

func (r *blobReader) Read(p []byte) (int, error) {
	if r.used == r.length {
		piece, err := r.next()
		if err != nil {
			return 0, err
		}
		if piece.Length() == 0 {
			return 0, io.EOF
		}
		r.piece, r.used, r.length = piece, 0, piece.Length()
		r.fetched += int64(r.length)
		r.next = r.blob.fetch(r.fetched, pieceSize)
	}
	n := js.CopyBytesToGo(p, r.piece.Call("subarray", r.used))
	r.used += n
	return n, nil
}

// NewBlobWriter returns a writer whose bytes leave Go's memory as they come.
func NewBlobWriter() lab.BlobWriter { return &blobWriter{} }

type blobWriter struct {
	pieces []any
	buffer js.Value // reused, since a Blob copies what it is made of
	used   int
}

func (w *blobWriter) Write(p []byte) (int, error) {
	if w.buffer.IsUndefined() {
		w.buffer = js.Global().Get("Uint8Array").New(pieceSize)
	}
	for rest := p; len(rest) > 0; {
		n := js.CopyBytesToJS(w.buffer.Call("subarray", w.used), rest)
		if rest, w.used = rest[n:], w.used+n; w.used == pieceSize {
			w.flush()
		}
	}
	return len(p), nil
}

func (w *blobWriter) Append(b lab.Blob) {
	w.flush()
	w.pieces = append(w.pieces, BlobToJS(b))
}

func (w *blobWriter) flush() {
	if w.used > 0 {
		w.pieces = append(w.pieces, js.Global().Get("Blob").New([]any{w.buffer.Call("subarray", 0, w.used)}))
		w.used = 0
	}
}

func (w *blobWriter) Blob() lab.Blob {
	w.flush()
	return BlobFromJS(js.Global().Get("Blob").New(w.pieces))
}
