package experimenttab

import (
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/dataset"
	"phraselab/ui/internal/nav"
)

// Settings are the tab's own settings. Their JSON is part of links and workspace files.
type Settings struct {
	protocol.Setup
	Plan  recipe.Plan `json:"plan"`
	NIST  bool        `json:"nist"`  // the chart shows it, not BLEU
	Point string      `json:"point"` // the PointName of the open one; "" for the verdict's
	Typed *string     `json:"typed"` // nil for a sentence of the test set
}

// UsualSettings returns the settings that the tab starts with.
func UsualSettings() dataset.Checker {
	return &Settings{Setup: protocol.UsualSetup(), Plan: recipe.DefaultPlan()}
}

// SettingsIn returns the tab's settings among those of a corpus.
func SettingsIn(all *dataset.Settings) *Settings { return all.Own(nav.ExperimentTab).(*Settings) }

// Check implements dataset.Checker.
func (s *Settings) Check() error {
	if _, err := s.Plan.Steps(); err != nil {
		return err
	}
	return s.Setup.Check()
}

// try makes a change if the settings are then sound. If not, it returns why.
func (s *Settings) try(change func(*Settings)) error {
	changed := *s
	change(&changed)
	if err := changed.Check(); err != nil {
		return err
	}
	*s = changed
	return nil
}

// PointName names the point of a criterion at a level.
func PointName(by recipe.Criterion, level string) string { return string(by) + " " + level }
