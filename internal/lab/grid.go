package lab

import (
	"slices"

	"phraselab/internal/core/align"
	"phraselab/internal/core/cooc"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/extract"
	"phraselab/internal/core/table"
)

// A Grid is the alignment of a sentence pair around an entry's phrases. Places
// count from the first word shown.
type Grid struct {
	Words     [2][]string
	Cut       [2][2]bool // by side: words are left out before, and after
	Links     []align.Link
	Box       extract.Box
	Holes     []extract.Box
	Extracted bool // the alignment lets the entry be extracted here
}

func gridOf(c *corpus.Corpus, links *align.Alignment, sentence int, e *table.Entry, phrases [2][]corpus.Word) *Grid {
	const mostWords = 14
	g := &Grid{}
	var like extract.Likeness
	like.Cover(e)
	extract.NewExtractor(c, links, like.Settings()).Each(sentence, func(in *extract.Instance) bool {
		if slices.Equal(in.Symbols[0], phrases[0]) && slices.Equal(in.Symbols[1], phrases[1]) {
			g.Box, g.Holes, g.Extracted = in.Box, slices.Clone(in.Holes), true
		}
		return !g.Extracted
	})
	var window extract.Box
	for side, s := range c.Sides() {
		words, box := s.Sentence(sentence), &g.Box[side]
		if !g.Extracted { // show where the phrase first occurs
			start := max(0, slices.Index(cooc.Marks(words, phrases[side]), true))
			*box = extract.Span{Start: start, End: min(len(words), start+len(phrases[side]))}
		}
		size := min(len(words), max(mostWords, box.End-box.Start))
		start := max(0, min(len(words)-size, (box.Start+box.End-size)/2))
		window[side], g.Cut[side] = extract.Span{Start: start, End: start + size}, [2]bool{start > 0, start+size < len(words)}
		for _, w := range words[start : start+size] {
			g.Words[side] = append(g.Words[side], s.Vocabulary.Spelling(w))
		}
		box.Start, box.End = box.Start-start, box.End-start
		for i := range g.Holes {
			g.Holes[i][side].Start -= start
			g.Holes[i][side].End -= start
		}
	}
	for _, l := range links.Of(sentence) {
		if window[0].Has(int(l.Source)) && window[1].Has(int(l.Target)) {
			g.Links = append(g.Links, align.Link{Source: l.Source - int32(window[0].Start), Target: l.Target - int32(window[1].Start)})
		}
	}
	return g
}
