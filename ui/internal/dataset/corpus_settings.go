package dataset

import (
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// CorpusSettings are the settings of a corpus that any of its tabs may read and set.
type CorpusSettings struct {
	Rule     recipe.Rule         `json:"rule"`
	List     protocol.EntryQuery `json:"list"`
	Focus    protocol.Focus      `json:"focus"`  // of the inspector; its Entry may be NoEntry
	Linear   bool                `json:"linear"` // the scale of the hypergeometric chart
	Download DownloadSettings    `json:"download"`

	ByLevel  bool              `json:"byLevel"` // prune by Level, not by Rule.Threshold
	Level    recipe.NoiseLevel `json:"level"`
	Classes  recipe.Classes    `json:"classes"`
	Class    int               `json:"class"` // whose counts are plotted
	Null     recipe.Null       `json:"null"`
	Seed     int               `json:"seed"`
	Shuffles int               `json:"shuffles"` // made, or asked for

	Given     int       `json:"given"` // the side whose flexibility is shown
	IdiomPage int       `json:"idiomPage"`
	Pair      [2]string `json:"pair"` // whose contexts are shown; empty for the first of the ranking

	Cells [4]int `json:"cells"` // of a lesson's 2×2 table; all 0 for an entry's own

	Cutoff CutoffSettings `json:"rival"` // unless ByLevel

	Glossary GlossarySettings `json:"glossary,omitzero"`
	Lesson   LessonSettings   `json:"lesson,omitzero"`
}

// DownloadSettings say what goes in a downloaded table.
type DownloadSettings struct {
	Removed     bool          `json:"removed"`
	Gzip        bool          `json:"gzip"`
	Flexibility bool          `json:"flexibility"`
	Extras      recipe.Extras `json:"extras"`
}

// CutoffSettings prune by a cut-off, in place of a threshold.
type CutoffSettings struct {
	By    recipe.Criterion `json:"by"`    // "" for none
	Level string           `json:"level"` // as it was typed
	Floor float64          `json:"floor"`
}

// NoEntry is the entry of a focus while the user has chosen none.
const NoEntry = -1

// The limits of settings.
const (
	MostShuffles = 1000
	MostInCell   = 100_000_000

	mostIndex = 1 << 31 // of an entry, a page or a column
)

// UsualForCorpus returns the settings that a corpus starts with.
func UsualForCorpus(d *protocol.Dataset) *Settings {
	rule := recipe.Rule{Threshold: recipe.AboveAlpha}
	rule.Column = recipe.RankingColumn(d.Report.Scores)
	return &Settings{Corpus: &CorpusSettings{
		Rule:   rule,
		Focus:  protocol.Focus{Entry: NoEntry},
		Level:  recipe.NoiseLevel{Value: 0.0015},
		Null:   recipe.SentencesNull,
		Seed:   1,
		Cutoff: CutoffSettings{Floor: recipe.DefaultEntropyFloor},
	}}
}

// Check implements Checker. It also puts the threshold in its usual spelling.
func (s *CorpusSettings) Check() error {
	if !s.inRange() {
		return errRange
	}
	threshold, err := recipe.ParseThreshold(string(s.Rule.Threshold))
	if err != nil {
		return err
	}
	s.Rule.Threshold = threshold
	if err := s.Classes.Check(); err != nil {
		return err
	}
	if err := s.Level.Check(); err != nil {
		return err
	}
	return s.Cutoff.check()
}

func (s *CorpusSettings) inRange() bool {
	return within(0, mostIndex, s.Rule.Top, s.Rule.Column, s.List.Page, s.Focus.Page, s.IdiomPage) &&
		within(NoEntry, mostIndex-1, s.Focus.Entry) &&
		within(0, len(s.Cells)-1, s.Focus.Cell) &&
		within(0, recipe.MaxClasses-1, s.Class) &&
		within(recipe.SourceSide, recipe.TargetSide, s.Given) &&
		within(0, MostShuffles, s.Shuffles) &&
		within(0, MostInCell, s.Cells[:]...) &&
		s.Lesson.inRange() && s.Glossary.inRange() &&
		s.Seed >= 0 &&
		s.Null.IsSimulated()
}

func (s CutoffSettings) check() error {
	if s.By != "" {
		if !s.By.IsCutoff() {
			return errRange
		}
		if _, err := recipe.ParseLevel(s.Level); err != nil {
			return err
		}
	}
	return recipe.CheckFloor(s.Floor)
}
