package cli

import (
	"crypto/rand"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/klauspost/compress/gzip"

	"phraselab/core/internal/disk"
	"phraselab/internal/message"
)

// An output is where a result goes: standard output, or a file.
type output struct{ path string }

func (o output) isStdout() bool { return o.path == "" || o.path == stdinPath }

// spare refuses to overwrite any of some inputs.
func (o output) spare(inputs []string) error {
	out, err := os.Stat(o.path)
	if err != nil || !out.Mode().IsRegular() {
		return nil //nolint:nilerr // a file that is not there cannot be lost
	}
	for _, path := range inputs {
		if in, err := os.Stat(path); err == nil && os.SameFile(in, out) {
			return usagef("-o would overwrite the input %s; choose another file", path)
		}
	}
	return nil
}

// write calls produce with the destination.
func (o output) write(stdout io.Writer, produce func(io.Writer) error) error {
	if o.isStdout() {
		return produce(disk.NamedWriter("standard output", stdout))
	}
	path := o.path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	old, err := os.Stat(path)
	switch {
	case err != nil:
		return o.replace(path, nil, produce)
	case old.IsDir():
		return message.Message{File: o.path, Problem: "this is a folder", Remedy: "Name a file to write"}
	case old.Mode().IsRegular():
		return o.replace(path, old, produce)
	}
	device, err := os.OpenFile(path, os.O_WRONLY, 0) // or a pipe
	if err != nil {
		return disk.WriteError(o.path, err)
	}
	return o.fill(device, produce)
}

// replace writes a file beside its final place, and renames it when it is whole. So a
// failure leaves the old file, if there is one, as it was.
func (o output) replace(path string, old os.FileInfo, produce func(io.Writer) error) error {
	temporary := filepath.Join(filepath.Dir(path), ".phraselab-"+rand.Text()[:8])
	remove := removeOnSignal(temporary)
	defer remove()

	mode := os.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return disk.WriteError(o.path, err)
	}
	if old != nil {
		_ = f.Chmod(mode) // undoes the umask, where the file system has modes at all
	}
	if err := o.fill(f, produce); err != nil {
		return err
	}
	if err := os.Rename(temporary, path); err != nil {
		return disk.WriteError(o.path, err)
	}
	return nil
}

// fill writes the result to a file, and closes it.
func (o output) fill(f *os.File, produce func(io.Writer) error) error {
	if err := o.encode(disk.NamedWriter(o.path, f), produce); err != nil {
		_ = f.Close() // the first error is the one to report
		return err
	}
	if err := f.Close(); err != nil {
		return disk.WriteError(o.path, err)
	}
	return nil
}

// encode compresses the result if the file's name asks for that.
func (o output) encode(w io.Writer, produce func(io.Writer) error) error {
	if !strings.HasSuffix(o.path, ".gz") {
		return produce(w)
	}
	zipped := gzip.NewWriter(w)
	if err := produce(zipped); err != nil {
		return err
	}
	return zipped.Close()
}

// removeOnSignal removes a file when the returned function is called, or when a
// signal ends the program first.
func removeOnSignal(path string) (remove func()) {
	const hangUp = syscall.Signal(1) // which not every platform names
	const signalledStatus = 128      // plus the signal's number, as shells report it
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, hangUp} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		if s, ok := (<-signals).(syscall.Signal); ok {
			_ = os.Remove(path)
			os.Exit(signalledStatus + int(s))
		}
	}()
	return func() {
		_ = os.Remove(path) // already gone after a successful rename
		signal.Stop(signals)
		close(signals)
	}
}
