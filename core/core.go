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
// The zero value of every option is the command line's default. Where 0 is also a value
// that one might choose, the option is a pointer. Options that are strings take what
// the flag of the same meaning takes; docs/commands.md lists those.
//
// Later versions may add fields to any struct here, so name the fields when you write
// one down.
package core

import (
	"context"
	"errors"
	"sync"

	"phraselab/core/internal/disk"
	"phraselab/core/internal/job"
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

// errorOf returns an error of the engine as a Message, if it is or contains one.
func errorOf(err error) error {
	if explained, ok := errors.AsType[message.Explained](err); ok {
		return Message(explained.Explanation())
	}
	return err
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
	// this is not known. It is called from one goroutine at a time.
	Progress func(stage string, done, total int)
}

func (r Resources) open() (*disk.Disk, error) {
	if r.Threads < 0 {
		return nil, Message{Problem: "the number of threads is negative", Remedy: "Give 0 for one for each core"}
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

// A call is the environment of one function's work, and gathers its notices.
type call struct {
	*job.Env
	mu      sync.Mutex
	notices []message.Message
}

func (r Resources) begin(ctx context.Context, files *disk.Disk) *call {
	c := &call{Env: files.Env(ctx)}
	c.OnNotice = func(notice message.Message) {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.notices = append(c.notices, notice)
	}
	if r.Progress != nil {
		c.Progress = func(stage string, done, total int) error {
			c.mu.Lock()
			defer c.mu.Unlock()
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
