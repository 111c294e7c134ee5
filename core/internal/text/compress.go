package text

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"phraselab/internal/message"
)

// maxLayers bounds the unpacking of a file that was compressed more than once.
const maxLayers = 3

// A compression is a format that is recognised by its first bytes.
type compression struct {
	name      string
	recognise func(head []byte) bool
	open      func(io.Reader) (io.Reader, error)
}

var compressions = []compression{
	{name: "gzip", recognise: isGzip, open: openGzip},
	{name: "bzip2", recognise: isBzip2, open: openBzip2},
	{name: "xz", recognise: isXZ, open: openXZ},
	{name: "zstd", recognise: isZstd, open: openZstd},
}

// HasExtension reports whether a name ends in one of some extensions, such as ".csv", in upper or
// lower case, and before any ending of compression.
func HasExtension(name string, extensions ...string) bool {
	return slices.Contains(extensions, path.Ext(PlainName(strings.ToLower(name))))
}

// PlainName returns a file's name without any ending of compression.
func PlainName(name string) string {
	for _, compressed := range []string{".gz", ".bz2", ".xz", ".zst"} {
		name = strings.TrimSuffix(name, compressed)
	}
	return name
}

// decompress strips the layers of compression from r, and reports if there were any.
func decompress(name string, r io.Reader, inflater *Inflater) (plain *bufio.Reader, compressed bool, err error) {
	for layer := 0; ; layer++ {
		buffered := bufio.NewReaderSize(r, 64<<10)
		head, err := peek(buffered, headSize)
		if err != nil {
			return nil, false, err
		}
		i := slices.IndexFunc(compressions, func(c compression) bool { return c.recognise(head) })
		if i < 0 || layer == maxLayers {
			return buffered, layer > 0, nil
		}
		archive := &archiveReader{file: name, format: compressions[i].name}
		if layer == 0 && inflater != nil && isGzip(head) {
			archive.r = inflater.open(name, buffered)
		} else {
			archive.r, err = compressions[i].open(buffered)
		}
		if err != nil {
			return nil, false, archive.explain(err)
		}
		r = archive
	}
}

// An archiveReader rewords a decompressor's errors for the user.
type archiveReader struct {
	r      io.Reader
	file   string
	format string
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
		return err // it comes from an outer layer, or from the file itself
	}
	problem := fmt.Sprintf("the %s data is damaged or cut off (%v)", a.format, err)
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		problem = fmt.Sprintf("the %s data is cut off before its end", a.format)
	}
	return message.Message{File: a.file, Problem: problem, Remedy: "Copy or download the file again"}
}

func isGzip(head []byte) bool { return startsWith(head, "\x1f\x8b") }

func openGzip(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }

// isBzip2 also asks for the level of compression, since "BZh" could start a word.
func isBzip2(head []byte) bool {
	level, ok := bytes.CutPrefix(head, []byte("BZh"))
	return ok && len(level) > 0 && '1' <= level[0] && level[0] <= '9'
}

func openBzip2(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }

func isZstd(head []byte) bool {
	const (
		frame          = "\x28\xb5\x2f\xfd"
		skippableFrame = "\x50\x2a\x4d\x18" // which pzstd writes first
	)
	return startsWith(head, frame) || startsWith(head, skippableFrame)
}

// openZstd returns a decoder that starts no goroutine, and so needs no Close.
func openZstd(r io.Reader) (io.Reader, error) {
	return zstd.NewReader(r, zstd.WithDecoderConcurrency(1))
}

func isXZ(head []byte) bool { return startsWith(head, "\xfd7zXZ\x00") }

func openXZ(r io.Reader) (io.Reader, error) {
	x := &xzReader{}
	watched := bufio.NewReader(io.TeeReader(r, &x.tail))
	var err error
	x.r, err = xz.NewReader(watched)
	return x, err
}

// An xzReader insists on the footer of xz data. The library alone takes a file that
// is cut between two blocks for a whole one.
type xzReader struct {
	r    io.Reader
	tail lastTwo // of the compressed data
}

var xzFooterEnd = lastTwo{'Y', 'Z'}

func (x *xzReader) Read(p []byte) (int, error) {
	n, err := x.r.Read(p)
	if errors.Is(err, io.EOF) && x.tail != xzFooterEnd {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// lastTwo keeps the last two bytes written to it, apart from a padding of zeros.
type lastTwo [2]byte

func (l *lastTwo) Write(p []byte) (int, error) {
	data := bytes.TrimRight(p, "\x00")
	for _, c := range data[max(0, len(data)-2):] {
		*l = lastTwo{l[1], c}
	}
	return len(p), nil
}
