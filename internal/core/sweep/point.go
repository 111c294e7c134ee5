package sweep

import (
	"cmp"
	"slices"

	"phraselab/internal/core/decode"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/prune"
	"phraselab/internal/message"
)

// A Point is the translation of a test set with one pruned table.
type Point struct {
	Step       Step
	Level      string
	Thresholds []prune.Threshold // under Noise, by class
	Entries    int
	Copied     int      // source words that had no entry
	Outputs    []string // by sentence
	Notices    []message.Message
}

// Name tells the point from others: “unpruned”, “p-value a+e”.
func (p *Point) Name() string {
	if p.Step.By == "" {
		return "unpruned"
	}
	return string(p.Step.By) + " " + p.Level
}

// Run prunes the table, and translates. The system's own table must have the
// same entries in the same places.
func (t *Table) Run(step Step, system decode.System, source []decode.Sentence, threads int, progress parallel.Progress) (Point, error) {
	cut, err := t.Cut(step)
	if err != nil {
		return Point{}, err
	}
	p := Point{Step: step, Level: cut.Level, Thresholds: cut.Thresholds, Entries: cut.Entries, Notices: cut.Notices}
	system.Keeps = cut.Keeps
	stage := "Translating with the table: " + p.Name()
	results, err := decode.New(system).Translate(source, decode.Request{Threads: threads, Progress: func(_ string, done, total int) error {
		return progress(stage, done, total)
	}})
	if err != nil {
		return Point{}, err
	}
	copies, words := decode.CopiedWords(results)
	if p.Outputs, p.Copied = decode.Texts(results), copies; step.By == "" {
		p.Notices = decode.Mismatch(copies, words)
	}
	return p, nil
}

// Arrange returns points criterion by criterion, the largest table first, and
// without those that came to the same level as another. The first point, which
// is that of the whole table, stays first.
func Arrange(points []Point) []Point {
	points = slices.Clone(points)
	rank := func(p Point) int { return slices.Index(prune.Criteria(), p.Step.By) }
	slices.SortStableFunc(points, func(a, b Point) int {
		return cmp.Or(rank(a)-rank(b), b.Entries-a.Entries, cmp.Compare(a.Level, b.Level))
	})
	return slices.CompactFunc(points, func(a, b Point) bool { return a.Name() == b.Name() })
}
