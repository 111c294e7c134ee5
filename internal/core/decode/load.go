package decode

import (
	"context"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
)

// Load reads a whole table, and holds what some sentences need of it.
func Load(ctx context.Context, r *text.Reader, opts prune.Options, sentences []Sentence) (*Table, prune.Report, error) {
	t, entries := NewTable(r.Name(), sentences), 0
	report, err := prune.Scan(ctx, r, nil, opts, prune.Needs{}, func(b *prune.Batch) error {
		if b.Shape.Rules {
			return ErrRules(r.Name())
		}
		for i := range b.Entries {
			if err := t.Add(b.Line(&b.Entries[i]), entries, b.Entries[i].Number); err != nil {
				return err
			}
			entries++
		}
		return nil
	})
	report.Notices = append(report.Notices, t.Notices()...)
	return t, report, err
}
