package share

import (
	"bytes"
	"strings"

	"phraselab/core/internal/job"
	"phraselab/internal/protocol"
)

// IsLesson reports whether a file is meant as a lecturer's lesson, by its name or by its start.
func IsLesson(name string, content protocol.Blob) bool {
	const startSize, largest = 64, 8 * protocol.InlineLimit
	start, _ := job.ReadRange(content, nil, 0, min(startSize, content.Size())) // what cannot be read is none
	isMarked := strings.HasSuffix(name, protocol.LessonEnding) || bytes.Contains(start, []byte(protocol.LessonKey))
	return isMarked && content.Size() <= largest
}
