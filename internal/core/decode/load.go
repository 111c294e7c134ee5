package decode

import (
	"context"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
)

// Load reads a whole table, and holds what some sentences need of it.
func Load(ctx context.Context, r *text.Reader, opts prune.Options, sentences []Sentence, memory int64) (*Entries, prune.Report, error) {
	t := NewEntries(r.Name(), sentences, memory)
	report, err := prune.Scan(ctx, r, nil, opts, prune.Needs{}, t.AddBatch)
	report.Notices = append(report.Notices, t.Notices()...)
	return t, report, err
}

// AddBatch adds the next batch of a scan of the whole table.
func (t *Entries) AddBatch(b *prune.Batch) error {
	if b.Shape.Rules {
		return ErrRules(t.file)
	}
	for i := range b.Entries {
		if err := t.Add(b.Line(&b.Entries[i]), t.scanned, b.Entries[i].Number); err != nil {
			return err
		}
		t.scanned++
	}
	return nil
}
