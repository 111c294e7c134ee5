package lab

import "phraselab/internal/core/text"

const pointToCommand = "Use the command line, which takes larger files: phraselab prune -f SOURCE -e TARGET TABLE, or phraselab extract or compare"

// Limits keep the page within WebAssembly's 4 GB and a browser's storage.
// docs/files.md gives the measurements behind them.
var Limits = struct {
	text.Limit     // on a table, an alignment, or a corpus in one file
	Corpus, Output text.Limit
	Entries        int
}{
	Limit:   text.Limit{Bytes: 3e9, Remedy: pointToCommand},
	Corpus:  text.Limit{Bytes: 120e6, Remedy: pointToCommand},
	Output:  text.Limit{Bytes: 50e6, Remedy: pointToCommand},
	Entries: 25_000_000,
}
