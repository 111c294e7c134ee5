package cli

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/text"
)

// inputs opens the files of one command.
type inputs struct {
	cmd      *cobra.Command
	encoding string
	quiet    bool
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
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return fileError(path, "read", err)
		}
		defer func() { _ = f.Close() }() // it was only read
		info, err := f.Stat()
		if err == nil && info.IsDir() {
			return text.Message{File: path, Problem: "this is a folder", Remedy: "Name a file inside it"}
		}
		if err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
		name, src = path, f
	}
	if label != "" && !in.quiet && isTerminal(in.cmd.ErrOrStderr()) {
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

// corpusFlags are -f and -e.
type corpusFlags struct{ source, target string }

func (c *corpusFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&c.source, "source", "f", "", "`FILE` with the corpus's source side, one sentence to a line")
	cmd.Flags().StringVarP(&c.target, "target", "e", "", "`FILE` with its target side")
}

func (c *corpusFlags) given() bool { return c.source != "" || c.target != "" }

func (c *corpusFlags) check() error {
	if c.source == "" || c.target == "" {
		return usagef("give both sides of the corpus: -f SOURCE and -e TARGET")
	}
	return nil
}

func (c *corpusFlags) read(ctx context.Context, in *inputs, threads int) (*corpus.Corpus, error) {
	var source, target *corpus.Side
	side := func(path string, into **corpus.Side) func() error {
		return func() error {
			return in.read(path, "", func(r *text.Reader) (err error) {
				*into, err = corpus.ReadSide(ctx, r)
				return err
			})
		}
	}
	if err := parallel.Do(threads, side(c.source, &source), side(c.target, &target)); err != nil {
		return nil, err
	}
	return corpus.Pair(source, target)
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
	m := text.Message{File: path}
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
