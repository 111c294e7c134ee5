package job

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"

	"phraselab/core/internal/scan"
	"phraselab/internal/report"
)

// The scores of a stored table are kept, and sent to helpers, as variable-length integers.
// docs/storage.md describes the format.

// A ScoresOutline is what that format leaves out.
type ScoresOutline struct {
	Sentences, Sources int
	Summary            report.TableSummary
}

func (s *Scores) outline() ScoresOutline {
	return ScoresOutline{Sentences: s.N, Sources: s.Sources, Summary: s.Summary}
}

func (s *Scores) pack() []byte {
	const usualBytesPerEntry = 6
	packed := bytes.NewBuffer(make([]byte, 0, usualBytesPerEntry*s.Len()))
	_ = s.Store(packed) // writing to memory does not fail
	return packed.Bytes()
}

// A position is where an entry is. The format has only its change from the entry
// before, which mostly fits in a byte or two.
type position struct {
	source int64 // the number of its source phrase
	offset int64 // of its line in the table's text
	line   int64 // in the user's file
}

// Store writes the scores of a StoredFile.
func (s *Scores) Store(w io.Writer) error {
	const flushAt = 1 << 20
	buf := make([]byte, 0, 2*flushAt)

	tested := s.Distinct[:len(s.Distinct)-1] // the last is that of untestable entries
	buf = binary.AppendUvarint(buf, uint64(len(tested)))
	for _, result := range tested {
		buf = binary.AppendUvarint(buf, uint64(result.Both))
		buf = binary.AppendUvarint(buf, uint64(result.Source))
		buf = binary.AppendUvarint(buf, uint64(result.Target))
		buf = binary.AppendUvarint(buf, math.Float64bits(result.Score))
	}

	var before position
	for entry, result := range s.ScoreNumbers {
		now := position{
			source: int64(s.SourceNumbers[entry]),
			offset: s.Lines.Offsets[entry],
			line:   int64(s.Lines.Numbers[entry]),
		}
		buf = binary.AppendUvarint(buf, uint64(result))
		buf = binary.AppendVarint(buf, now.source-before.source)
		buf = binary.AppendUvarint(buf, uint64(now.offset-before.offset))
		buf = binary.AppendUvarint(buf, uint64(now.line-before.line))
		before = now

		if len(buf) >= flushAt {
			if _, err := w.Write(buf); err != nil {
				return err
			}
			buf = buf[:0]
		}
	}
	_, err := w.Write(buf)
	return err
}

// ReadScores reads what Store has written, and reports whether it is whole.
func ReadScores(data []byte, outline ScoresOutline, table StoredFile) (*Scores, bool) {
	in := varints{data: data}
	entries := outline.Summary.Entries
	columns := &scan.Columns{
		N:             outline.Sentences,
		Distinct:      readResults(&in, outline.Sentences),
		ScoreNumbers:  make([]uint32, entries),
		SourceNumbers: make([]uint32, entries),
		Sources:       outline.Sources,
	}
	lines := &Lines{File: table, Offsets: make([]int64, entries), Numbers: make([]uint32, entries)}

	var now position
	for entry := range entries {
		columns.ScoreNumbers[entry] = uint32(in.below(len(columns.Distinct)))
		now.source += in.signed()
		now.offset += int64(in.next())
		now.line += int64(in.next())
		if now.source < 0 || now.source > int64(columns.Sources) {
			in.bad = true
		}
		columns.SourceNumbers[entry] = uint32(now.source)
		lines.Offsets[entry] = now.offset
		lines.Numbers[entry] = uint32(now.line)
	}
	if in.bad || in.at < len(in.data) || now.offset >= table.Text().Size() {
		return nil, false
	}
	return &Scores{Columns: columns, Summary: outline.Summary, Lines: lines}, true
}

// readResults reads the distinct results of a corpus of n sentence pairs.
func readResults(in *varints, n int) []report.EntryScore {
	count := in.below(1 + len(in.data)/4) // each takes at least four bytes
	results := make([]report.EntryScore, 0, count+1)
	for range count {
		var result report.EntryScore
		result.N = n
		result.Both = in.below(n + 1)
		result.Source = in.below(n + 1)
		result.Target = in.below(n + 1)
		result.Score = math.Float64frombits(in.next())
		results = append(results, result)
	}
	return append(results, report.EntryScore{Untestable: true})
}

// varints reads integers, and remembers if any was cut off or out of range.
type varints struct {
	data []byte
	at   int
	bad  bool
}

// next is binary.Uvarint without the cost of slicing: seven bits to a byte, the lowest first, and the high bit
// of a byte says that another follows.
func (v *varints) next() uint64 {
	var value uint64
	for shift := 0; v.at < len(v.data) && shift < 64; shift += 7 {
		b := v.data[v.at]
		v.at++
		value |= uint64(b&0x7f) << (shift & 63)
		if b < 0x80 {
			return value
		}
	}
	v.bad = true
	return 0
}

// signed undoes the zigzag of binary.AppendVarint, whose lowest bit is the sign.
func (v *varints) signed() int64 {
	zigzag := v.next()
	return int64(zigzag>>1) ^ -int64(zigzag&1)
}

func (v *varints) below(limit int) int {
	value := v.next()
	if value >= uint64(limit) {
		v.bad = true
		return 0
	}
	return int(value)
}
