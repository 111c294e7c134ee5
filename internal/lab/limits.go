package lab

import "phraselab/internal/core/text"

const pointToCommand = "Use the command line, which takes larger files: phraselab prune -f SOURCE -e TARGET TABLE, or phraselab extract or compare"

const pointToSweep = "The command line takes more: phraselab sweep"

// Limits keep the page within WebAssembly's 4 GB and a browser's storage.
// docs/files.md gives the measurements behind them.
var Limits = struct {
	text.Limit     // on a table, an alignment, or a corpus in one file
	Corpus, Output text.Limit
	Entries        int

	Test        text.Limit // on a side of a test set to translate
	HoldOut     int
	Stack       int
	Model, Held int64 // bytes for a language model, and for the entries that a test set can use
	Composed    int   // entries whose relative entropy is worked out
}{
	Limit:   text.Limit{Bytes: 3e9, Remedy: pointToCommand},
	Corpus:  text.Limit{Bytes: 120e6, Remedy: pointToCommand},
	Output:  text.Limit{Bytes: 50e6, Remedy: pointToCommand},
	Entries: 25_000_000,

	Test:     text.Limit{Bytes: 5e6, Remedy: pointToSweep},
	HoldOut:  20_000,
	Stack:    2000,
	Model:    1.5e9,
	Held:     0.5e9,
	Composed: 5_000_000,
}
