package extract

import (
	"context"

	"phraselab/core/internal/align"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/table"
	"phraselab/core/internal/text"
	"phraselab/internal/recipe"
)

// A Likeness works out the settings under which a table's entries would be
// extracted. The zero value has seen no entry.
type Likeness struct {
	rules bool
	// The most that an entry has had. Cepts count only in entries with gaps.
	length, cepts, gaps int
	finder              align.CeptFinder
}

// Cover widens the settings to take in an entry.
func (l *Likeness) Cover(e *table.Entry) {
	l.rules = e.Rules
	if l.rules {
		return // a rule does not show how long its nonterminals were
	}
	sourceWords, sourceGaps := e.Source().Size()
	targetWords, targetGaps := e.Target().Size()
	l.length = max(l.length, sourceWords+sourceGaps, targetWords+targetGaps)
	if gaps := max(sourceGaps, targetGaps); gaps > 0 {
		l.gaps = max(l.gaps, gaps)
		l.cepts = max(l.cepts, l.finder.Count(e), 1)
	}
}

// Settings returns the narrowest settings that cover the entries so far.
func (l *Likeness) Settings() recipe.Extraction {
	if l.rules {
		return recipe.Extraction{Kind: recipe.Rules}
	}
	s := recipe.Extraction{Kind: recipe.Phrases, MaxLength: min(l.length, recipe.MaxPhraseLength)}
	if l.gaps > 0 {
		s.Kind = recipe.Gappy
		s.Cepts = min(l.cepts, recipe.MaxCepts)
		s.Gaps = min(l.gaps, recipe.MaxGaps)
	}
	return s
}

// SettingsLike reads a table, and returns the settings that cover its entries.
func SettingsLike(ctx context.Context, r *text.Reader, opts scan.Options) (recipe.Extraction, error) {
	var l Likeness
	var e table.Entry
	_, err := scan.Read(ctx, r, nil, opts, scan.Needs{}, func(b *scan.Batch) error {
		e.Rules = b.Shape.Rules
		for i := range b.Entries {
			_, _ = e.Parse(b.Line(&b.Entries[i])) // the scan has checked it
			l.Cover(&e)
		}
		return nil
	})
	return l.Settings(), err
}
