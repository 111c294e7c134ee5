package recipe

// This file serves callers that have yet to ask the engine about metrics. It goes
// together with the file of the same name in package compare.

// Options gives the MetricOptions of a Comparison the field name that callers use.
type Options = MetricOptions

// Engine is filled in by package compare.
var Engine = struct {
	MetricNames  func(InputKind) []string
	CheckMetrics func(names []string) error
}{CheckMetrics: func([]string) error { return nil }}

// Metrics lists the metrics that such files can be scored with.
func (k InputKind) Metrics() []string { return Engine.MetricNames(k) }
