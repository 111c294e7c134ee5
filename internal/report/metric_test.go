package report_test

import (
	"testing"

	"phraselab/internal/report"
)

func TestSmallFiguresAreNotRoundedToZero(t *testing.T) {
	m := report.MetricInfo{Decimals: 2}
	got := report.FormatP(2.0/(1<<20)) + " " + m.FormatDifference(-0.0004) + " " + m.FormatDifference(0)
	if got != "0.000002 -0.0004 0.00" {
		t.Errorf("got %s", got)
	}
}
