package cli

import (
	"cmp"
	"crypto/rand"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/klauspost/compress/gzip"
	"github.com/spf13/cobra"

	"phraselab/internal/message"
)

// An output is where a command's result goes: standard output, or the file of -o.
type output struct {
	cmd  *cobra.Command
	path string
}

func (o *output) addFlags(cmd *cobra.Command) {
	o.cmd = cmd
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to `FILE`, gzipped if it ends in .gz (default: standard output)")
}

func (o *output) isStdout() bool { return o.path == "" || o.path == "-" }

// spare refuses to overwrite any of the given inputs.
func (o *output) spare(inputs ...string) error {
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

// write calls produce with the destination. A file is written beside its final
// place and renamed when it is whole, so a failure leaves the old one as it was.
func (o *output) write(produce func(io.Writer) error) error {
	if o.isStdout() {
		return produce(namedWriter{"standard output", o.cmd.OutOrStdout()})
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
	f, err := os.OpenFile(path, os.O_WRONLY, 0) // a device or a pipe
	if err != nil {
		return o.failed(err)
	}
	return o.fill(f, produce)
}

func (o *output) replace(path string, old os.FileInfo, produce func(io.Writer) error) error {
	temp := filepath.Join(filepath.Dir(path), ".phraselab-"+rand.Text()[:8])
	defer removeOnExit(temp)()
	mode := os.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return o.failed(err)
	}
	if old != nil {
		_ = f.Chmod(mode) // undoes the umask, where the file system has modes at all
	}
	if err := o.fill(f, produce); err != nil {
		return err
	}
	return o.failed(os.Rename(temp, path))
}

// fill writes the result to f and closes it.
func (o *output) fill(f *os.File, produce func(io.Writer) error) error {
	w := namedWriter{o.path, f}
	if !strings.HasSuffix(o.path, ".gz") {
		return cmp.Or(produce(w), o.failed(f.Close()))
	}
	zipped := gzip.NewWriter(w)
	err := produce(zipped)
	if err == nil {
		err = zipped.Close()
	}
	return cmp.Or(err, o.failed(f.Close()))
}

func (o *output) failed(err error) error {
	if err == nil {
		return nil
	}
	return fileError(o.path, "written", err)
}

// removeOnExit removes a file when the returned function is called, or when a
// signal ends the program first.
func removeOnExit(path string) func() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.Signal(1)} { // 1 is SIGHUP, which not every platform names
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		if s, ok := (<-signals).(syscall.Signal); ok {
			_ = os.Remove(path)
			os.Exit(128 + int(s))
		}
	}()
	return func() {
		_ = os.Remove(path) // already gone after a successful rename
		signal.Stop(signals)
		close(signals)
	}
}

// A namedWriter puts the destination's name on write errors.
type namedWriter struct {
	name string
	w    io.Writer
}

func (n namedWriter) Write(p []byte) (int, error) {
	count, err := n.w.Write(p)
	if err != nil {
		err = fileError(n.name, "written", err)
	}
	return count, err
}
