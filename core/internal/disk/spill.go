package disk

import (
	"os"

	"phraselab/core/internal/pile"
)

// A spillFolder is the folder for temporary files, as a pile.Disk.
type spillFolder struct{ disk *Disk }

// Name implements pile.Disk.
func (spillFolder) Name() string { return os.TempDir() }

// Free implements pile.Disk. If the system does not say, writing will show.
func (spillFolder) Free() int64 {
	const assumedSpace = 50e9
	if free, ok := freeSpace(os.TempDir()); ok {
		return free
	}
	return assumedSpace
}

// Create implements pile.Disk.
func (f spillFolder) Create() (pile.File, error) {
	file, err := f.disk.newTemporary()
	if err != nil {
		return nil, err
	}
	return spillFile{file}, nil
}

type spillFile struct{ *os.File }

func (f spillFile) WriteAt(p []byte, offset int64) (int, error) {
	count, err := f.File.WriteAt(p, offset)
	if err != nil {
		return count, temporaryError(err)
	}
	return count, nil
}

func (f spillFile) ReadAt(p []byte, offset int64) (int, error) {
	count, err := f.File.ReadAt(p, offset)
	if err != nil {
		return count, ReadError(os.TempDir(), err)
	}
	return count, nil
}

// temporaryError words a failure to write a temporary file.
func temporaryError(err error) error {
	const remedy = "This job needs temporary files there. Make room on that disk, or set TMPDIR to another folder"
	fault := fileError(os.TempDir(), "written", remedy, err)
	fault.Remedy = remedy
	return fault
}
