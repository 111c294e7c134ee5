package identify

import (
	"slices"

	"phraselab/core/internal/bitext"
	"phraselab/core/internal/job"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
)

// chooseParallel gives the last file that holds both sides its role, unless the sides
// also came as files of their own. It returns the texts that may still be sides.
func chooseParallel(texts []sample) []sample {
	if len(texts) == 2 && texts[0].mayBeSide() && texts[1].mayBeSide() {
		return texts
	}
	var candidate *protocol.File
	plainFiles := 0
	for _, s := range texts {
		if s.file.Layout == nil {
			plainFiles++
		} else {
			candidate = s.file
		}
	}
	if candidate == nil || plainFiles > 1 {
		return slices.DeleteFunc(texts, func(s sample) bool { return !s.mayBeSide() })
	}
	candidate.Role = protocol.ParallelRole
	return nil
}

// mayBeSide is true of plain text, and of a file that has nothing but tabs to show that it holds both
// sides. Two such files are sides, perhaps with tabs between their words.
func (s sample) mayBeSide() bool {
	return s.file.Layout == nil || len(s.block.Data) > 0 && bitext.FindStructure(s.file.Name, s.block) == nil
}

// RecoverLayout gives a file the layout under which it was split into sides that have some names.
func RecoverLayout(c *call.Call, f *protocol.File, content library.Content, sourceName, targetName string) {
	f.Layout = lookAt(c, *f, content).layout
	if f.Layout == nil {
		return
	}
	var source, target report.CorpusColumn
	for _, column := range f.Layout.Columns {
		switch job.SideName(column, f.Name) {
		case sourceName:
			source = column
		case targetName:
			target = column
		}
	}
	if source.ID != "" && target.ID != "" && (source != f.Layout.Source || target != f.Layout.Target) {
		f.Choice.Source = source.ID
		f.Choice.Target = target.ID
		f.Layout = lookAt(c, *f, content).layout
	}
}
