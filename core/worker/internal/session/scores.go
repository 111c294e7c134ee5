package session

import (
	"encoding/binary"
	"io"
	"math"

	"phraselab/core/fisher"
	"phraselab/core/internal/job"
	"phraselab/core/internal/scan"
	"phraselab/core/worker/internal/call"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
)

// scoresPart holds a dataset's scores as variable-length integers, in the format
// that docs/storage.md describes.
const scoresPart = "scores"

// A position is where an entry is. The part has only its change from the entry
// before, which mostly fits in a byte or two.
type position struct {
	source int64 // the number of its source phrase
	offset int64 // of its line in the table's part
	line   int64 // in the user's file
}

func writeScores(w io.Writer, scores *job.Scores) error {
	const flushAt = 1 << 20
	buf := make([]byte, 0, 2*flushAt)

	tested := scores.Distinct[:len(scores.Distinct)-1] // the last is that of untestable entries
	buf = binary.AppendUvarint(buf, uint64(len(tested)))
	for _, result := range tested {
		buf = binary.AppendUvarint(buf, uint64(result.Both))
		buf = binary.AppendUvarint(buf, uint64(result.Source))
		buf = binary.AppendUvarint(buf, uint64(result.Target))
		buf = binary.AppendUvarint(buf, math.Float64bits(result.Score))
	}

	var before position
	for entry, result := range scores.ScoreNumbers {
		now := position{
			source: int64(scores.SourceNumbers[entry]),
			offset: scores.Lines.Offsets[entry],
			line:   int64(scores.Lines.Numbers[entry]),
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

func readScores(part protocol.Blob, record *protocol.Dataset, table *call.File) (*job.Scores, error) {
	data, err := call.ReadAll(part)
	if err != nil {
		return nil, err
	}
	in := varints{data: data}
	entries := record.Report.Entries
	columns := &scan.Columns{
		N:             record.Sentences,
		Distinct:      readResults(&in, record.Sentences),
		ScoreNumbers:  make([]uint32, entries),
		SourceNumbers: make([]uint32, entries),
		Sources:       record.Sources,
	}
	lines := &job.Lines{File: table, Offsets: make([]int64, entries), Numbers: make([]uint32, entries)}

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
	if in.bad || len(in.data) > 0 || table == nil || now.offset >= table.Blob().Size() {
		return nil, message.Message{
			Problem: "The stored scores of “" + record.Name + "” are damaged",
			Remedy:  "Delete the dataset, and drop its files again",
		}
	}
	return &job.Scores{Columns: columns, Summary: record.Report, Lines: lines}, nil
}

// readResults reads the distinct results of a corpus of n sentence pairs.
func readResults(in *varints, n int) []report.EntryScore {
	var results []report.EntryScore
	for range in.below(len(in.data)) { // each takes several bytes
		counts := fisher.Table{N: n}
		counts.Both = in.below(n + 1)
		counts.Source = in.below(n + 1)
		counts.Target = in.below(n + 1)
		results = append(results, report.EntryScore{Table: counts, Score: math.Float64frombits(in.next())})
	}
	return append(results, report.EntryScore{Untestable: true})
}

// varints reads integers, and remembers if any was cut off or out of range.
type varints struct {
	data []byte
	bad  bool
}

func (v *varints) next() uint64 {
	value, size := binary.Uvarint(v.data)
	if size <= 0 {
		v.bad = true
		return 0
	}
	v.data = v.data[size:]
	return value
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
