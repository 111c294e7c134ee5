package decode

import (
	"context"

	"phraselab/internal/core/prune"
	"phraselab/internal/core/text"
	"phraselab/internal/message"
)

// Load reads a whole table, and holds what some sentences need of it.
func Load(
	ctx context.Context, r *text.Reader, opts prune.Options, sentences []Sentence, memory int64,
) (*Entries, prune.Report, error) {
	t := NewEntries(r.Name(), sentences, memory)
	summary, err := prune.Scan(ctx, r, nil, opts, prune.Needs{}, t.AddBatch)
	summary.Notices = append(summary.Notices, t.Notices()...)
	return t, summary, err
}

// AddBatch adds the next batch of a scan of the whole table.
func (t *Entries) AddBatch(b *prune.Batch) error {
	if b.Shape.Rules {
		return ErrRules(t.file)
	}
	for i := range b.Entries {
		e := &b.Entries[i]
		if err := t.Add(b.Line(e), t.scanned, e.Number); err != nil {
			return err
		}
		t.scanned++
	}
	return nil
}

// ErrRules refuses a hierarchical table.
func ErrRules(file string) error {
	return message.Message{
		File:    file,
		Problem: "the table has hierarchical rules, but the decoder takes only contiguous phrases",
		Remedy:  "Build a table of ordinary phrases, or translate with a chart decoder such as Moses'",
	}
}
