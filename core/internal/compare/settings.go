package compare

import (
	"fmt"
	"slices"
	"strings"

	"phraselab/core/internal/scoring"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Check returns an error for settings that would suit no files.
func Check(settings recipe.Comparison) error {
	if err := scoring.CheckNames(settings.Metrics); err != nil {
		return err
	}
	return settings.Check()
}

// MetricsHelp names the metrics and their defaults, for the help text of a command.
func MetricsHelp() string {
	defaults := func(kind recipe.InputKind) string { return strings.Join(scoring.DefaultNames(kind), ",") }

	// A kind's only metric is named among the defaults, and there is nothing to choose.
	var choices []string
	for _, kind := range recipe.InputKinds() {
		if names := scoring.Names(kind); len(names) > 1 {
			choices = append(choices, names...)
		}
	}
	return fmt.Sprintf("%s (default: %s; %s for parses; %s for scores)", message.JoinWords(choices, "and"),
		defaults(recipe.TextInput), defaults(recipe.ParseInput), defaults(recipe.ScoreInput))
}

// resolve checks settings against the files, and fills in the default metrics.
func (s *Set) resolve(settings recipe.Comparison) (recipe.Comparison, error) {
	if err := Check(settings); err != nil {
		return settings, err
	}
	if err := s.checkSystem(settings.Baseline); err != nil {
		return settings, err
	}
	if err := s.checkGroups(settings); err != nil {
		return settings, err
	}

	settings.Metrics = slices.Clone(settings.Metrics) // a result keeps them
	if len(settings.Metrics) == 0 {
		settings.Metrics = scoring.DefaultNames(s.Kind())
	}
	offered := scoring.Names(s.Kind())
	for _, name := range settings.Metrics {
		if !slices.Contains(offered, strings.ToLower(name)) {
			return settings, message.Message{
				File:    s.lineup.Files()[0].Name,
				Problem: fmt.Sprintf("the metric %s does not apply to %s", name, s.Kind().Label()),
				Remedy: "Choose " + message.JoinWords(offered, "or") +
					"; if the files were misjudged, choose the kind of input",
			}
		}
	}

	if settings.LowerIsBetter && s.Kind() != recipe.ScoreInput {
		return settings, message.Message{
			Problem: "“lower is better” applies to per-segment scores only",
			Remedy:  "Turn it off; each metric has its own direction",
		}
	}
	return settings, nil
}

func (s *Set) checkSystem(index int) error {
	systems := len(s.lineup.Systems)
	if 0 <= index && index < systems {
		return nil
	}
	return message.Message{
		Problem: fmt.Sprintf("there is no system number %d", index+1),
		Remedy:  fmt.Sprintf("Choose one from 1 to %d", systems),
	}
}

// metricOf returns a metric that resolved settings name, and how their results describe it.
func metricOf(settings recipe.Comparison, name string) (scoring.Metric, report.MetricInfo) {
	metric, _ := scoring.Find(name)
	info := metric.Info()
	info.Metric = name
	if settings.LowerIsBetter {
		info.Better = report.LowerIsBetter
	}
	return metric, info
}
