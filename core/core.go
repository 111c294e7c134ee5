// Package core is PhraseLab for Go programs. It runs the same jobs as the command
// line and the page, and so gives the same entries and figures.
//
// [Open] returns a [Dataset], which is a parallel corpus with a phrase table. It can be
// pruned ([Dataset.Prune]), measured for chance ([Dataset.Noise]), given flexibility
// scores ([Dataset.Flexibility]), and tested in translation ([Dataset.Sweep]). [Compare]
// tests the outputs of translation systems.
//
// The packages below this one each have one paper's method as its plain definition:
// fisher, prune, noise, flexibility, metric and sigtest.
//
// # Options
//
// The zero value of an option is the command line's default, unless its comment gives
// another. Where 0 is also a value that one might choose, the option is a pointer. Options
// that are strings take what the flag of the same meaning takes; docs/commands.md lists those.
//
// Later versions may add fields to any struct here, so name the fields when you write
// one down. They may also reword messages, verdicts and the names of stages.
//
// # Errors
//
// A fault in a file or an option is a [Message]. The error of a context that has ended,
// and that of a writer, are returned as they are.
package core

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"sync"

	"phraselab/core/internal/align"
	"phraselab/core/internal/disk"
	"phraselab/core/internal/job"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
)

// A Message says what is wrong or unusual in a file or an option, and what to do about
// it. It is the error when work must stop, and among a result's notices when work goes on.
type Message struct {
	File    string // "" if it is about no one file
	Line    int    // from 1; 0 means the whole file
	Problem string
	Remedy  string // may be ""
}

// Error returns the message as "file, line 3: problem. Remedy."
func (m Message) Error() string { return message.Message(m).Error() }

func messagesOf(lists ...[]message.Message) []Message {
	var messages []Message
	for _, list := range lists {
		for _, m := range list {
			messages = append(messages, Message(m))
		}
	}
	return messages
}

// errorOf returns an error of the engine as a Message, if it is about the user's files or
// options. It adds the option that would let the work go on.
func errorOf(err error) error {
	if fault, ok := errors.AsType[job.BetaError](err); ok {
		return Message{Problem: fault.Error(), Remedy: "Choose other Betas"}
	}
	if fault, ok := errors.AsType[job.SystemsError](err); ok {
		return Message{
			Problem: "a file of " + strings.Join(fault.Runs, ",") + " holds several systems, so it cannot be one run",
			Remedy:  "Give it as a System of its own",
		}
	}
	explained, ok := errors.AsType[message.Explained](err)
	if !ok {
		return err
	}
	m := Message(explained.Explanation())
	switch {
	case errors.As(err, new(scan.BadLineError)), errors.As(err, new(align.BadLineError)):
		return m.withRemedy("To go on without such lines, set Options.SkipBadLines")
	case errors.As(err, new(job.StructureError)):
		return m.withRemedy("To read each line as a sentence all the same, set Options.AsText")
	case errors.As(err, new(scan.MismatchError)):
		return m.withRemedy("To go on all the same, set Options.AllowMissing")
	}
	return m
}

// withRemedy returns the message with one more sentence in its remedy.
func (m Message) withRemedy(sentence string) Message {
	if m.Remedy != "" {
		m.Remedy += ". "
	}
	m.Remedy += sentence
	return m
}

// Resources say how files are read, and what the work may use. No result depends on
// Threads or Gigabytes.
type Resources struct {
	// Encoding is that of files that are not UTF-8, such as "shift_jis". By default they
	// are read as windows-1252, with a notice. Compression is always detected.
	Encoding string
	// Threads is by default one for each core.
	Threads int
	// Gigabytes is the memory beyond which a job is refused. By default it is what is free.
	Gigabytes float64
	// Progress, if not nil, is told how far a long stage has come. A total of 0 means that
	// this is not known. A Dataset, or one call of Compare, calls it from one goroutine at
	// a time. It must not call the dataset's methods.
	Progress func(stage string, done, total int)
}

func (r Resources) open() (*disk.Disk, error) {
	if r.Threads < 0 {
		return nil, Message{Problem: "the number of threads is negative", Remedy: "Give 0 for one for each core"}
	}
	if r.Gigabytes < 0 || math.IsNaN(r.Gigabytes) {
		problem := fmt.Sprintf("a job cannot have %v gigabytes", r.Gigabytes)
		return nil, Message{Problem: problem, Remedy: "Give 0 for what is free"}
	}
	if err := text.CheckEncoding(r.Encoding); err != nil {
		return nil, err
	}
	return disk.New(disk.Options{
		Encoding:     r.Encoding,
		Gigabytes:    r.Gigabytes,
		Threads:      r.Threads,
		MemoryRemedy: "allow more with Resources.Gigabytes",
	}), nil
}

// serialized returns the resources with a Progress that any goroutine may call.
func (r Resources) serialized() Resources {
	tell := r.Progress
	if tell == nil {
		return r
	}
	var turn sync.Mutex
	r.Progress = func(stage string, done, total int) {
		turn.Lock()
		defer turn.Unlock()
		tell(stage, done, total)
	}
	return r
}

// watch is a disk.Watcher that tells Progress how many kilobytes of a file are read. Bytes
// could overflow an int of 32 bits.
func (r Resources) watch(stage string, size int64) io.WriteCloser {
	return &readCounter{progress: r.Progress, stage: stage, size: max(0, size)}
}

type readCounter struct {
	progress   func(stage string, done, total int)
	stage      string
	done, size int64
}

func (c *readCounter) Write(p []byte) (int, error) {
	kilobytes := func(bytes int64) int { return int((bytes + 999) / 1000) }
	c.done += int64(len(p))
	c.progress(c.stage, kilobytes(c.done), kilobytes(c.size))
	return len(p), nil
}

func (c *readCounter) Close() error { return nil }

// A call is the environment of one function's work, and gathers its notices.
type call struct {
	*job.Env
	mu      sync.Mutex
	notices []message.Message
}

// begin starts a call. The resources must be serialized.
func (r Resources) begin(ctx context.Context, files *disk.Disk) *call {
	c := &call{Env: files.Env(ctx)}
	c.OnNotice = func(notice message.Message) {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.notices = append(c.notices, notice)
	}
	if r.Progress != nil {
		c.Progress = func(stage string, done, total int) error {
			r.Progress(stage, done, total)
			return ctx.Err()
		}
	}
	return c
}

// valueOr returns what an option points to, or its default if it is nil.
func valueOr[T any](option *T, usual T) T {
	if option == nil {
		return usual
	}
	return *option
}
