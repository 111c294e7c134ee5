package link

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// MostViews bounds a lecturer's lesson.
const MostViews = 50

// Words are what a lecturer adds to a view. They are plain text.
type Words struct {
	Title     string   `json:"title,omitempty"`
	Note      string   `json:"note,omitempty"`
	Questions []string `json:"questions,omitempty"`
}

// IsBare reports whether there are no words.
func (w Words) IsBare() bool { return w.Title == "" && w.Note == "" && len(w.Questions) == 0 }

// Views returns the state and those that follow it, each with its data.
func (s State) Views() []State {
	views := append([]State{s}, s.More...)
	for i := range views {
		views[i].More = nil
		if i > 0 && views[i].SameData {
			views[i].Data = views[i-1].Data
			views[i].SameData = false
		}
	}
	return views
}

// Join is the inverse of Views. There must be at least one.
func Join(views []State) State {
	first := views[0]
	for i, view := range views[1:] {
		if before := views[i]; view.Data != nil && reflect.DeepEqual(view.Data, before.Data) {
			view.Data = nil
			view.SameData = true
		}
		first.More = append(first.More, view)
	}
	return first
}

// LessonFile writes some views as a file.
func LessonFile(views []State) []byte {
	file := protocol.LessonFile[State]{Format: protocol.LessonFormat, Views: views}
	data, _ := json.MarshalIndent(file, "", "  ") // a state holds only what was JSON before
	return append(data, '\n')
}

// ReadLesson returns the views of a lesson file. They are checked when they are followed.
func ReadLesson(name string, data []byte) ([]State, error) {
	file, err := protocol.ReadLesson[State](name, data)
	return file.Views, err
}

// ForLesson returns the fragment of a link to some views.
func ForLesson(views []State) (string, error) {
	fragment := Encode(Join(views))
	if len(fragment) > MaxLength || len(views) > MostViews {
		return "", message.Message{
			Problem: fmt.Sprintf("A lesson holds at most %d views, and as much text as fits in a link", MostViews),
			Remedy:  "Split it, or host its data with “phraselab site --data”",
		}
	}
	return fragment, nil
}

var errTooManyViews = errors.New("it has too many views")
