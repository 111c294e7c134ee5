package lab

import (
	"encoding/binary"
	"io"
	"math"

	"phraselab/core/fisher"
	"phraselab/internal/core/prune"
	"phraselab/internal/message"
)

// scoresPart holds a dataset's columns as variable-length integers, in the
// format that docs/storage.md describes.
const scoresPart = "scores"

func (s *session) writeScores(w io.Writer) error {
	c := s.columns
	tested := c.Results[:len(c.Results)-1]
	buf := binary.AppendUvarint(make([]byte, 0, 2<<20), uint64(len(tested)))
	for _, r := range tested {
		for _, n := range [...]uint64{uint64(r.Both), uint64(r.Source), uint64(r.Target), math.Float64bits(r.Score)} {
			buf = binary.AppendUvarint(buf, n)
		}
	}
	var source, offset, line int64
	for i := range c.Result {
		buf = binary.AppendUvarint(buf, uint64(c.Result[i]))
		buf = binary.AppendVarint(buf, int64(c.Source[i])-source)
		buf = binary.AppendUvarint(buf, uint64(s.offsets[i]-offset))
		buf = binary.AppendUvarint(buf, uint64(int64(s.lines[i])-line))
		source, offset, line = int64(c.Source[i]), s.offsets[i], int64(s.lines[i])
		if len(buf) >= 1<<20 {
			if _, err := w.Write(buf); err != nil {
				return err
			}
			buf = buf[:0]
		}
	}
	_, err := w.Write(buf)
	return err
}

func (s *session) readScores(part Blob) error {
	data, err := readAll(part)
	if err != nil {
		return err
	}
	d, in := &s.dataset, varints{data: data}
	c := &prune.Columns{N: d.Sentences, Sources: d.Sources}
	for range in.below(len(data)) {
		t := fisher.Table{Both: in.below(c.N + 1), Source: in.below(c.N + 1), Target: in.below(c.N + 1), N: c.N}
		c.Results = append(c.Results, prune.Result{Table: t, Score: math.Float64frombits(in.next())})
	}
	c.Results = append(c.Results, prune.Result{Untestable: true})
	n := d.Report.Entries
	c.Result, c.Source, s.offsets, s.lines = make([]uint32, n), make([]uint32, n), make([]int64, n), make([]uint32, n)
	var source, offset, line int64
	for i := range n {
		c.Result[i] = uint32(in.below(len(c.Results)))
		source, offset, line = source+in.signed(), offset+int64(in.next()), line+int64(in.next())
		c.Source[i], s.offsets[i], s.lines[i] = uint32(source), offset, uint32(line)
		in.bad = in.bad || source < 0 || source > int64(c.Sources)
	}
	if in.bad || len(in.data) > 0 || offset >= s.parts[string(Table)].Size() {
		return message.Message{Problem: "The stored scores of “" + d.Name + "” are damaged", Remedy: "Delete the dataset, and drop its files again"}
	}
	s.columns = c
	return nil
}

// varints reads integers, and remembers if any was cut off or out of range.
type varints struct {
	data []byte
	bad  bool
}

func (v *varints) next() uint64 {
	x, n := binary.Uvarint(v.data)
	v.data, v.bad = v.data[max(n, 0):], v.bad || n <= 0
	return x
}

func (v *varints) signed() int64 {
	x := v.next()
	return int64(x>>1) ^ -int64(x&1)
}

func (v *varints) below(limit int) int {
	if x := v.next(); x < uint64(limit) {
		return int(x)
	}
	v.bad = true
	return 0
}
