package text

import (
	"errors"
	"io"
)

// An Inflater reads a gzipped file by some faster means than Go's, such as a browser's own.
//
// That means is trusted only as long as it succeeds. It may refuse a sound file, as browsers do one
// of several members, and it words a damaged one in its own way. So at any failure Go's reader starts
// from the beginning, skips what was handed out already, and has the last word.
type Inflater struct {
	// Inflate returns the content of gzip data. It gives io.EOF only after all of the data, and its checksum.
	Inflate func(io.Reader) io.Reader
	// Reopen reads the file again from its start.
	Reopen func() io.Reader
}

func (in *Inflater) open(name string, compressed io.Reader) io.Reader {
	return &inflation{
		r:      in.Inflate(compressed),
		reopen: func() io.Reader { return &namedReader{name: name, r: in.Reopen()} },
	}
}

// An inflation reads through an Inflater until that fails, and then through Go's reader.
type inflation struct {
	r         io.Reader
	reopen    func() io.Reader // nil once r is Go's reader
	handedOut int64
	err       error // of changing over
}

func (in *inflation) Read(p []byte) (int, error) {
	if in.err != nil {
		return 0, in.err
	}
	n, err := in.r.Read(p)
	in.handedOut += int64(n)
	if err == nil || errors.Is(err, io.EOF) || in.reopen == nil {
		return n, err
	}
	in.err = in.changeOver()
	return n, in.err
}

func (in *inflation) changeOver() (err error) {
	compressed := in.reopen()
	in.reopen = nil
	if in.r, err = openGzip(compressed); err == nil {
		_, err = io.CopyN(io.Discard, in.r, in.handedOut)
	}
	if errors.Is(err, io.EOF) { // the file has become shorter
		return io.ErrUnexpectedEOF
	}
	return err
}
