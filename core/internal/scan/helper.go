package scan

import (
	"encoding/binary"
	"math"
	"slices"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/text"
)

// A table can be scored by helpers (package pool). A helper is sent the text of a batch, and sends
// its entries back. It declines a batch with anything to remark on, such as a malformed line. Read
// then scores that batch itself, so no error or notice has to travel.
//
// There are millions of entries, so these messages have a fixed layout, which is faster than gob.

// BatchDuty names the messages that a Helper answers.
const BatchDuty = "score a batch"

var littleEndian = binary.LittleEndian

// The places in a message's header. The text follows it.
const (
	scoresAt   = 0 // the number of scores that an entry should have
	isRulesAt  = 4
	headerSize = 5
)

// The places in the record of an entry.
const (
	lineAt       = 0 // in the batch, from 0
	startAt      = 4
	endAt        = 8
	bothAt       = 12
	sourceAt     = 16
	targetAt     = 20
	scoreAt      = 24
	sourceKeyAt  = 32
	untestableAt = 40
	recordSize   = 41
)

// batchErrand sends batches to helpers that have an index of the same corpus.
func batchErrand(ix *cooc.Index, needs Needs) pool.Errand[Batch] {
	var body []byte
	return pool.Errand[Batch]{
		Pace: pool.Short,
		Pack: func(b *Batch) (pool.Message, bool) {
			// The first batch is finished before any other is read, so that its visitor can tell from
			// the share that was read how large the table is.
			if b.Offset == 0 || ix == nil || needs.Values {
				return pool.Message{}, false
			}
			body = littleEndian.AppendUint32(body[:0], uint32(b.Shape.Scores))
			body = append(body, byteOf(b.Shape.Rules))
			body = append(body, b.Data...)
			return pool.Message{Duty: BatchDuty, Body: body}, true
		},
		Unpack: func(b *Batch, reply []byte) bool {
			if len(reply) == 0 {
				return false
			}
			b.reset()
			records := b.order.unpack(reply)
			b.unpackEntries(records, ix.Corpus.Len())
			return true
		},
	}
}

// A Helper scores the batches that another program reads, under Needs.Sources.
type Helper struct {
	scorer *scorer
	batch  Batch
}

// NewHelper returns a helper for tables of an index's corpus.
func NewHelper(ix *cooc.Index) *Helper {
	const skipBad = true // it makes no difference, since the batch is declined either way
	return &Helper{scorer: newScorer("", ix, skipBad, Needs{Sources: true})}
}

// Score answers a message. An empty reply declines it.
func (h *Helper) Score(body []byte) []byte {
	b := &h.batch
	b.Block = text.Block{Data: body[headerSize:], First: 1}
	b.Shape.Scores = int(littleEndian.Uint32(body[scoresAt:]))
	b.Shape.Rules = body[isRulesAt] != 0
	h.scorer.scoreBatch(b)
	if b.err != nil || len(b.skipped) > 0 || b.oddScores.Line != 0 {
		return nil
	}
	return b.appendEntries(b.order.pack())
}

func (b *Batch) appendEntries(dst []byte) []byte {
	start := len(dst)
	dst = append(dst, make([]byte, recordSize*len(b.Entries))...)
	for i := range b.Entries {
		e := &b.Entries[i]
		record := (*[recordSize]byte)(dst[start+recordSize*i:])
		littleEndian.PutUint32(record[lineAt:], uint32(e.Number-b.First))
		littleEndian.PutUint32(record[startAt:], uint32(e.Start))
		littleEndian.PutUint32(record[endAt:], uint32(e.End))
		littleEndian.PutUint32(record[bothAt:], uint32(e.Both))
		littleEndian.PutUint32(record[sourceAt:], uint32(e.Source))
		littleEndian.PutUint32(record[targetAt:], uint32(e.Target))
		littleEndian.PutUint64(record[scoreAt:], math.Float64bits(e.Score))
		littleEndian.PutUint64(record[sourceKeyAt:], e.SourceKey)
		record[untestableAt] = byteOf(e.Untestable)
	}
	return dst
}

// unpackEntries reads what appendEntries has written, for a corpus of n sentence pairs.
func (b *Batch) unpackEntries(records []byte, n int) {
	count := len(records) / recordSize
	b.Entries = slices.Grow(b.Entries, count)[:count]
	clear(b.Entries)
	for i := range b.Entries {
		e := &b.Entries[i]
		record := (*[recordSize]byte)(records[recordSize*i:])
		e.Number = b.First + int(littleEndian.Uint32(record[lineAt:]))
		e.Start = int(littleEndian.Uint32(record[startAt:]))
		e.End = int(littleEndian.Uint32(record[endAt:]))
		if record[untestableAt] != 0 {
			e.Untestable = true
			continue
		}
		e.Both = int(littleEndian.Uint32(record[bothAt:]))
		e.Source = int(littleEndian.Uint32(record[sourceAt:]))
		e.Target = int(littleEndian.Uint32(record[targetAt:]))
		e.N = n
		e.Score = math.Float64frombits(littleEndian.Uint64(record[scoreAt:]))
		e.SourceKey = littleEndian.Uint64(record[sourceKeyAt:])
	}
}

// pack writes whether the run is unsorted, and then each of its two keys after its length.
func (o *sourceOrder) pack() []byte {
	packed := []byte{byteOf(o.unsorted)}
	for _, key := range [][]byte{o.first, o.last} {
		packed = littleEndian.AppendUint32(packed, uint32(len(key)))
		packed = append(packed, key...)
	}
	return packed
}

// unpack reads what pack has written, and returns what follows.
func (o *sourceOrder) unpack(packed []byte) (rest []byte) {
	const lengthSize = 4
	o.unsorted = packed[0] != 0
	rest = packed[1:]
	for _, key := range []*[]byte{&o.first, &o.last} {
		end := lengthSize + littleEndian.Uint32(rest)
		*key = append((*key)[:0], rest[lengthSize:end]...)
		rest = rest[end:]
	}
	return rest
}

func byteOf(truth bool) byte {
	if truth {
		return 1
	}
	return 0
}
