package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// inputs opens the files of one command.
type inputs struct {
	cmd      *cobra.Command
	encoding string
	quiet    bool
	memory   memoryFlag
	copies   map[string]*os.File // of streams that must be read more than once
}

func (in *inputs) addFlags(cmd *cobra.Command) {
	in.cmd = cmd
	cmd.Flags().StringVar(&in.encoding, "encoding", "", "`NAME` of the encoding of files that are not UTF-8 (default: windows-1252, with a notice)")
	cmd.Flags().BoolVarP(&in.quiet, "quiet", "q", false, "print no summary and no progress; notices and errors remain")
}

func (in *inputs) check() error {
	if err := text.CheckEncoding(in.encoding); err != nil {
		return usageError{err}
	}
	return nil
}

// read calls use with a reader of a file, or of standard input for "-". If a
// label is given, a terminal shows it with a progress bar.
func (in *inputs) read(path, label string, use func(*text.Reader) error) error {
	name, src, size := "standard input", in.cmd.InOrStdin(), int64(-1)
	if copied := in.copies[path]; copied != nil {
		if size, _ = copied.Seek(0, io.SeekEnd); path != "-" {
			name = path
		}
		src = io.NewSectionReader(copied, 0, size)
	} else if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return fileError(path, "read", err)
		}
		defer func() { _ = f.Close() }() // it was only read
		info, err := f.Stat()
		if err == nil && info.IsDir() {
			return message.Message{File: path, Problem: "this is a folder", Remedy: "Name a file inside it"}
		}
		if err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
		name, src = path, f
	}
	if label != "" && in.showsProgress() {
		bar := progressbar.NewOptions64(size,
			progressbar.OptionSetWriter(in.cmd.ErrOrStderr()), progressbar.OptionSetDescription(label),
			progressbar.OptionShowBytes(true), progressbar.OptionThrottle(200*time.Millisecond),
			progressbar.OptionClearOnFinish(), progressbar.OptionSetSpinnerChangeInterval(0))
		defer func() { _ = bar.Finish() }() // a bar that cannot be drawn harms no result
		src = io.TeeReader(src, bar)
	}
	r, err := text.Open(name, src, in.encoding)
	if err != nil {
		return err
	}
	return use(r)
}

// keep makes a pipe readable more than once, by copying it to a temporary file.
// Call forget when the last read is over.
func (in *inputs) keep(path string) error {
	if isRegular(path) {
		return nil
	}
	src := in.cmd.InOrStdin()
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return fileError(path, "read", err)
		}
		defer func() { _ = f.Close() }() // it was only read
		src = f
	}
	return in.spool(path, func(w io.Writer) error {
		_, err := io.Copy(w, src)
		return err
	})
}

// spool writes a temporary file, which read then takes for a path.
func (in *inputs) spool(path string, write func(io.Writer) error) error {
	copied, err := os.CreateTemp("", "phraselab-")
	if err != nil {
		return fileError(os.TempDir(), "written", err)
	}
	_ = os.Remove(copied.Name()) // where an open file can be removed, nothing is left even after a kill
	in.copies = map[string]*os.File{path: copied}
	return write(namedWriter{os.TempDir(), copied})
}

// forget removes the temporary file of keep or spool.
func (in *inputs) forget() {
	for _, copied := range in.copies {
		_, _ = copied.Close(), os.Remove(copied.Name())
	}
}

// fileOrStdin returns a command's one argument, or "-" if it has none.
func fileOrStdin(args []string) string {
	if len(args) == 0 {
		return "-"
	}
	return args[0]
}

// checkStdin refuses to read standard input twice, or to wait at a terminal.
func (in *inputs) checkStdin(paths ...string) error {
	uses := 0
	for _, path := range paths {
		if path == "-" {
			uses++
		}
	}
	switch {
	case uses > 1:
		return usagef("only one file can come from standard input")
	case uses == 1 && isTerminal(in.cmd.InOrStdin()):
		return usagef("name the file to read, or pipe it to standard input")
	}
	return nil
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// isRegular reports whether path is a file that can be read more than once.
func isRegular(path string) bool {
	info, err := os.Stat(path)
	return path != "-" && err == nil && info.Mode().IsRegular()
}

// fileError words a failure of the file system; verb is "read" or "written".
func fileError(path, verb string, err error) error {
	m := message.Message{File: path}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		m.Remedy = "Check the path"
	case errors.Is(err, fs.ErrPermission):
		m.Remedy = "Check its permissions"
	case verb == "written":
		m.Remedy = "Check that there is room, or write elsewhere"
	}
	if inner := errors.Unwrap(err); inner != nil {
		err = inner // without the path, which may be that of a temporary file
	}
	m.Problem = "cannot be " + verb + ": " + err.Error()
	return m
}
