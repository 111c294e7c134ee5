package call

import (
	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/internal/protocol"
)

const useCommand = "Use the command line, which takes larger files: " +
	"phraselab prune -f SOURCE -e TARGET TABLE, or phraselab extract or compare"

// Limits keep the page within WebAssembly's 4 GB and a browser's storage.
// docs/files.md gives the measurements behind them. Tests lower them.
var Limits = struct {
	File    text.Limit // on a table, an alignment, or a corpus in one file
	Side    text.Limit // on one side of a corpus
	Output  text.Limit // on a file to compare
	Test    text.Limit // on a side of a test set to translate
	Archive int64      // in bytes: on a zip archive, which is held in memory, and on what it holds
	Job     job.Limits
}{
	File:    text.Limit{Bytes: 3e9, Remedy: useCommand},
	Side:    text.Limit{Bytes: 120e6, Remedy: useCommand},
	Output:  text.Limit{Bytes: 50e6, Remedy: useCommand},
	Test:    text.Limit{Bytes: 5e6, Remedy: protocol.UseSweepCommand},
	Archive: 250e6,
	Job: job.Limits{
		Extraction:     2.2e9,
		Model:          1.5e9,
		DecoderEntries: 0.5e9,
		Entries:        25_000_000,
		HeldEntries:    5_000_000,
		Remedy:         useCommand,
	},
}

func limitFor(role protocol.Role) text.Limit {
	switch role {
	case protocol.SourceRole, protocol.TargetRole:
		return Limits.Side
	case protocol.TestSourceRole, protocol.TestReferenceRole:
		return Limits.Test
	case protocol.ReferenceRole, protocol.OutputRole:
		return Limits.Output
	default:
		return Limits.File
	}
}
