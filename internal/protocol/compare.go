package protocol

import (
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// The methods for comparing systems.
var (
	SaveSet     = Method[SetRequest, Imported]{"save-set"}
	Tables      = Method[ReadRequest, []report.InputTable]{"tables"}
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
	Unit          recipe.Unit          `json:"unit,omitempty"`     // if the files name documents
	ByDomain      bool                 `json:"byDomain,omitempty"` // if they name domains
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
	settings.Unit = c.Unit
	settings.ByDomain = c.ByDomain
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

// A ReadRequest is all that decides how a test set is read.
type ReadRequest struct {
	Set      string
	Revision int
	Options  recipe.InputOptions
}

// Reading returns how the request's files are read.
func (r CompareRequest) Reading() ReadRequest {
	return ReadRequest{Set: r.Set, Revision: r.Revision, Options: r.Settings.Read}
}

// A Comparison is a result, with what the files offer.
type Comparison struct {
	report.Comparison
	Kind         recipe.InputKind
	Domains      int  // 0 if they are not known
	HasLeftovers bool // that could be removed
	HasColumns   bool // whose roles can be chosen
}

// A PairRequest asks about two systems.
type PairRequest struct {
	CompareRequest
	Pair recipe.SystemPair
}
