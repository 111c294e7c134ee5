package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/core/sigtest"
	"phraselab/internal/message"
)

// A Runner gives a call its threads, and takes its progress. It cannot change a result.
type Runner = batch.Runner

// Settings are all that decides a result, besides the files. Start from Defaults.
type Settings struct {
	// Metrics are named as in package metric. None means BLEU and chrF for text,
	// and the only metric there is for other files.
	Metrics []string `json:"metrics"`
	metric.Options
	LowerIsBetter bool `json:"lower_is_better"` // said of users' own scores

	Test   sigtest.Test `json:"test"`
	Trials int          `json:"trials"`
	// Resamples are for the intervals. A bootstrap test uses its trials for them instead.
	Resamples  int     `json:"resamples"`
	Seed       uint64  `json:"seed"`
	Alpha      float64 `json:"alpha"`
	Confidence float64 `json:"confidence"`

	Baseline   int                `json:"baseline"` // the place of a system, from 0
	AllPairs   bool               `json:"all_pairs"`
	Correction sigtest.Correction `json:"correction"`

	Study Study `json:"study"` // for Calibrate and Power only
}

// A Study says how many experiments Calibrate and Power run.
type Study struct {
	Experiments int   `json:"experiments"` // for each size
	Trials      int   `json:"trials"`      // of each test in an experiment
	Sizes       []int `json:"sizes"`       // of test sets; none lets each call choose
}

// Limits on settings, which keep memory within what a browser has.
const (
	MostTrials   = 1_000_000
	LargestStudy = 1_000_000 // segments
)

// Defaults returns the settings that suit most comparisons.
func Defaults() Settings {
	return Settings{
		Options: metric.Options{Tokenizer: tokenize.V13a},
		Test:    sigtest.Randomization, Trials: 10_000, Resamples: 1000, Seed: 12345,
		Alpha: 0.05, Confidence: 0.95, Correction: sigtest.Holm,
		Study: Study{Experiments: 400, Trials: 499}, // with 499 trials, p can be exactly 0.05 or 0.01
	}
}

// Check returns an error for settings that would suit no files.
func (s Settings) Check() error {
	var known, seen []string
	for _, m := range metric.All() {
		known = append(known, m.Name)
	}
	for _, name := range s.Metrics {
		m, ok := metric.Find(name)
		if !ok {
			return oneOf("metric", name, known)
		}
		if slices.Contains(seen, m.Name) {
			return message.Message{Problem: "the metric " + name + " is named twice", Remedy: "Name it once"}
		}
		seen = append(seen, m.Name)
	}
	for _, size := range s.Study.Sizes {
		if err := within("a test set’s size", size, LargestStudy); err != nil {
			return err
		}
	}
	return cmp.Or(
		oneOf("tokenizer", s.Tokenizer, tokenize.Schemes()), oneOf("test", s.Test, sigtest.Tests()),
		oneOf("correction", s.Correction, sigtest.Corrections()),
		within("the number of trials", s.Trials, MostTrials), within("the number of resamples", s.Resamples, MostTrials),
		within("the number of experiments", s.Study.Experiments, MostTrials),
		within("the number of trials in an experiment", s.Study.Trials, MostTrials),
		isShare("alpha", s.Alpha, "0.05"), isShare("the confidence", s.Confidence, "0.95"))
}

func within(what string, n, most int) error {
	if 1 <= n && n <= most {
		return nil
	}
	return message.Message{Problem: fmt.Sprintf("%s cannot be %s", what, message.Commas(n)), Remedy: "Choose a number from 1 to " + message.Commas(most)}
}

func isShare(what string, x float64, example string) error {
	if 0 < x && x < 1 {
		return nil
	}
	return message.Message{Problem: fmt.Sprintf("%s cannot be %v", what, x), Remedy: "Choose a number between 0 and 1, such as " + example}
}

// resolve checks settings against the files, and fills in the metrics.
func (s *Set) resolve(settings Settings) (Settings, error) {
	if err := cmp.Or(settings.Check(), s.checkSystem(settings.Baseline)); err != nil {
		return settings, err
	}
	possible := s.kind.Metrics()
	if settings.Metrics = slices.Clone(settings.Metrics); len(settings.Metrics) == 0 {
		settings.Metrics = possible[:min(2, len(possible))]
	}
	for _, name := range settings.Metrics {
		if !slices.Contains(possible, strings.ToLower(name)) {
			return settings, s.files()[0].message(0, "Choose "+list(possible, "or")+"; if the files were misjudged, choose the kind of input",
				"the metric %s does not apply to %s", name, s.kind.Label())
		}
	}
	if settings.LowerIsBetter && s.kind != Scores {
		return settings, message.Message{Problem: "“lower is better” applies to per-segment scores only", Remedy: "Turn it off; each metric has its own direction"}
	}
	return settings, nil
}

func (s *Set) checkSystem(place int) error {
	if 0 <= place && place < len(s.systems) {
		return nil
	}
	return message.Message{Problem: fmt.Sprintf("there is no system number %d", place+1), Remedy: fmt.Sprintf("Choose one from 1 to %d", len(s.systems))}
}

// A Measure is a metric as results name it.
type Measure struct {
	Metric   string           `json:"metric"` // as the settings spell it
	Label    string           `json:"label"`
	Better   metric.Direction `json:"better"`
	Decimals int              `json:"decimals"`
}

func (s Settings) measure(name string) Measure {
	m, _ := metric.Find(name)
	if s.LowerIsBetter {
		m.Better = metric.Lower
	}
	return Measure{name, m.Label, m.Better, m.Decimals}
}

// gain turns a difference into one that is positive if it is for the better.
// Where neither direction is better, higher counts as a win.
func (m Measure) gain(difference float64) float64 {
	if m.Better == metric.Lower {
		return -difference
	}
	return difference
}
