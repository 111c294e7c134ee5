package disk

import (
	"errors"
	"io"
	"io/fs"
	"math"
	"os"

	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// A File is a job.File on disk, in a pipe, or on standard input.
type File struct {
	disk   *Disk
	path   string
	copied *os.File // its content, if it is a stream that was kept or a scratch file
	made   bool     // by a job, and so in UTF-8 whatever the user's files are in
	watch  Watcher
}

// A Watcher shows a read, of a size in bytes or of UnknownSize. It gets each byte
// that is read, and is closed at the end.
type Watcher func(stage string, size int64) io.WriteCloser

// UnknownSize is the size of a stream.
const UnknownSize = -1

// smallestLimit lets small files through however little memory there is.
const smallestLimit = 1e6

func (f *File) isStdin() bool { return f.path == "-" && f.disk.options.Stdin != nil }

// Name implements job.File.
func (f *File) Name() string {
	if f.isStdin() {
		return "standard input"
	}
	return f.path
}

// Read implements job.File.
func (f *File) Read(_ *job.Env, how job.Reading, use func(*text.Reader) error) error {
	content, size, err := f.open()
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }() // it was only read

	var source io.Reader = content
	if f.watch != nil {
		watcher := f.watch(how.Verb+" "+f.Name(), size)
		defer func() { _ = watcher.Close() }() // progress that cannot be shown harms no result
		source = io.TeeReader(content, watcher)
	}
	encoding := f.disk.options.Encoding
	if f.made {
		encoding = ""
	}
	limit := text.Limit{Bytes: math.MaxInt64}
	if how.Cost > 0 {
		limit = f.disk.limit(how.Cost)
	}
	return how.Open(f.Name(), source, encoding, limit, use)
}

// limit returns the most that a file may have if each of its bytes takes so many of memory.
func (d *Disk) limit(cost int64) text.Limit {
	return text.Limit{
		Bytes: max(d.memory/cost, smallestLimit),
		Remedy: "That may not fit in " + message.Size(d.memory) + " of memory. " +
			"Use a part of it, or " + d.options.MemoryRemedy,
	}
}

func (f *File) open() (content io.ReadCloser, size int64, _ error) {
	if f.copied != nil {
		info, err := f.copied.Stat()
		if err != nil {
			return nil, 0, ReadError(f.Name(), err)
		}
		return io.NopCloser(io.NewSectionReader(f.copied, 0, info.Size())), info.Size(), nil
	}
	if f.isStdin() {
		return io.NopCloser(f.disk.options.Stdin), UnknownSize, nil
	}

	file, err := os.Open(f.path)
	if err != nil {
		return nil, 0, ReadError(f.path, err)
	}
	info, err := file.Stat()
	switch {
	case err == nil && info.IsDir():
		_ = file.Close() // nothing was read
		return nil, 0, message.Message{File: f.path, Problem: "this is a folder", Remedy: "Name a file inside it"}
	case err == nil && info.Mode().IsRegular():
		return file, info.Size(), nil
	}
	return file, UnknownSize, nil
}

// CanReread implements job.File.
func (f *File) CanReread() bool {
	if f.copied != nil {
		return true
	}
	info, err := os.Stat(f.path)
	return !f.isStdin() && err == nil && info.Mode().IsRegular()
}

// Keep implements job.File. It copies a stream to a temporary file.
func (f *File) Keep() error {
	if f.CanReread() {
		return nil
	}
	content, _, err := f.open()
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }() // it was only read
	temporary, err := f.disk.newTemporary()
	if err != nil {
		return err
	}
	if _, err := io.Copy(NamedWriter(os.TempDir(), temporary), content); err != nil {
		return err
	}
	f.copied = temporary
	return nil
}

// ReadError words a failure to read a file.
func ReadError(path string, err error) error { return fileError(path, "read", "", err) }

// WriteError words a failure to write a file.
func WriteError(path string, err error) error {
	return fileError(path, "written", "Check that there is room, or write elsewhere", err)
}

func fileError(path, verb, remedy string, err error) message.Message {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		remedy = "Check the path"
	case errors.Is(err, fs.ErrPermission):
		remedy = "Check its permissions"
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause // without the path, which may be that of a temporary file
	}
	return message.Message{File: path, Problem: "cannot be " + verb + ": " + err.Error(), Remedy: remedy}
}

// NamedWriter returns a writer that puts the destination's name on its errors.
func NamedWriter(name string, w io.Writer) io.Writer { return namedWriter{name: name, w: w} }

type namedWriter struct {
	name string
	w    io.Writer
}

func (n namedWriter) Write(p []byte) (int, error) {
	count, err := n.w.Write(p)
	if err != nil {
		return count, WriteError(n.name, err)
	}
	return count, nil
}
