// Package job is the one pipeline behind the commands, the page's worker and the
// Go API. It alone knows the order of the stages:
//
//	corpus ─► alignment ─► table ─► scores ─► Noise, measures ─► a pruned table
//	   └────► hold-out ─► (the same stages, on the rest) ──────► a sweep
//
// A Dataset makes each stage when it is first needed, from the user's file if there
// is one and else from the stages before it, and remembers it. Each stage has a
// file here. Translating (translate.go) and comparing systems (compare.go) need no
// dataset.
//
// The package knows no file system and no browser. A front door says how its files
// are read (File), where slow results may be stored (Cache), and, for each call,
// what the work may use and whom it reports to (Env).
package job

import (
	"bufio"
	"bytes"
	"context"
	"io"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pile"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// An Env is the environment of one call.
type Env struct {
	Ctx     context.Context
	Threads int
	Limits  Limits
	// Pool, if not nil, has helpers that take the place of threads. Each answers through a Helper.
	Pool *pool.Pool
	// AsText has a structured file, such as HTML, read as sentences where those are due. It then
	// gets a notice in place of an error.
	AsText bool
	// Progress is told how far a stage has come, and stops it if Ctx has ended.
	Progress parallel.Progress
	// Scratch starts a file that lasts as long as the dataset.
	Scratch func(ScratchKind) (Scratch, error)
	// StoreTable, if not nil, returns a built table that takes its content from a reader when it is first read.
	StoreTable func(content io.Reader) StoredFile
	// Disk, if not nil, takes what a stage cannot hold in memory.
	Disk pile.Disk

	// OnNotice, if not nil, gets each notice of a stage as the stage is made.
	OnNotice func(message.Message)
	// OnLayout, if not nil, is told how a file with both sides of the corpus was read.
	OnLayout func(file string, layout report.CorpusLayout)
}

// Limits bound what a call may hold in memory.
type Limits struct {
	// In bytes: for extracting a table, for a language model, for the entries that
	// a test set can use, and for the translations that tuning gathers.
	Extraction, Model, DecoderEntries, TuningPool int64

	// In entries, or 0 for no limit: for a stored table, and for a table under a
	// cut-off that holds all of its entries.
	Entries, HeldEntries int
	// Remedy says what to do about a table with more than Entries.
	Remedy string
	// Foresee has work refused at its start if it seems to be well past a limit (foresight.go).
	Foresee bool
}

// A Scratch is a file that a job is writing.
type Scratch interface {
	io.Writer
	// Finish ends the writing, and gives the file its name.
	Finish(name string) File
}

// A ScratchKind tells the files that a job makes apart.
type ScratchKind int

// The kinds of scratch file.
const (
	ScratchSide  ScratchKind = iota // a side of a corpus that came in one file; smaller than that file
	ScratchTable                    // a table built from the corpus; it can be far larger than memory
)

// A File is a user's file, or one that Env.Scratch made.
type File interface {
	// Name is what messages call the file.
	Name() string
	// Read calls use with a reader at the start of the file. It sets the reader's limit.
	Read(env *Env, how Reading, use func(*text.Reader) error) error
	// CanReread reports whether Read can be called more than once.
	CanReread() bool
	// Keep makes that so. It must come before the first Read.
	Keep() error
}

// A Reading says why a file is read.
type Reading struct {
	Verb string // for progress: "Scoring"
	// Cost is the most bytes of memory that the job holds for each byte that it
	// reads. It is 0 if the file streams through.
	Cost int64
	// Archive, if not nil, gets a file that is a zip archive, which would otherwise be refused.
	Archive func(content io.Reader, encoding string, limit text.Limit) error
	// Inflater, if not nil, is a faster way to read the file if it is gzipped.
	Inflater *text.Inflater
}

// Open is the part of File.Read that all files share. It calls use with a reader of the content.
func (how Reading) Open(
	name string, content io.Reader, encoding string, limit text.Limit, use func(*text.Reader) error,
) error {
	if how.Archive != nil {
		buffered := bufio.NewReader(content)
		head, err := buffered.Peek(len(text.ZipMagic))
		if string(head) == text.ZipMagic {
			return how.Archive(buffered, encoding, limit)
		}
		content = buffered
		if err != nil { // Peek has used it up, and the reader of text is the one to word it
			content = io.MultiReader(bytes.NewReader(head), failedReader{err})
		}
	}
	r, err := text.OpenWith(how.Inflater, name, content, encoding)
	if err != nil {
		return err
	}
	r.SetLimit(limit)
	return use(r)
}

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }

// The costs of readings. docs/files.md gives the measurements behind them.
const (
	textCost      = 24  // of one file to compare
	sideCost      = 16  // of one side of a corpus
	bothSidesCost = 12  // of a corpus in one file, and of an alignment
	scoresCost    = 1   // of a table whose scores or measures are kept
	noiseCost     = 3   // of a table whose phrases Noise counts
	modelCost     = 1   // of a language model
	sentenceCost  = 100 // of sentences to translate
)

// read is File.Read for a use that returns a value.
func read[T any](env *Env, file File, how Reading, use func(*text.Reader) (T, error)) (T, error) {
	var value T
	err := file.Read(env, how, func(r *text.Reader) error {
		var err error
		value, err = use(r)
		return err
	})
	return value, err
}

// A MemoryFile is a File of UTF-8 text that is in memory.
type MemoryFile struct {
	Label string
	Data  []byte
}

// Name implements File.
func (f *MemoryFile) Name() string { return f.Label }

// Read implements File.
func (f *MemoryFile) Read(_ *Env, _ Reading, use func(*text.Reader) error) error {
	r, err := text.Open(f.Label, bytes.NewReader(f.Data), "utf-8")
	if err != nil {
		return err
	}
	return use(r)
}

// CanReread implements File.
func (f *MemoryFile) CanReread() bool { return true }

// Keep implements File.
func (f *MemoryFile) Keep() error { return nil }

func (env *Env) notify(notices ...message.Message) {
	if env.OnNotice == nil {
		return
	}
	for _, notice := range notices {
		env.OnNotice(notice)
	}
}

// Begin reports a stage whose length is not known.
func (env *Env) Begin(stage string) error { return env.Progress(stage, 0, 0) }

// runner returns the threads and the progress of a significance test.
func (env *Env) runner(stage string) batch.Runner {
	const steps = 1000
	return batch.Runner{
		Threads:  env.Threads,
		Pool:     env.Pool,
		Progress: func(share float64) { _ = env.Progress(stage, int(share*steps), steps) }, // tests watch Ctx themselves
	}
}

// Part returns the environment of one of so many equal parts of some work, counted
// from 0. Its progress is reported as that of the whole.
func (env *Env) Part(part, parts int) *Env {
	partial := *env
	partial.Progress = func(stage string, done, total int) error {
		return env.Progress(stage, part*total+done, parts*total)
	}
	return &partial
}
