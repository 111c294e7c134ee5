package decode

import (
	"context"

	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// Load reads a whole table, and holds what some sentences need of it.
func Load(
	ctx context.Context, r *text.Reader, opts scan.Options, sentences []Sentence, memory int64,
) (*Entries, report.TableSummary, error) {
	t := NewEntries(r.Name(), sentences, memory)
	summary, err := scan.Read(ctx, r, nil, opts, scan.Needs{}, t.AddBatch)
	summary.Notices = append(summary.Notices, t.Notices()...)
	return t, summary, err
}

// AddBatch adds the next batch of a scan of the whole table.
func (t *Entries) AddBatch(b *scan.Batch) error {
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
