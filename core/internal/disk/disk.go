// Package disk is the environment of jobs that run natively, for the command line
// and the Go API: files on disk or in pipes, temporary files, and the machine's
// memory and cores.
package disk

import (
	"bytes"
	"context"
	"io"
	"os"
	"runtime"
	"sync"

	"phraselab/core/internal/job"
	"phraselab/core/internal/parallel"
)

// Options say how files are read, and what jobs may use.
type Options struct {
	Encoding  string    // of files that are not UTF-8; "" for the default
	Gigabytes float64   // of memory; 0 for what is free
	Threads   int       // 0 for one for each core
	Stdin     io.Reader // that the path "-" stands for; if nil, that is an ordinary path
	// MemoryRemedy says how the user allows more memory.
	MemoryRemedy string
}

// A Disk opens the files of one command or dataset. Close it when the last is read.
type Disk struct {
	options Options
	// memory is measured once. Measuring again would count a job's own files against it.
	memory int64

	mu        sync.Mutex
	files     map[string]*File // by path
	temporary []*os.File
}

const (
	mostThreads   = 256
	mostGigabytes = 1e6
)

// New returns a disk of which nothing is open yet.
func New(options Options) *Disk {
	d := &Disk{options: options, files: map[string]*File{}}
	if options.Gigabytes > 0 {
		d.memory = int64(min(options.Gigabytes, mostGigabytes) * 1e9)
	} else {
		d.memory = freeMemory()
	}
	return d
}

// Env returns the environment of one call, which reports to nobody.
func (d *Disk) Env(ctx context.Context) *job.Env {
	threads := d.options.Threads
	if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	return &job.Env{
		Ctx:      ctx,
		Threads:  min(threads, mostThreads),
		Limits:   job.Limits{Extraction: d.memory, Model: d.memory, DecoderEntries: d.memory, TuningPool: d.memory},
		Progress: parallel.Silent(ctx),
		Scratch:  d.scratch,
		Disk:     spillFolder{disk: d},
	}
}

// File returns the file at a path, the same one each time. For "", which is how a
// flag or a field says that there is none, it returns nil.
func (d *Disk) File(path string) job.File {
	if path == "" {
		return nil
	}
	return d.file(path)
}

// Files is File for several paths. An empty one is a file that cannot be read.
func (d *Disk) Files(paths []string) []job.File {
	var files []job.File
	for _, path := range paths {
		files = append(files, d.file(path))
	}
	return files
}

// Watch has each read of the file at a path shown by a watcher.
func (d *Disk) Watch(path string, watch Watcher) { d.file(path).watch = watch }

func (d *Disk) file(path string) *File {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.files[path] == nil {
		d.files[path] = &File{disk: d, path: path}
	}
	return d.files[path]
}

// scratch keeps the sides of a corpus in memory, so that reading one file needs no
// room on any disk. They are far smaller than what the corpus is allowed.
func (d *Disk) scratch(kind job.ScratchKind) (job.Scratch, error) {
	if kind == job.ScratchSide {
		return &memoryScratch{}, nil
	}
	temporary, err := d.newTemporary()
	if err != nil {
		return nil, err
	}
	return &diskScratch{Writer: NamedWriter(os.TempDir(), temporary), disk: d, temporary: temporary}, nil
}

type memoryScratch struct{ bytes.Buffer }

func (s *memoryScratch) Finish(name string) job.File {
	return &job.MemoryFile{Label: name, Data: s.Bytes()}
}

type diskScratch struct {
	io.Writer
	disk      *Disk
	temporary *os.File
}

func (s *diskScratch) Finish(name string) job.File {
	return &File{disk: s.disk, path: name, copied: s.temporary, made: true}
}

func (d *Disk) newTemporary() (*os.File, error) {
	file, err := os.CreateTemp("", "phraselab-")
	if err != nil {
		return nil, temporaryError(err)
	}
	_ = os.Remove(file.Name()) // where an open file can be removed, nothing is left even after a kill
	d.mu.Lock()
	defer d.mu.Unlock()
	d.temporary = append(d.temporary, file)
	return file, nil
}

// Close removes the temporary files.
func (d *Disk) Close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, file := range d.temporary {
		_ = file.Close()           // its content is no longer wanted
		_ = os.Remove(file.Name()) // on most systems it is gone already
	}
	d.temporary = nil
}
