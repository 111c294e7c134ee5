package extract

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/internal/recipe"
)

// An Instance is one occurrence of a table entry.
type Instance struct {
	Box     Box
	Holes   []Box            // what the nonterminals of a rule stand for, in target order
	Symbols [2][]corpus.Word // with corpus.Gap and corpus.Hole
	Links   []align.Link     // between symbols, by target and then by source
	Weight  float32          // 1, or a rule's share of its box
}

// An Extractor lists the instances in sentence pairs, for one goroutine.
type Extractor struct {
	corpus    *corpus.Corpus
	alignment *align.Alignment
	settings  recipe.Extraction
	maxSpan   int // the most words on a side of a box

	pair     sentencePair
	instance Instance   // the one that is being yielded
	places   [2][]int32 // by word of its box, the place of that word's symbol
	rules    ruleScratch
	gappy    gappyScratch
}

// NewExtractor returns an extractor for settings that pass their Check.
func NewExtractor(c *corpus.Corpus, a *align.Alignment, s recipe.Extraction) *Extractor {
	return &Extractor{corpus: c, alignment: a, settings: s, maxSpan: s.MaxSpan()}
}

// Each calls yield with each instance in a sentence pair, and overwrites it
// afterwards. It stops, and returns false, when yield does.
func (x *Extractor) Each(sentence int, yield func(*Instance) bool) bool {
	x.pair.load(x.corpus, x.alignment, sentence)
	switch x.settings.Kind {
	case recipe.Rules:
		return x.eachRule(yield)
	case recipe.Gappy:
		return x.eachGappy(yield)
	default:
		return x.eachPhrase(yield)
	}
}

// instanceOf makes the instance of a box, with a nonterminal for each hole.
func (x *Extractor) instanceOf(box Box, holes []Box, weight float32) *Instance {
	in := &x.instance
	in.Box = box
	in.Holes = holes
	in.Weight = weight
	for side, span := range box {
		symbols := in.Symbols[side][:0]
		places := x.places[side][:0]
		for at := span.Start; at < span.End; at++ {
			switch hole := holeAt(holes, side, at); {
			case hole == nil:
				symbols = append(symbols, x.pair.words[side][at])
			case at == hole[side].Start:
				symbols = append(symbols, corpus.Hole)
			}
			places = append(places, int32(len(symbols)-1))
		}
		in.Symbols[side] = symbols
		x.places[side] = places
	}

	in.Links = in.Links[:0]
	for _, l := range x.pair.linksOf(box[corpus.Target]) {
		link := align.Link{
			Source: x.places[corpus.Source][int(l.Source)-box[corpus.Source].Start],
			Target: x.places[corpus.Target][int(l.Target)-box[corpus.Target].Start],
		}
		// All links inside a hole become the one link of its nonterminal.
		if len(in.Links) == 0 || in.Links[len(in.Links)-1] != link {
			in.Links = append(in.Links, link)
		}
	}
	return in
}

// holeAt returns the hole that has a word of a side, or nil.
func holeAt(holes []Box, side, at int) *Box {
	for i := range holes {
		if holes[i][side].Has(at) {
			return &holes[i]
		}
	}
	return nil
}
