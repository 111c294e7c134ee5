package dataset

import (
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// TestSetSettings are the settings of a test set that any tab may read and set.
type TestSetSettings struct {
	Compare  protocol.CompareSettings `json:"settings"`
	Metric   string                   `json:"metric"` // that the verdict and the closer looks go by
	Pair     [2]string                `json:"pair"`   // the baseline and the system of the closer looks
	Format   recipe.Format            `json:"format"`
	AllPairs bool                     `json:"allPairs"` // in the download
	Systems  int                      `json:"systems"`  // that the lesson on comparing imagines
	Lesson   LessonSettings           `json:"lesson,omitzero"`
}

// The limits of TestSetSettings.Systems.
const (
	FewestSystems = 2
	MostSystems   = 20
)

// UsualForTestSet returns the settings that a test set starts with.
func UsualForTestSet() *Settings {
	return &Settings{TestSet: &TestSetSettings{
		Compare: protocol.UsualCompareSettings(),
		Format:  recipe.FormatTSV,
		Systems: FewestSystems,
	}}
}

// Check implements Checker.
func (s *TestSetSettings) Check() error {
	if !within(FewestSystems, MostSystems, s.Systems) || !s.Lesson.inRange() {
		return errRange
	}
	if err := s.Compare.Check(); err != nil {
		return err
	}
	return s.Format.Check()
}
