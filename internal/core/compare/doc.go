// Package compare compares translation systems: it reads their files, scores
// them, tests the differences, and words the result.
//
//	files, err := compare.ReadAll(ctx, reader, compare.ReadOptions{}) // for each file
//	set, err := compare.Prepare(ctx, references, systems)         // lines the files up
//	result, err := set.Compare(ctx, settings, runner)             // settings from Defaults
//	err = result.Write(w, compare.Markdown)
//
// Keep the Set. It remembers each segment's statistics, so a call with another
// test, seed, baseline or correction does not read the text again. For one Pair
// of systems, it answers three more questions:
//
//   - Differences: on which segments do they differ most?
//   - Calibrate: how often does each test find a difference where there is none?
//   - Power: how large a test set does it take to detect their difference?
//
// Settings and results are plain values without NaN or infinities, fit for gob
// and JSON. They are the same on any platform and any number of threads. Package
// metric has the metrics, and package sigtest the tests.
package compare
