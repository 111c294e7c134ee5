package browse

import (
	"slices"

	"phraselab/core/internal/align"
	"phraselab/core/internal/cooc"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/table"
	"phraselab/internal/protocol"
	"phraselab/internal/report"
)

// gridOf returns the alignment of a sentence pair around an entry's phrases, which
// go by side.
func gridOf(
	c *corpus.Corpus, links *align.Alignment, sentence int, entry *table.Entry, phrases [2][]corpus.Word,
) *protocol.Grid {
	grid := &protocol.Grid{}
	var like extract.Likeness
	like.Cover(entry)
	extract.NewExtractor(c, links, like.Settings()).Each(sentence, func(instance *extract.Instance) bool {
		grid.Extracted = slices.Equal(instance.Symbols[corpus.Source], phrases[corpus.Source]) &&
			slices.Equal(instance.Symbols[corpus.Target], phrases[corpus.Target])
		if grid.Extracted {
			grid.Box = boxOf(instance.Box)
			for _, hole := range instance.Holes {
				grid.Holes = append(grid.Holes, boxOf(hole))
			}
		}
		return !grid.Extracted
	})

	var window report.Box
	for side, text := range c.Sides() {
		words := text.Sentence(sentence)
		if !grid.Extracted {
			grid.Box[side] = firstOccurrence(words, phrases[side])
		}
		shown := windowAround(grid.Box[side], len(words))
		window[side] = shown
		grid.CutBefore[side] = shown.Start > 0
		grid.CutAfter[side] = shown.End < len(words)
		for _, word := range words[shown.Start:shown.End] {
			grid.Words[side] = append(grid.Words[side], text.Vocabulary.Spelling(word))
		}
		grid.Box[side] = within(shown, grid.Box[side])
		for i := range grid.Holes {
			grid.Holes[i][side] = within(shown, grid.Holes[i][side])
		}
	}

	sources, targets := window[corpus.Source], window[corpus.Target]
	for _, link := range links.Of(sentence) {
		if sources.Has(int(link.Source)) && targets.Has(int(link.Target)) {
			grid.Links = append(grid.Links, report.Link{
				Source: link.Source - int32(sources.Start),
				Target: link.Target - int32(targets.Start),
			})
		}
	}
	return grid
}

func boxOf(box extract.Box) report.Box {
	return report.Box{corpus.Source: report.Span(box[corpus.Source]), corpus.Target: report.Span(box[corpus.Target])}
}

func firstOccurrence(words, phrase []corpus.Word) report.Span {
	start := max(0, slices.Index(cooc.Marks(words, phrase), true))
	return report.Span{Start: start, End: min(len(words), start+len(phrase))}
}

// windowAround returns the words to show of a sentence, with a span in their middle.
func windowAround(span report.Span, words int) report.Span {
	const usualSize = 14
	size := min(words, max(usualSize, span.End-span.Start))
	centred := (span.Start + span.End - size) / 2
	start := max(0, min(words-size, centred))
	return report.Span{Start: start, End: start + size}
}

// within returns a span with its places counted from the start of a window.
func within(window, span report.Span) report.Span {
	return report.Span{Start: span.Start - window.Start, End: span.End - window.Start}
}
