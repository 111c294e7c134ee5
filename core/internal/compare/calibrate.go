package compare

import (
	"context"
	"fmt"
	"slices"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/resample"
	"phraselab/core/sigtest"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// Calibrate mixes the outputs of a pair at random into systems that are equivalent,
// and runs every test on them. By default it uses all segments; Study.Sizes may ask for fewer.
// If the unit is the document, whole documents are mixed, and the sizes count those.
func (s *Set) Calibrate(
	ctx context.Context, settings recipe.Comparison, pair recipe.SystemPair, run batch.Runner,
) (*report.Calibration, error) {
	p, err := s.measurePair(ctx, settings, pair, run)
	if err != nil {
		return nil, err
	}
	if err := checkStudyTrials(settings); err != nil {
		return nil, err
	}
	units := s.Len()
	if settings.Unit == recipe.DocumentUnit {
		units = s.Documents()
	}
	p.subject.Unit = settings.Unit
	sizes := studySizes(settings.Study, units)
	if err := recipe.CheckCount("the size of a test set for calibration", slices.Max(sizes), units); err != nil {
		return nil, err
	}
	p.keepFirstRuns()
	if differing := resample.Differing(p.baseline, p.system); differing <= resample.MostExact {
		p.note(message.Message{
			Problem: fmt.Sprintf("the outputs score differently on only %s, so there is little to mix",
				message.Count(differing, "segment", "segments")),
			Remedy: "Choose two systems that differ more",
		})
	}

	result := &report.Calibration{Subject: p.subject, Alpha: settings.Alpha, Experiments: settings.Study.Experiments}
	for i, size := range sizes {
		tester := p.studyTester(i, len(sizes))
		var byTest [][]float64
		if settings.Unit == recipe.DocumentUnit {
			byTest, err = tester.CalibrateByDocument(ctx, p.baseline[0], p.system[0], s.documents, size, result.Experiments)
		} else {
			byTest, err = tester.Calibrate(ctx, p.baseline[0], p.system[0], size, result.Experiments)
		}
		if err != nil {
			return nil, err
		}
		tests := recipe.CalibratedTests()
		for k, test := range tests {
			result.Rates = append(result.Rates, countFalseAlarms(test, size, byTest[k], settings.Alpha))
		}
		if settings.Unit == recipe.DocumentUnit {
			bySegment := countFalseAlarms(recipe.Randomization, size, byTest[len(tests)], settings.Alpha)
			bySegment.IgnoresDocuments = true
			result.Rates = append(result.Rates, bySegment)
		}
	}
	result.Signature = s.sign(p.settings)
	result.Verdict = result.Qualify(result.Summarize())
	return result, nil
}

// countFalseAlarms sums up the p-values that one test gave to equivalent systems.
func countFalseAlarms(test recipe.Test, size int, ps []float64, alpha float64) report.FalseAlarms {
	const bins = 20
	histogram := make([]int, bins)
	rejected := 0
	for _, p := range ps {
		if sigtest.Rejects(p, alpha) {
			rejected++
		}
		bin := int(float64(p*bins) - 1e-9) // a p on the border of two bins, such as 0.05, goes to the lower
		histogram[bin]++
	}
	rate := resample.RateOf(rejected, len(ps))

	// The rate of a fair test has the variance α(1 − α)/n. Two standard errors, squared, are four times that.
	excess := rate.Share - alpha
	tooOften := excess > 0 && excess*excess > 4*alpha*(1-alpha)/float64(len(ps))
	return report.FalseAlarms{Test: test, Segments: size, Rejected: rate, TooOften: tooOften, PValues: histogram}
}
