package pile

import (
	"encoding/binary"
	"errors"
	"io"
	"sync"

	"phraselab/core/internal/flat"
)

// A Disk has room for what does not fit in memory.
type Disk interface {
	// Name is what messages call the place.
	Name() string
	// Free returns about how many bytes it can take.
	Free() int64
	// Create returns a new file, whose errors are worded for the user. Closing it removes it.
	Create() (File, error)
}

// A File is a temporary file.
type File interface {
	io.ReaderAt
	io.WriterAt
	io.Closer
}

// ErrFull says that a store without a disk has used up its memory.
var ErrFull = errors.New("the records do not fit in memory")

const (
	numberSize = 8 // bytes

	// The sizes of a chunk, in numbers.
	shortestChunk = 32
	longestChunk  = 2048
)

// A Store has the chunks of some piles. Close it when they are no longer needed.
type Store struct {
	chunkLength int
	disk        Disk

	mu     sync.Mutex
	room   int        // for so many more full chunks in memory
	spare  [][]uint64 // memory that was released
	arena  flat.Arena[uint64]
	file   File    // nil until memory is full
	size   int64   // of that file
	holes  []int64 // places in it that were released
	buffer []byte  // of a chunk that is being written
}

// A chunk is in memory or in the file.
type chunk struct {
	numbers []uint64 // nil if it is in the file
	offset  int64
}

// NewStore returns a store that holds about so many bytes in memory, for up to so many piles. The
// disk may be nil.
func NewStore(memory int64, piles int, disk Disk) *Store {
	// Each pile has an open chunk. Together those get at most a quarter of the memory.
	numbers := memory / numberSize
	length := max(shortestChunk, min(longestChunk, numbers/4/int64(piles)))
	return &Store{chunkLength: int(length), disk: disk, room: max(0, int(numbers/length)-piles)}
}

// Close removes the temporary file, if there is one.
func (s *Store) Close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.file != nil {
		_ = s.file.Close() // its content is no longer wanted
	}
}

// newChunk returns an empty list with room for one chunk.
func (s *Store) newChunk() []uint64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	if last := len(s.spare) - 1; last >= 0 {
		numbers := s.spare[last]
		s.spare = s.spare[:last]
		return numbers[:0]
	}
	return s.arena.Take(s.chunkLength)[:0]
}

// keep takes over a chunk that has become full.
func (s *Store) keep(numbers []uint64) (chunk, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.room > 0 {
		s.room--
		return chunk{numbers: numbers}, nil
	}
	offset, err := s.spill(numbers)
	s.spare = append(s.spare, numbers)
	return chunk{offset: offset}, err
}

// spill writes a chunk to the file, and returns where.
func (s *Store) spill(numbers []uint64) (offset int64, err error) {
	if s.disk == nil {
		return 0, ErrFull
	}
	if s.file == nil {
		if s.file, err = s.disk.Create(); err != nil {
			return 0, err
		}
	}
	s.buffer = s.buffer[:0]
	for _, number := range numbers {
		s.buffer = binary.LittleEndian.AppendUint64(s.buffer, number)
	}
	if last := len(s.holes) - 1; last >= 0 {
		offset = s.holes[last]
		s.holes = s.holes[:last]
	} else {
		offset = s.size
		s.size += int64(len(s.buffer))
	}
	_, err = s.file.WriteAt(s.buffer, offset)
	return offset, err
}

// readBuffers spares each read its own memory.
var readBuffers = sync.Pool{New: func() any { return new([longestChunk * numberSize]byte) }}

// read appends the numbers of a chunk.
func (s *Store) read(dst []uint64, c chunk) ([]uint64, error) {
	if c.numbers != nil {
		return append(dst, c.numbers...), nil
	}
	buffer, _ := readBuffers.Get().(*[longestChunk * numberSize]byte)
	defer readBuffers.Put(buffer)
	content := buffer[:s.chunkLength*numberSize]
	if _, err := s.file.ReadAt(content, c.offset); err != nil {
		return dst, err
	}
	for ; len(content) > 0; content = content[numberSize:] {
		dst = append(dst, binary.LittleEndian.Uint64(content))
	}
	return dst, nil
}

// release takes back the chunks of a pile.
func (s *Store) release(full []chunk, open []uint64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, c := range full {
		if c.numbers == nil {
			s.holes = append(s.holes, c.offset)
		} else {
			s.spare = append(s.spare, c.numbers)
			s.room++
		}
	}
	if open != nil {
		s.spare = append(s.spare, open)
	}
}
