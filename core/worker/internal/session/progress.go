package session

import (
	"slices"
	"strings"

	"phraselab/core/worker/internal/call"
	"phraselab/internal/protocol"
)

// An importStage is a long stage of an import, with its usual part of the time.
type importStage struct {
	prefix  string // of its name
	percent float64
}

// The stages of an import, in their order. The figures are those of Europarl in Chromium, on two cores.
var (
	aligning = []importStage{{"Aligning words", 19}, {"Joining the two directions", 2}}
	building = []importStage{
		{"Extracting phrases", 18}, {"Counting the phrase pairs", 11}, {"Writing and scoring the table", 50},
	}
	scoring = []importStage{{"Scoring ", 100}}
)

// withJobProgress returns a call that also reports how far a whole import of some files has come.
func withJobProgress(c *call.Call, files []protocol.File) *call.Call {
	stages := slices.Concat(aligning, building)
	switch {
	case protocol.HasRole(files, protocol.TableRole):
		stages = scoring
	case protocol.HasRole(files, protocol.AlignmentRole):
		stages = building
	}

	reached := 0.0 // short stages in between leave it as it is
	own := *c
	own.Report = func(progress protocol.Progress) {
		reached = max(reached, shareOfWhole(stages, progress))
		progress.Job = protocol.JobProgress{Name: "import", Share: reached}
		c.Report(progress)
	}
	return &own
}

// shareOfWhole returns how far some stages have come, or 0 if the progress is of none of them.
func shareOfWhole(stages []importStage, progress protocol.Progress) float64 {
	var done, total float64
	for _, stage := range stages {
		if strings.HasPrefix(progress.Stage, stage.prefix) {
			done = total + stage.percent*max(0, progress.Share)
		}
		total += stage.percent
	}
	return done / total
}
