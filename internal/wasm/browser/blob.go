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

func unreadable(err error) error {
	return fmt.Errorf("it may be a folder, whose files you can drop instead, or have been moved or changed (%w)", err)
}

func (b *blob) ReadAt(p []byte, offset int64) (int, error) {
	buffer, err := await(b.value.Call("slice", offset, offset+int64(len(p))).Call("arrayBuffer"))
	if err != nil {
		return 0, unreadable(err)
	}
	if n := js.CopyBytesToGo(p, js.Global().Get("Uint8Array").New(buffer)); n < len(p) {
		return n, io.EOF
	}
	return len(p), nil
}

// pieceSize is the most that crosses between Go and the browser at a time.
const pieceSize = 2 << 20

// Open reads through the blob's stream, which the browser fills ahead. Where
// the stream can write into one buffer again and again, it is twice as fast.
func (b *blob) Open() io.Reader { return readStream(b.value.Call("stream"), unreadable) }

func readStream(stream js.Value, explain func(error) error) io.Reader {
	r := &streamReader{explain: explain}
	if Try(func() { r.reader = stream.Call("getReader", map[string]any{"mode": "byob"}) }) == nil {
		r.piece, r.reuses = js.Global().Get("Uint8Array").New(pieceSize), true
	} else {
		r.reader = stream.Call("getReader")
	}
	return r
}

type streamReader struct {
	reader, piece js.Value
	explain       func(error) error
	reuses        bool
	used, length  int // of piece
	err           error
}

func (r *streamReader) Read(p []byte) (int, error) {
	for r.used == r.length {
		if r.err == nil {
			r.err = r.next()
		}
		if r.err != nil {
			return 0, r.err
		}
	}
	n := js.CopyBytesToGo(p, r.piece.Call("subarray", r.used))
	r.used += n
	return n, nil
}

func (r *streamReader) next() error {
	var into []any
	if r.reuses {
		into = append(into, js.Global().Get("Uint8Array").New(r.piece.Get("buffer")))
	}
	result, err := await(r.reader.Call("read", into...))
	if err != nil {
		return r.explain(err)
	}
	if result.Get("done").Bool() {
		return io.EOF
	}
	r.piece = result.Get("value")
	r.used, r.length = 0, r.piece.Length()
	return nil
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
