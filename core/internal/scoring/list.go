package scoring

import (
	"slices"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// metrics is the one list of metrics, in the order in which they are offered.
// Checks, help texts and the page's choices all come from it.
var metrics = []Metric{
	bleu,
	chrF,
	chrFPlusPlus,
	ter,
	nist,
	meteor,
	lengthRatio,
	dependencyF,
	meanScore,
}

// Find returns the metric of a name, in upper or lower case.
func Find(name string) (Metric, bool) {
	for _, m := range metrics {
		if strings.EqualFold(m.Name, name) {
			return m, true
		}
	}
	return Metric{}, false
}

// Offered describes the metrics that a kind of file can be scored with.
func Offered(kind recipe.InputKind) []report.OfferedMetric {
	var offered []report.OfferedMetric
	for _, m := range metrics {
		if m.Input == kind {
			offered = append(offered, report.OfferedMetric{MetricInfo: m.Info(), Default: m.Default})
		}
	}
	return offered
}

// Names returns the names of the metrics that a kind of file can be scored with.
func Names(kind recipe.InputKind) []string {
	return namesWhere(func(m Metric) bool { return m.Input == kind })
}

// DefaultNames returns the names of the metrics that a kind of file is scored with when none is chosen.
func DefaultNames(kind recipe.InputKind) []string {
	return namesWhere(func(m Metric) bool { return m.Input == kind && m.Default })
}

// TokenizingNames returns the names of the metrics that use a tokenizer.
func TokenizingNames() []string {
	return namesWhere(func(m Metric) bool { return m.Tokenizes })
}

func namesWhere(chosen func(Metric) bool) []string {
	var names []string
	for _, m := range metrics {
		if chosen(m) {
			names = append(names, m.Name)
		}
	}
	return names
}

// CheckNames returns an error if a name is not that of a metric, or if a metric is named twice.
func CheckNames(names []string) error {
	var seen []string
	for _, name := range names {
		m, ok := Find(name)
		if !ok {
			all := namesWhere(func(Metric) bool { return true })
			return recipe.CheckChoice("metric", name, all)
		}
		if slices.Contains(seen, m.Name) {
			return message.Message{Problem: "the metric " + name + " is named twice", Remedy: "Name it once"}
		}
		seen = append(seen, m.Name)
	}
	return nil
}
