package protocol

import (
	"bytes"
	"encoding/json"
	"errors"

	"phraselab/internal/message"
)

const (
	// LessonEnding ends the name of a lecturer's lesson.
	LessonEnding = ".phraselab-lesson.json"
	// LessonFormat is the version of such files.
	LessonFormat = 1
	// LessonKey is how such a file is known whatever its name.
	LessonKey = `"phraselabLesson"`
)

// A LessonFile is a sequence of views. Only the page knows all that a view has.
type LessonFile[View any] struct {
	Format int    `json:"phraselabLesson"`
	Views  []View `json:"views"`
}

// ReadLesson reads a lesson file, which has at least one view if there is no error.
func ReadLesson[View any](name string, data []byte) (LessonFile[View], error) {
	var file LessonFile[View]
	fault := message.Message{File: name, Remedy: "Download the lesson again from the Share panel, or ask for it again"}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	err := json.Unmarshal(data, &file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		fault.Line = 1 + bytes.Count(data[:syntax.Offset], []byte("\n"))
	}
	switch {
	case file.Format > LessonFormat:
		fault.Problem = "this lesson was made by a newer PhraseLab"
		fault.Remedy = "Open it on the site that made it"
	case err != nil:
		fault.Problem = "this lesson cannot be read (" + err.Error() + ")"
	case file.Format != LessonFormat || len(file.Views) == 0:
		fault.Problem = "this is not a lesson with views"
	default:
		return file, nil
	}
	return LessonFile[View]{}, fault
}

// A HostedLesson is a lesson file that a site offers.
type HostedLesson struct {
	Name    string          `json:"name"`
	Content json.RawMessage `json:"content"`
}
