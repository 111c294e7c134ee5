package identify

import (
	"strings"

	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// chooseParallel gives the last file that holds both sides its role, unless the sides
// also came as files of their own. It returns the texts that may still be sides.
func chooseParallel(texts []sample) []sample {
	if len(texts) == 2 && texts[0].mayBeTabbedWords() && texts[1].mayBeTabbedWords() {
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
		return texts
	}
	// Beside one plain file, what looks like columns is likelier the other side.
	hasColumns := candidate.Layout.Format == recipe.CSV || candidate.Layout.Format == recipe.TSV
	if plainFiles == 1 && hasColumns {
		return texts
	}
	candidate.Role = protocol.ParallelRole
	return nil
}

// mayBeTabbedWords reports whether a new file has nothing but tabs to show that it
// holds both sides. Two such files are sides with tabs between their words.
func (s sample) mayBeTabbedWords() bool {
	layout := s.file.Layout
	if s.earlier || layout == nil || layout.Format != recipe.TSV || layout.HeaderLine != 0 {
		return false
	}
	name := strings.ToLower(protocol.BaseName(s.file.Name))
	return !strings.HasSuffix(name, ".tsv") && !strings.HasSuffix(name, ".csv")
}
