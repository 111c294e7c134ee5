package protocol

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// The methods for comparing systems.
var (
	SaveSet     = Method[SetRequest, Imported]{"save-set"}
	Compare     = Method[CompareRequest, Comparison]{"compare"}
	Differences = Method[PairRequest, report.Differences]{"differences"}
	Calibrate   = Method[PairRequest, report.Calibration]{"calibrate"}
	Power       = Method[PairRequest, report.Power]{"power"}
)

// CompareSettings are those of recipe.Comparison that the page offers.
type CompareSettings struct {
	// Metrics has commas between. Those that the files cannot have are skipped.
	Metrics       string               `json:"metrics"`
	Options       recipe.MetricOptions `json:"options"`
	Read          recipe.InputOptions  `json:"read"`
	LowerIsBetter bool                 `json:"lowerIsBetter"`
	Test          recipe.Test          `json:"test"`
	Trials        int                  `json:"trials"`
	Seed          int                  `json:"seed"`
	Alpha         float64              `json:"alpha"`
	Correction    recipe.Correction    `json:"correction"`
	// Baseline is a system's name. By default it is one with "base" in it, or the first.
	Baseline string `json:"baseline"`
}

// UsualCompareSettings returns the command line's defaults.
func UsualCompareSettings() CompareSettings {
	usual := recipe.DefaultComparison()
	return CompareSettings{
		Metrics:    "bleu,chrf",
		Options:    usual.MetricOptions,
		Test:       usual.Test,
		Trials:     usual.Trials,
		Seed:       int(usual.Seed),
		Alpha:      usual.Alpha,
		Correction: usual.Correction,
	}
}

// Check returns an error for settings that would suit no files.
func (c CompareSettings) Check() error {
	if err := c.Comparison().Check(); err != nil {
		return err
	}
	return c.Read.Check()
}

// Comparison returns those of the settings that do not depend on the files.
func (c CompareSettings) Comparison() recipe.Comparison {
	settings := recipe.DefaultComparison()
	settings.MetricOptions = c.Options
	settings.Test = c.Test
	settings.Trials = c.Trials
	settings.Seed = uint64(c.Seed)
	settings.Alpha = c.Alpha
	settings.Correction = c.Correction
	return settings
}

// A CompareRequest asks about a test set as it is at one revision.
type CompareRequest struct {
	Set      string
	Revision int
	Settings CompareSettings
	AllPairs bool
}

// A Comparison is a result, with the kind of the files.
type Comparison struct {
	report.Comparison
	Kind recipe.InputKind
}

// A PairRequest asks about two systems.
type PairRequest struct {
	CompareRequest
	Pair recipe.SystemPair
}
