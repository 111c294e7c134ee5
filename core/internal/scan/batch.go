package scan

import (
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// An Entry is a well-formed line of the table, with its counts and its score.
type Entry struct {
	report.EntryScore
	Number     int         // of its line in the file, from 1
	Start, End int         // of its line in the batch's data, without the line feed
	SourceKey  uint64      // a hash that stands for its source phrase
	Value      float64     // the one of the table's own scores that top-n ranks by
	Places     cooc.Places // of its phrases in the corpus, where they are known

	measure float64 // that a cut-off goes by, if a Stream takes it on the way
}

// A Batch is a block of the table's lines, with the entries among them.
type Batch struct {
	text.Block
	Entries []Entry
	// Shape is that of the start of the table.
	Shape table.Shape
	// Sorted says that the source phrases ascend, from the start of the table to the
	// end of this batch. Then none has come back after others. It means something
	// only under Needs.Sources.
	Sorted bool

	// Batches are scored in any order. So the scorer only notes what it finds, and
	// Read acts on that when the batch's turn has come.
	order     sourceOrder       // of this batch alone
	skipped   []message.Message // the malformed lines, under Options.SkipBad
	oddScores message.Message   // about the first entry with more or fewer scores than Shape says
	err       error             // what stopped the scorer
}

// Line returns the text of an entry.
func (b *Batch) Line(e *Entry) []byte { return b.Data[e.Start:e.End] }

// reset drops what the scorer found in the batch's last use, but keeps the memory.
func (b *Batch) reset() {
	b.Entries = b.Entries[:0]
	b.order.reset()
	b.skipped = b.skipped[:0]
	b.oddScores = message.Message{}
	b.err = nil
}
