package extract

import (
	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
)

// A sentencePair has the words and links of one pair, arranged for the questions
// that extraction asks. Each load overwrites it.
type sentencePair struct {
	words [2][]corpus.Word
	// reach has, for each word, the least span of the other sentence that has
	// all words linked to it. That span is empty for an unaligned word.
	reach [2][]Span

	links     []align.Link // by target and then by source
	firstLink []int        // by target word, and one more: where its links start
	nextLink  []int        // scratch space of sortLinks
}

func (p *sentencePair) load(c *corpus.Corpus, a *align.Alignment, sentence int) {
	for side, s := range c.Sides() {
		p.words[side] = s.Sentence(sentence)
		p.reach[side] = append(p.reach[side][:0], make([]Span, len(p.words[side]))...)
	}
	links := a.Of(sentence)
	ofSource, ofTarget := p.reach[corpus.Source], p.reach[corpus.Target]
	for _, l := range links {
		ofSource[l.Source] = ofSource[l.Source].widened(oneWord(int(l.Target)))
		ofTarget[l.Target] = ofTarget[l.Target].widened(oneWord(int(l.Source)))
	}
	p.sortLinks(links)
}

// sortLinks takes links that are sorted by source, and sorts them by target with
// a stable counting sort. The links of any target span then lie together.
func (p *sentencePair) sortLinks(links []align.Link) {
	targets := len(p.words[corpus.Target])
	p.firstLink = append(p.firstLink[:0], make([]int, targets+1)...)
	for _, l := range links {
		p.firstLink[l.Target+1]++
	}
	for target := range targets {
		p.firstLink[target+1] += p.firstLink[target]
	}
	p.nextLink = append(p.nextLink[:0], p.firstLink...)
	p.links = append(p.links[:0], make([]align.Link, len(links))...)
	for _, l := range links {
		p.links[p.nextLink[l.Target]] = l
		p.nextLink[l.Target]++
	}
}

// linksOf returns the links of a span of target words.
func (p *sentencePair) linksOf(target Span) []align.Link {
	return p.links[p.firstLink[target.Start]:p.firstLink[target.End]]
}

// staysWithin reports whether all links of some source words end in target.
func (p *sentencePair) staysWithin(source, target Span) bool {
	for _, reach := range p.reach[corpus.Source][source.Start:source.End] {
		if reach.len() > 0 && !target.covers(reach) {
			return false
		}
	}
	return true
}

// isUnalignedSource reports whether there is a source word at a place, and it
// has no link.
func (p *sentencePair) isUnalignedSource(at int) bool {
	reach := p.reach[corpus.Source]
	return 0 <= at && at < len(reach) && reach[at].len() == 0
}
