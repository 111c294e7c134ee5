//go:build js && wasm

package browser

import (
	"io"
	"syscall/js"
)

// A streamReader reads a JavaScript ReadableStream of bytes, a piece at a time.
type streamReader struct {
	reader       js.Value          // the stream's own
	explain      func(error) error // words a failure of the stream for the user
	reusesBuffer bool              // each piece overwrites the one before

	piece  js.Value // a Uint8Array
	length int      // of piece
	used   int      // bytes of piece that Read has returned
	err    error    // that ended the stream
}

// newStreamReader asks for a reader in the mode "bring your own buffer", which
// fills one buffer again and again, and is twice as fast as one that makes a new
// buffer for each piece. Not every stream of every browser has that mode.
func newStreamReader(stream js.Value, explain func(error) error) io.Reader {
	r := &streamReader{explain: explain}
	err := Try(func() { r.reader = stream.Call("getReader", map[string]any{"mode": "byob"}) })
	if err != nil {
		r.reader = stream.Call("getReader")
		return r
	}
	r.reusesBuffer = true
	r.piece = newByteArray(pieceSize)
	return r
}

func (r *streamReader) Read(p []byte) (int, error) {
	for r.used == r.length {
		if r.err != nil {
			return 0, r.err
		}
		r.err = r.nextPiece()
	}
	n := js.CopyBytesToGo(p, r.piece.Call("subarray", r.used))
	r.used += n
	return n, nil
}

func (r *streamReader) nextPiece() error {
	var promise js.Value
	if r.reusesBuffer {
		// The last piece may cover only the start of its buffer.
		wholeBuffer := newByteArray(r.piece.Get("buffer"))
		promise = r.reader.Call("read", wholeBuffer)
	} else {
		r.discardPiece()
		promise = r.reader.Call("read")
	}
	result, err := Await(promise)
	if err != nil {
		return r.explain(err)
	}
	if result.Get("done").Bool() {
		return io.EOF
	}
	r.piece = result.Get("value")
	r.length = r.piece.Length()
	r.used = 0
	return nil
}

// discardPiece frees the piece that has been read, unless others may lie in the same buffer.
func (r *streamReader) discardPiece() {
	if r.length == 0 {
		return
	}
	if buffer := r.piece.Get("buffer"); buffer.Get("byteLength").Int() == r.length {
		discard(buffer)
	}
}
