package enginetest

import (
	"errors"
	"sync"

	"phraselab/core/internal/pile"
)

// ErrDiskFull is what a Disk gives when a file would outgrow its Size.
var ErrDiskFull = errors.New("the disk is full")

// A Disk is a pile.Disk with one file, which is in memory.
type Disk struct {
	Size      int64 // the most bytes that it takes
	Announced int64 // what Free says

	mu      sync.Mutex
	content []byte
	open    bool
}

// Name implements pile.Disk.
func (*Disk) Name() string { return "the test's disk" }

// Free implements pile.Disk.
func (d *Disk) Free() int64 { return d.Announced }

// Create implements pile.Disk.
func (d *Disk) Create() (pile.File, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.open = true
	return d, nil
}

// State returns the most bytes that the file has had, and whether it is still open.
func (d *Disk) State() (size int, open bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return len(d.content), d.open
}

// WriteAt implements pile.File.
func (d *Disk) WriteAt(p []byte, offset int64) (int, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	end := offset + int64(len(p))
	if end > d.Size {
		return 0, ErrDiskFull
	}
	d.content = append(d.content, make([]byte, max(0, int(end)-len(d.content)))...)
	return copy(d.content[offset:], p), nil
}

// ReadAt implements pile.File.
func (d *Disk) ReadAt(p []byte, offset int64) (int, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return copy(p, d.content[offset:]), nil
}

// Close implements pile.File.
func (d *Disk) Close() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.open = false
	return nil
}
