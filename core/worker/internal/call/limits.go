package call

import (
	"fmt"

	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/internal/protocol"
)

const useCommand = "Use the command line, which takes larger files: " +
	"phraselab prune -f SOURCE -e TARGET TABLE, or phraselab extract or compare"

type limits struct {
	File    text.Limit // on a table, an alignment, or a corpus in one file
	Side    text.Limit // on one side of a corpus
	Output  text.Limit // on a file to compare
	Test    text.Limit // on a side of a test set to translate
	Archive int64      // in bytes: on a zip archive, which is held in memory, and on what it holds
	Job     job.Limits
}

// Limits keep the page within WebAssembly's 4 GB and a browser's storage.
// docs/files.md gives the measurements behind them. Tests lower them.
var Limits = limits{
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

// ampleMemory is that of a device on which Limits hold in full.
const ampleMemory = 8e9

// limitsOn returns the limits for a device. With less than ample memory, those on what is held in
// memory are lower in proportion.
func limitsOn(device protocol.Device) limits {
	l := Limits
	if device.Memory == 0 || device.Memory >= ampleMemory {
		return l
	}
	share := float64(device.Memory) / ampleMemory
	for _, bytes := range []*int64{
		&l.Side.Bytes, &l.Output.Bytes, &l.Archive, &l.Job.Extraction, &l.Job.Model, &l.Job.DecoderEntries,
	} {
		*bytes = int64(share * float64(*bytes))
	}
	l.Job.Entries = int(share * float64(l.Job.Entries))
	l.Job.HeldEntries = int(share * float64(l.Job.HeldEntries))
	l.Job.Foresee = true

	remedy := fmt.Sprintf("This device has only about %g GB of memory. ", float64(device.Memory)/1e9) +
		"Use a part of the data, or a larger computer, where the page and the command line take more"
	l.Side.Remedy = remedy
	l.Output.Remedy = remedy
	l.Job.Remedy = remedy
	return l
}

// on returns the limit on a file that has a role.
func (l limits) on(role protocol.Role) text.Limit {
	switch role {
	case protocol.SourceRole, protocol.TargetRole:
		return l.Side
	case protocol.TestSourceRole, protocol.TestReferenceRole:
		return l.Test
	case protocol.ReferenceRole, protocol.OutputRole:
		return l.Output
	default:
		return l.File
	}
}
