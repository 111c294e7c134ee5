package dataset

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
)

// Settings are the user's choices for one dataset.
//
// They are remembered, and travel in links and workspace files, as one JSON
// object. It has the shared settings at its top, and after them each tab's own
// under the tab's name. So all JSON names are part of released formats.
type Settings struct {
	// The shared settings. The one that does not suit the dataset is nil.
	Corpus  *CorpusSettings
	TestSet *TestSetSettings

	tabs []string           // that have their own, in the order written
	own  map[string]Checker // by tab
}

// A Checker is a pointer to a struct of settings.
type Checker interface {
	// Check returns an error if the settings, which came from outside, are unsound.
	Check() error
}

// Add includes a tab's own settings.
func (s *Settings) Add(tab string, own Checker) {
	if s.own == nil {
		s.own = map[string]Checker{}
	}
	s.tabs = append(s.tabs, tab)
	s.own[tab] = own
}

// Own returns what was added for a tab.
func (s *Settings) Own(tab string) Checker { return s.own[tab] }

func (s *Settings) shared() Checker {
	if s.Corpus != nil {
		return s.Corpus
	}
	return s.TestSet
}

// JSON returns the stored form.
func (s *Settings) JSON() string {
	object := strings.TrimSuffix(encode(s.shared()), "}")
	for _, tab := range s.tabs {
		object += "," + encode(tab) + ":" + encode(s.own[tab])
	}
	return object + "}"
}

func encode(value any) string {
	data, _ := json.Marshal(value) // settings have only strings, flags and finite numbers
	return string(data)
}

// Read takes settings from their stored form. Those that it lacks stay as they
// are. After an error, some may have changed, and s must not be used.
func (s *Settings) Read(data []byte) error {
	if err := ReadOwn(data, s.shared()); err != nil {
		return err
	}
	var members map[string]json.RawMessage
	if err := json.Unmarshal(data, &members); err != nil {
		return err
	}
	for _, tab := range s.tabs {
		member, ok := members[tab]
		if !ok {
			continue
		}
		if err := ReadOwn(member, s.own[tab]); err != nil {
			return err
		}
	}
	return nil
}

// ReadOwn reads one struct of settings, and checks it.
func ReadOwn(data []byte, into Checker) error {
	if err := json.Unmarshal(data, into); err != nil {
		return err
	}
	return into.Check()
}

// Lesson returns the settings that only lessons use.
func (s *Settings) Lesson() *LessonSettings {
	if s.Corpus != nil {
		return &s.Corpus.Lesson
	}
	return &s.TestSet.Lesson
}

// LessonSettings say how far a student has come in one lesson.
type LessonSettings struct {
	Hidden bool `json:"hidden,omitempty"` // the results wait for a prediction
	Runs   int  `json:"runs,omitempty"`   // of its simulation
	// In the lesson on phrase tables: which sentence pair, which of its phrase pairs, and what is
	// translated, or nil for that sentence.
	Story int     `json:"story,omitempty"`
	Pair  int     `json:"pair,omitempty"`
	Typed *string `json:"typed,omitempty"`
}

// MostRuns bounds LessonSettings.Runs.
const MostRuns = 20_000

func (s LessonSettings) inRange() bool { return within(0, MostRuns, s.Runs, s.Story, s.Pair) }

var errRange = errors.New("a setting is out of range")

// within reports whether all values are from least to most.
func within(least, most int, values ...int) bool {
	return least <= slices.Min(values) && slices.Max(values) <= most
}
