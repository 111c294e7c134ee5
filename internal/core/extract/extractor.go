package extract

import (
	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
)

// A Span is the words of a sentence from Start up to End.
type Span struct{ Start, End int }

// Has reports whether a place is in the span.
func (s Span) Has(at int) bool { return s.Start <= at && at < s.End }

func (s Span) len() int           { return s.End - s.Start }
func (s Span) covers(t Span) bool { return s.Start <= t.Start && t.End <= s.End }
func (s Span) widened(t Span) Span {
	if s.len() == 0 {
		return t
	}
	if t.len() == 0 {
		return s
	}
	return Span{min(s.Start, t.Start), max(s.End, t.End)}
}

// A Box is a span of the source sentence with one of the target sentence.
// Throughout this package, index 0 is the source side and 1 the target side.
type Box [2]Span

// An Instance is one occurrence of a table entry.
type Instance struct {
	Box     Box
	Holes   []Box            // the nonterminals of a rule, in target order
	Symbols [2][]corpus.Word // with corpus.Gap and corpus.Hole
	Links   []align.Link     // between symbols, by target and then by source
	Weight  float32          // 1, or a rule's share of its box
}

// An Extractor lists the instances in sentence pairs, for one goroutine.
type Extractor struct {
	corpus    *corpus.Corpus
	alignment *align.Alignment
	settings  Settings
	span      int

	words [2][]corpus.Word
	links []align.Link // by target and then by source
	first []int        // by target word, and one more: where its links start
	reach [2][]Span    // by word, the span of the words that it is linked to

	instance Instance
	places   [2][]int32 // by word of the box, the place of its symbol
	rules    ruleScratch
	gappy    gappyScratch
}

// NewExtractor returns an extractor for settings that pass Check.
func NewExtractor(c *corpus.Corpus, a *align.Alignment, s Settings) *Extractor {
	return &Extractor{corpus: c, alignment: a, settings: s, span: s.MaxSpan()}
}

// Each calls yield with each instance in a sentence pair, and overwrites it
// afterwards. It stops, and returns false, when yield does.
func (x *Extractor) Each(sentence int, yield func(*Instance) bool) bool {
	x.load(sentence)
	switch x.settings.Kind {
	case Rules:
		return x.eachRule(yield)
	case Gappy:
		return x.eachGappy(yield)
	default:
		return x.eachBox(func(box Box) bool { return yield(x.fill(box, nil, 1)) })
	}
}

func (x *Extractor) load(sentence int) {
	for side, s := range x.corpus.Sides() {
		x.words[side] = s.Sentence(sentence)
		x.reach[side] = append(x.reach[side][:0], make([]Span, len(x.words[side]))...)
	}
	links := x.alignment.Of(sentence)
	x.first = append(x.first[:0], make([]int, len(x.words[1])+2)...)
	for _, l := range links {
		i, j := int(l.Source), int(l.Target)
		x.reach[0][i], x.reach[1][j] = x.reach[0][i].widened(Span{j, j + 1}), x.reach[1][j].widened(Span{i, i + 1})
		x.first[j+2]++
	}
	for j := 1; j < len(x.first); j++ {
		x.first[j] += x.first[j-1]
	}
	x.links = append(x.links[:0], links...)
	for _, l := range links { // a counting sort
		x.links[x.first[l.Target+1]] = l
		x.first[l.Target+1]++
	}
}

// linksOf returns the links of a span of target words.
func (x *Extractor) linksOf(target Span) []align.Link {
	return x.links[x.first[target.Start]:x.first[target.End]]
}

// fill makes the instance of a box in which holes stand for smaller boxes.
func (x *Extractor) fill(box Box, holes []Box, weight float32) *Instance {
	in := &x.instance
	in.Box, in.Holes, in.Weight, in.Links = box, holes, weight, in.Links[:0]
	for side, span := range box {
		symbols, places := in.Symbols[side][:0], x.places[side][:0]
		for at := span.Start; at < span.End; at++ {
			if h := holeAt(holes, side, at); h == nil {
				symbols = append(symbols, x.words[side][at])
			} else if at == h[side].Start {
				symbols = append(symbols, corpus.Hole)
			}
			places = append(places, int32(len(symbols)-1))
		}
		in.Symbols[side], x.places[side] = symbols, places
	}
	for _, l := range x.linksOf(box[1]) {
		// All links inside a hole become the one link of its nonterminal.
		link := align.Link{Source: x.places[0][int(l.Source)-box[0].Start], Target: x.places[1][int(l.Target)-box[1].Start]}
		if len(in.Links) == 0 || in.Links[len(in.Links)-1] != link {
			in.Links = append(in.Links, link)
		}
	}
	return in
}

func holeAt(holes []Box, side, at int) *Box {
	for i := range holes {
		if holes[i][side].Has(at) {
			return &holes[i]
		}
	}
	return nil
}

// Contexts returns the words just left and just right of one side of the
// current instance; End stands for the edge of the sentence. Under variants H2
// and H3, a rule that starts or ends with a nonterminal has that nonterminal's
// innermost word instead.
func (x *Extractor) Contexts(side int) (left, right corpus.Word) {
	span := x.instance.Box[side]
	inner := span
	for _, h := range x.instance.Holes {
		if x.settings.Variant != 1 && h[side].Start == span.Start {
			inner.Start = h[side].End
		}
		if x.settings.Variant != 1 && h[side].End == span.End {
			inner.End = h[side].Start
		}
	}
	if inner.Start > 0 {
		left = x.words[side][inner.Start-1]
	}
	if inner.End < len(x.words[side]) {
		right = x.words[side][inner.End]
	}
	return left, right
}

// appendFillers appends the words that one side's nonterminals stand for, with
// a Hole after each.
func (x *Extractor) appendFillers(dst []corpus.Word, side int) []corpus.Word {
	for _, h := range x.instance.Holes {
		dst = append(append(dst, x.words[side][h[side].Start:h[side].End]...), corpus.Hole)
	}
	return dst
}
