package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"phraselab/core/internal/disk"
	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// stdinPath stands for standard input among the files to read, and for standard
// output among those to write.
const stdinPath = "-"

// common has the flags that every command that reads files has.
type common struct {
	cmd       *cobra.Command
	out       output
	encoding  string
	asText    bool
	quiet     bool
	threads   int
	gigabytes float64
	streams   bool // the command writes its result as it works, not at the end
}

// attach comes before any flag is added.
func (c *common) attach(cmd *cobra.Command) {
	c.cmd = cmd
	cmd.Flags().SortFlags = false
}

// addFileFlags adds the flags that come last in every command's help.
func (c *common) addFileFlags() {
	f := c.cmd.Flags()
	f.StringVarP(&c.out.path, "output", "o", "", "write to `FILE`, gzipped if it ends in .gz (default: standard output)")
	f.StringVar(&c.encoding, "encoding", "",
		"`NAME` of the encoding of files that are not UTF-8 (default: windows-1252, with a notice)")
	f.BoolVarP(&c.quiet, "quiet", "q", false, "print no summary and no progress; notices and errors remain")
}

// addLastFlags is addFileFlags for a command that computes on several threads.
func (c *common) addLastFlags() {
	c.cmd.Flags().IntVarP(&c.threads, "threads", "t", 0,
		"use `N` threads (default: one for each core); the result is the same")
	c.addFileFlags()
	c.cmd.Flags().Float64Var(&c.gigabytes, "memory", 0,
		"use at most `GB` gigabytes, or refuse the job (default: what is free, or 8)")
}

// given reports whether any of some flags is on the command line.
func (c *common) given(names ...string) bool {
	return slices.ContainsFunc(names, c.cmd.Flags().Changed)
}

// checkFiles checks these flags against the command's inputs. The output may replace
// those that it rewrites, and no other.
func (c *common) checkFiles(inputs []string, rewritten ...string) error {
	if c.threads < 0 {
		return usagef("-t takes a number of threads, not %d", c.threads)
	}
	if err := text.CheckEncoding(c.encoding); err != nil {
		return usageError{err}
	}
	if err := c.checkStdin(slices.Concat(inputs, rewritten)); err != nil {
		return err
	}
	return c.out.spare(inputs)
}

// checkStdin refuses to read standard input twice, or to wait at a terminal.
func (c *common) checkStdin(paths []string) error {
	uses := 0
	for _, path := range paths {
		if path == stdinPath {
			uses++
		}
	}
	switch {
	case uses > 1:
		return usagef("only one file can come from standard input")
	case uses == 1 && isTerminal(c.cmd.InOrStdin()):
		return usagef("name the file to read, or pipe it to standard input")
	}
	return nil
}

// fileOrStdin returns a command's one argument, or standard input if it has none.
func fileOrStdin(args []string) string {
	if len(args) == 0 {
		return stdinPath
	}
	return args[0]
}

// A run is one command at work.
type run struct {
	*disk.Disk
	env     *job.Env
	console *console
	layout  *report.CorpusLayout // of a corpus in one file, once it is read
	// summary is printed once the output is whole, unless the command is quiet.
	summary []string
	// lateNotices are printed just before it.
	lateNotices []message.Message
}

// runner returns what cobra runs for a command: the check of its flags and arguments,
// and then its work.
func (c *common) runner(
	check func(args []string) error, work func(*run, io.Writer) error,
) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		if slices.Contains(args, "") {
			return usagef("a file's name is empty")
		}
		if err := check(args); err != nil {
			return err
		}
		return c.execute(work)
	}
}

// execute runs a command's work, which writes its result to w.
func (c *common) execute(work func(r *run, w io.Writer) error) error {
	r := c.start()
	defer r.Close()
	defer r.HoldGarbage()()
	err := c.out.write(r.console.stdout(c.streams), func(w io.Writer) error { return work(r, w) })
	r.console.clear()
	if err != nil {
		return advise(r.adviseOnSides(err))
	}
	r.notify(r.lateNotices...)
	for _, line := range r.summary {
		r.console.say("%s", line)
	}
	return nil
}

func (c *common) start() *run {
	r := &run{console: newConsole(c.cmd, c.quiet)}
	r.Disk = disk.New(disk.Options{
		Encoding:     c.encoding,
		Gigabytes:    c.gigabytes,
		Threads:      c.threads,
		Stdin:        c.cmd.InOrStdin(),
		MemoryRemedy: "allow more with --memory GB",
	})
	r.env = r.Env(c.cmd.Context())
	r.env.OnNotice = func(notice message.Message) { r.notify(notice) }
	r.env.AsText = c.asText
	r.env.OnLayout = r.describeLayout
	if r.console.showsProgress {
		r.env.Progress = func(stage string, done, total int) error {
			r.console.showStage(stage, done, total)
			return r.env.Ctx.Err()
		}
	}
	return r
}

// watched is Disk.File for a file that takes long to read. A terminal shows how far it has come.
func (r *run) watched(path string) job.File {
	if path != "" && r.console.showsProgress {
		r.Watch(path, r.console.watch)
	}
	return r.File(path)
}

func (r *run) notify(notices ...message.Message) {
	for _, notice := range notices {
		r.console.print(fmt.Sprintln("Notice:", withFlags(notice)))
	}
}

// summarize adds a line to the summary.
func (r *run) summarize(format string, args ...any) {
	r.summary = append(r.summary, fmt.Sprintf(format, args...))
}

// A formatFlag is --format, for the reports of noise and sweep.
type formatFlag struct{ recipe.Format }

func (f *formatFlag) add(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(&f.Format), "format", "text", "`FORMAT` of the report: text, tsv or json")
}

func (f *formatFlag) check() error {
	if !slices.Contains([]recipe.Format{recipe.FormatText, recipe.FormatTSV, recipe.FormatJSON}, f.Format) {
		return usagef("--format takes text, tsv or json, not %q", f.Format)
	}
	return nil
}
