package ui

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"

	"phraselab/internal/core/compare"
	"phraselab/internal/core/entropy"
	"phraselab/internal/core/noise"
	"phraselab/internal/core/prune"
	"phraselab/internal/core/sweep"
	"phraselab/internal/lab"
)

// The settings in this file travel in links and workspace files as JSON, so
// their names are part of those formats.

// settings are the user's choices for one dataset.
type settings struct {
	Rule     prune.Rule     `json:"rule"`
	List     lab.EntryQuery `json:"list"`
	Focus    lab.Focus      `json:"focus"` // Entry is -1 when none is chosen
	Linear   bool           `json:"linear"`
	Download download       `json:"download"`

	ByLevel  bool          `json:"byLevel"` // prune by Level, not by Rule.Threshold
	Level    noise.Level   `json:"level"`
	Classes  noise.Classes `json:"classes"`
	Class    int           `json:"class"` // whose counts are plotted
	Null     noise.Null    `json:"null"`
	Seed     int           `json:"seed"`
	Shuffles int           `json:"shuffles"` // made, or asked for

	Given     int       `json:"given"` // the side whose flexibility is shown
	IdiomPage int       `json:"idiomPage"`
	Pair      [2]string `json:"pair"` // whose contexts are shown; empty for the first of the ranking

	Cells [4]int `json:"cells"` // of the first lesson's table; all 0 for an entry's own

	Rival      rivalSettings      `json:"rival"` // unless ByLevel
	Experiment experimentSettings `json:"experiment"`
}

type download struct {
	Removed     bool         `json:"removed"`
	Gzip        bool         `json:"gzip"`
	Flexibility bool         `json:"flexibility"`
	Extras      prune.Extras `json:"extras"`
}

const (
	mostShuffles = 1000
	mostInCell   = 100_000_000
)

func usualSettings() settings {
	return settings{
		Rule: prune.Rule{Threshold: prune.AboveAlpha}, Focus: lab.Focus{Entry: -1},
		Level: noise.Level{Value: 0.0015}, Null: noise.Sentences, Seed: 1,
		Rival: rivalSettings{Floor: entropy.DefaultFloor}, Experiment: experimentSettings{Setup: lab.UsualSetup(), Plan: sweep.DefaultPlan()},
	}
}

var errRange = errors.New("a setting is out of range")

// within reports whether all values are from 0 to most.
func within(most int, values ...int) bool {
	return slices.Min(values) >= 0 && slices.Max(values) <= most
}

// read takes settings from JSON if they are sound, and else changes nothing.
func (s *settings) read(data []byte) error {
	next := *s
	next.Experiment.Typed = nil // so that nothing is written through it
	if err := json.Unmarshal(data, &next); err != nil {
		return err
	}
	var badThreshold error
	next.Rule.Threshold, badThreshold = prune.ParseThreshold(string(next.Rule.Threshold))
	_, badClasses := next.Classes.For(true)
	if !within(1<<31, next.Rule.Top, next.Rule.Column, next.List.Page, next.Focus.Entry+1, next.Focus.Page, next.IdiomPage) || next.Seed < 0 ||
		!within(3, next.Focus.Cell, next.Class) || !within(1, next.Given) || !within(mostShuffles, next.Shuffles) || !within(mostInCell, next.Cells[:]...) ||
		!slices.Contains([]noise.Null{noise.Sentences, noise.Words, noise.Rebuild}, next.Null) {
		return errRange
	}
	if err := cmp.Or(badThreshold, badClasses, next.Level.Check(), next.Rival.check(), next.Experiment.check()); err != nil {
		return err
	}
	*s = next
	return nil
}

// comparisonSettings are the user's choices for one test set.
type comparisonSettings struct {
	Settings lab.CompareSettings `json:"settings"`
	Metric   string              `json:"metric"` // that the verdict and the closer looks go by
	Pair     [2]string           `json:"pair"`   // of systems, for the closer looks
	Format   compare.Format      `json:"format"`
	AllPairs bool                `json:"allPairs"` // in the download
	Systems  int                 `json:"systems"`  // that the lesson on comparing imagines
}

const mostSystems = 20

func usualComparison() comparisonSettings {
	return comparisonSettings{Settings: lab.UsualCompareSettings(), Format: compare.TSV, Systems: 2}
}

// read takes settings from JSON if they are sound, and else changes nothing.
func (s *comparisonSettings) read(data []byte) error {
	next := *s
	if err := json.Unmarshal(data, &next); err != nil {
		return err
	}
	if !within(mostSystems-2, next.Systems-2) {
		return errRange
	}
	if err := cmp.Or(next.Settings.Check(), next.Format.Check()); err != nil {
		return err
	}
	*s = next
	return nil
}
