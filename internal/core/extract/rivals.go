package extract

import (
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
	"phraselab/internal/report"
)

// Rivals is another name for Translations, which callers should use instead.
func (x *Extractor) Rivals(
	given int, phrase []corpus.Word, sentences []int, contexts int, progress parallel.Progress,
) ([]report.Usage, error) {
	return x.Translations(given, phrase, sentences, contexts, progress)
}
