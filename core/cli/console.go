package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// A console is where a command speaks to its user. On a terminal it draws a progress
// bar, which it clears before anything else is printed. A bar that cannot be drawn
// harms no result, so its errors are dropped.
type console struct {
	cmd           *cobra.Command
	quiet         bool
	showsProgress bool

	mu    sync.Mutex
	bar   *progressbar.ProgressBar // nil while there is none
	stage string                   // of the bar
	muted bool                     // results are being printed where the bar would be
}

func newConsole(cmd *cobra.Command, quiet bool) *console {
	return &console{cmd: cmd, quiet: quiet, showsProgress: !quiet && isTerminal(cmd.ErrOrStderr())}
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

func isRegularFile(stream any) bool {
	f, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode().IsRegular()
}

// print writes to standard error.
func (c *console) print(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.removeBar()
	fmt.Fprint(c.cmd.ErrOrStderr(), text)
}

// say prints a line, unless the command is quiet.
func (c *console) say(format string, args ...any) {
	if !c.quiet {
		c.print(fmt.Sprintf(format, args...) + "\n")
	}
}

// clear removes the bar.
func (c *console) clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.removeBar()
}

func (c *console) removeBar() {
	if c.bar != nil {
		_ = c.bar.Finish()
		c.bar = nil
	}
}

// show sets the bar of a stage to so much of a total, or if the total is not known,
// to a spinner.
func (c *console) show(stage string, done, total int64, options ...progressbar.Option) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.muted {
		return
	}
	if c.bar == nil || stage != c.stage {
		c.removeBar()
		c.stage = stage
		c.bar = progressbar.NewOptions64(total, append(options,
			progressbar.OptionSetWriter(c.cmd.ErrOrStderr()),
			progressbar.OptionSetDescription(shorten(stage, c.columns()-columnsBesideStage)),
			progressbar.OptionThrottle(200*time.Millisecond),
			progressbar.OptionClearOnFinish(),
			progressbar.OptionSetSpinnerChangeInterval(0),
		)...)
	}
	_ = c.bar.Set64(done)
}

// columnsBesideStage is the most that a bar takes, when it is squeezed, for its
// percentage, its sizes and its times.
const columnsBesideStage = 48

// columns returns the width of the terminal.
func (c *console) columns() int {
	const usualWidth = 80
	if f, ok := c.cmd.ErrOrStderr().(*os.File); ok {
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
			return width
		}
	}
	return usualWidth
}

// shorten cuts a stage's name, which may have a path in it, to so many columns. Of a
// bar that wraps, only the last line could be drawn over or cleared.
func shorten(stage string, columns int) string {
	const firstWide = '\u1100' // from here on, a character may take two columns
	used := 1                  // the room for the ellipsis
	for at, character := range stage {
		used++
		if character >= firstWide {
			used++
		}
		if used > columns {
			return stage[:at] + "…"
		}
	}
	return stage
}

// showStage draws the progress of a stage of a job.
func (c *console) showStage(stage string, done, total int) {
	const steps = 1000 // the bar has one more, so that it stays until the next stage
	c.show(stage, int64(done)*steps/int64(max(1, total)), steps+1, progressbar.OptionSetPredictTime(false))
}

// watch is a disk.Watcher.
func (c *console) watch(stage string, size int64) io.WriteCloser {
	return &byteCounter{console: c, stage: stage, size: size}
}

// A byteCounter draws the progress of reading a file.
type byteCounter struct {
	console    *console
	stage      string
	done, size int64
}

func (b *byteCounter) Write(p []byte) (int, error) {
	b.done += int64(len(p))
	b.console.show(b.stage, b.done, b.size, progressbar.OptionShowBytes(true))
	return len(p), nil
}

func (b *byteCounter) Close() error {
	b.console.clear()
	return nil
}

// stdout returns standard output. If results may show on the terminal, the first one
// ends all bars, which would be drawn among the lines. They may also get there through
// a pipe, as with “| head”. But a command that streams does most of its work while it
// writes, so a pipe leaves its bars on.
func (c *console) stdout(streams bool) io.Writer {
	out := c.cmd.OutOrStdout()
	mayShow := isTerminal(out) || !streams && !isRegularFile(out)
	if c.showsProgress && mayShow {
		return mutingWriter{c}
	}
	return out
}

type mutingWriter struct{ *console }

func (w mutingWriter) Write(p []byte) (int, error) {
	w.mu.Lock()
	w.removeBar()
	w.muted = true
	w.mu.Unlock() // a full pipe must not hold up the threads that report progress
	return w.cmd.OutOrStdout().Write(p)
}
