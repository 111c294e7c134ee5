package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// A Runner gives a call its threads, and takes its progress. It cannot change a result.
type Runner = batch.Runner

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
			return settings, s.files()[0].message(0, "Choose "+recipe.JoinWords(possible, "or")+"; if the files were misjudged, choose the kind of input",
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

// Check returns an error for settings that would suit no files.
func Check(settings recipe.Comparison) error {
	if err := checkMetrics(settings.Metrics); err != nil {
		return err
	}
	return settings.Check()
}

func checkMetrics(names []string) error {
	var known, seen []string
	for _, m := range metric.All() {
		known = append(known, m.Name)
	}
	for _, name := range names {
		m, ok := metric.Find(name)
		if !ok {
			return recipe.CheckChoice("metric", name, known)
		}
		if slices.Contains(seen, m.Name) {
			return message.Message{Problem: "the metric " + name + " is named twice", Remedy: "Name it once"}
		}
		seen = append(seen, m.Name)
	}
	return nil
}

func metricNames(k Kind) []string {
	switch k {
	case Parses:
		return []string{metric.DependencyF}
	case Scores:
		return []string{metric.MeanOfScores}
	}
	return []string{metric.BLEU, metric.ChrF, metric.ChrFPlus, metric.TER, metric.NIST, metric.Length}
}

func describe(s Settings, name string) Measure {
	m, _ := metric.Find(name)
	if s.LowerIsBetter {
		m.Better = metric.Lower
	}
	return Measure{Metric: name, Label: m.Label, Better: m.Better, Decimals: m.Decimals}
}
