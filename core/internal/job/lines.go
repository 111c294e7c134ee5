package job

import (
	"bytes"
	"io"
	"sort"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/scan"
	"phraselab/internal/message"
)

// A StoredFile is a File whose text can be read at any place, once the file has
// been read through. Scoring such a table also notes where its lines are, so that
// later work reads only those that it needs.
type StoredFile interface {
	File
	// Text returns the file as Read hands it out: decompressed, and in UTF-8.
	Text() Text
	// ShareRead returns how far the current Read has come, from 0 to 1.
	ShareRead() float64
}

// A Text can be read at any place.
type Text interface {
	io.ReaderAt
	Size() int64
}

// ReadRange reads a text from start up to end, into buf if that has room.
func ReadRange(text Text, buf []byte, start, end int64) ([]byte, error) {
	size := end - start
	if int64(cap(buf)) < size {
		buf = make([]byte, size)
	}
	n, err := text.ReadAt(buf[:size], start)
	if int64(n) == size {
		err = nil // a reader may report the end of the text along with its last bytes
	}
	return buf[:n], err
}

// Lines says where the entries of a stored table are.
type Lines struct {
	File    StoredFile
	Offsets []int64  // by entry: where its line starts in the file's text
	Numbers []uint32 // by entry: the number of its line in the user's file

	expected int // entries in all, if that is known beforehand
}

// add notes the entries of the next batch.
func (l *Lines) add(env *Env, b *scan.Batch, collector *scan.Collector) error {
	entries := len(l.Offsets) + len(b.Entries)
	if limit := env.Limits.Entries; limit > 0 && max(entries, l.expected) > limit {
		problem := "the table has more than " + message.Commas(limit) + " entries"
		return message.Message{File: l.File.Name(), Problem: problem, Remedy: env.Limits.Remedy}
	}
	if err := l.foreseeEntries(env, entries); err != nil {
		return err
	}
	if entries > cap(l.Offsets) {
		// Lists that grow step by step leave their old copies behind, and WebAssembly
		// never gives memory back. So make room for the whole table at once.
		room := l.forecast(env, entries)
		collector.Expect(room)
		l.Offsets = flat.WithRoom(l.Offsets, room)
		l.Numbers = flat.WithRoom(l.Numbers, room)
	}
	for i := range b.Entries {
		l.Offsets = append(l.Offsets, b.Offset+int64(b.Entries[i].Start))
		l.Numbers = append(l.Numbers, uint32(b.Entries[i].Number))
	}
	return nil
}

// forecast guesses, on the high side, how many entries the whole table has if the
// part read so far has so many.
func (l *Lines) forecast(env *Env, soFar int) int {
	if l.expected >= soFar {
		return l.expected
	}
	const margin, mostGrowth = 1.3, 1000
	growth := min(mostGrowth, margin/l.File.ShareRead())
	guess := max(soFar*5/4, int(float64(soFar)*growth))
	if env.Limits.Entries > 0 {
		return min(guess, env.Limits.Entries)
	}
	return guess
}

// Line returns the text of one entry.
func (l *Lines) Line(entry int) ([]byte, error) {
	data, err := ReadRange(l.File.Text(), nil, l.Offsets[entry], l.end(entry))
	return firstLine(data), err
}

// end returns an offset at or past the end of an entry's line.
func (l *Lines) end(entry int) int64 {
	if entry+1 < len(l.Offsets) {
		return l.Offsets[entry+1]
	}
	return l.File.Text().Size()
}

// firstLine cuts off the line feed, and any blank or malformed lines after it.
func firstLine(data []byte) []byte {
	line, _, _ := bytes.Cut(data, []byte{'\n'})
	return line
}

// EveryEntry has Each visit all entries.
func EveryEntry(int) bool { return true }

// Each calls visit with the text of each entry that is wanted, in order. The text
// is overwritten afterwards. Each read of a browser's storage is slow, so it reads
// large chunks, each from one wanted entry to another.
func (l *Lines) Each(env *Env, stage string, wanted func(int) bool, visit func(entry int, line []byte) error) error {
	var chunk []byte
	for first := 0; first < len(l.Offsets); first++ {
		if !wanted(first) {
			continue
		}
		if err := env.Progress(stage, first, len(l.Offsets)); err != nil {
			return err
		}
		last := l.lastOfChunk(first, wanted)
		start := l.Offsets[first]
		var err error
		if chunk, err = ReadRange(l.File.Text(), chunk, start, l.end(last)); err != nil {
			return err
		}
		for entry := first; entry <= last; entry++ {
			if !wanted(entry) {
				continue
			}
			if err := visit(entry, firstLine(chunk[l.Offsets[entry]-start:])); err != nil {
				return err
			}
		}
		first = last
	}
	return nil
}

// lastOfChunk returns the last wanted entry within a chunk's reach of the first,
// which is wanted itself.
func (l *Lines) lastOfChunk(first int, wanted func(int) bool) int {
	const chunkSize = 2 << 20
	later := len(l.Offsets) - 1 - first
	last := first + sort.Search(later, func(ahead int) bool { return l.end(first+ahead)-l.Offsets[first] >= chunkSize })
	for !wanted(last) {
		last--
	}
	return last
}
