package cooc

import (
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
)

// A Search finds many phrases of one side at once, for one goroutine.
//
// It gets what finder.find gets for each. But a large index does not fit in the processor's cache,
// and a search for one phrase mostly waits: each step says where in memory the next one is. So this
// takes all phrases one step down the trie before it takes any of them a second step, and fetches
// what each step needs for all of them together; see flat.Fetcher.
type Search struct {
	finder
	phrases   []sought
	words     []corpus.Word // of all phrases, one after another
	sentences []uint32      // of all rare phrases, one after another

	walking []int32     // the phrases that have further to go down the trie
	rare    []int32     // those whose walk has ended at a rare edge
	ofRare  sentenceSet // what setOf returns for a rare phrase
	fetcher flat.Fetcher[uint32]
}

// SearchSize is how many phrases are best sought at once. What they need then stays in the cache.
const SearchSize = 256

// A stretch is a part of one of a search's lists.
type stretch struct{ start, end int32 }

// A sought is one phrase of a search.
type sought struct {
	words stretch
	plain bool // see isPlain; any other phrase is found by itself

	edge edge  // that leads to the words before next
	next int32 // in Search.words

	// These are for a rare phrase. A frequent one has them in its node.
	sentences stretch
	place     uint32
}

// NewSearch returns an empty search of a side, corpus.Source or corpus.Target.
func (ix *Index) NewSearch(side int) *Search {
	if side == corpus.Source {
		return &Search{finder: finder{sideIndex: ix.source}}
	}
	return &Search{finder: finder{sideIndex: ix.target}}
}

// Len returns the number of phrases.
func (s *Search) Len() int { return len(s.phrases) }

// Clear drops all phrases.
func (s *Search) Clear() {
	s.phrases = s.phrases[:0]
	s.words = s.words[:0]
}

// Add adds a copy of a phrase. Phrases are numbered from 0.
func (s *Search) Add(phrase []corpus.Word) {
	s.phrases = append(s.phrases, sought{})
	p := &s.phrases[len(s.phrases)-1]
	p.words = stretch{start: int32(len(s.words)), end: int32(len(s.words) + len(phrase))}
	p.plain = isPlain(phrase)
	s.words = append(s.words, phrase...)
}

// Words returns the words of a phrase.
func (s *Search) Words(phrase int) []corpus.Word {
	words := s.phrases[phrase].words
	return s.words[words.start:words.end]
}

// Run finds the phrases.
func (s *Search) Run() {
	s.walk()
	s.fetchRest()
	s.sentences = s.sentences[:0]
	for _, phrase := range s.rare {
		s.compareRest(&s.phrases[phrase])
	}
}

// walk is sideIndex.descend for all plain phrases.
func (s *Search) walk() {
	s.walking = s.walking[:0]
	s.rare = s.rare[:0]
	for phrase := range s.phrases {
		if p := &s.phrases[phrase]; p.plain {
			p.next = p.words.start
			s.follow(int32(phrase), s.firstEdge(s.words[p.next]))
		}
	}
	for len(s.walking) > 0 {
		s.fetcher.Fetch() // the nodes
		for _, phrase := range s.walking {
			p := &s.phrases[phrase]
			s.fetcher.Want(&s.nodes[p.edge.ref].firstSlot(s.words[p.next]).count)
		}
		s.fetcher.Fetch()

		walking := s.walking
		s.walking = s.walking[:0] // which is refilled no faster than it is read
		for _, phrase := range walking {
			p := &s.phrases[phrase]
			s.follow(phrase, *s.nodes[p.edge.ref].slot(s.words[p.next]))
		}
	}
}

// follow takes a phrase along the edge of its next word, and asks for what that leads to.
func (s *Search) follow(phrase int32, e edge) {
	p := &s.phrases[phrase]
	p.edge = e
	p.next++
	if !e.isFrequent() {
		s.rare = append(s.rare, phrase)
		s.fetcher.Want(&s.occurrences[e.ref].at)
		return
	}
	s.fetcher.Want(&s.nodes[e.ref].start)
	if p.next < p.words.end {
		s.walking = append(s.walking, phrase)
	}
}

// fetchRest fetches the words of the corpus that compareRest will look at.
func (s *Search) fetchRest() {
	s.fetcher.Fetch() // the occurrences
	for _, phrase := range s.rare {
		p := &s.phrases[phrase]
		if p.next == p.words.end {
			continue
		}
		depth := uint32(p.next - p.words.start)
		for _, o := range s.occurrencesOf(p.edge) {
			s.fetcher.Want((*uint32)(&s.side.Words[o.at+depth]))
		}
	}
	s.fetcher.Fetch()
}

// compareRest compares what is left of a rare phrase with each occurrence, as finder.findContiguous does.
func (s *Search) compareRest(p *sought) {
	depth := uint32(p.next - p.words.start)
	rest := s.words[p.next:p.words.end]
	p.sentences.start = int32(len(s.sentences))
	for _, o := range s.occurrencesOf(p.edge) {
		if !matches(s.side.Words[o.at+depth:], rest) {
			continue
		}
		if isFirst := p.place == NoPlace; isFirst || s.sentences[len(s.sentences)-1] != o.sentence {
			s.sentences = append(s.sentences, o.sentence)
		}
		p.place = o.at
	}
	p.sentences.end = int32(len(s.sentences))
}

// setOf returns the sentences of a phrase. They are valid until the next call.
func (s *Search) setOf(phrase int) *sentenceSet {
	p := &s.phrases[phrase]
	switch {
	case !p.plain:
		return s.find(s.Words(phrase))
	case p.edge.isFrequent():
		return &s.nodes[p.edge.ref].sentences
	}
	s.ofRare.list = s.sentences[p.sentences.start:p.sentences.end]
	return &s.ofRare
}

// Sentences returns the ascending sentences that hold a phrase, after Run. They must not be changed,
// and are valid until the next call.
func (s *Search) Sentences(phrase int) []uint32 { return s.setOf(phrase).list }

// IsReadyMade reports whether the Sentences of a phrase are the index's own, and so stay valid.
func (s *Search) IsReadyMade(phrase int) bool { return s.phrases[phrase].edge.isFrequent() }

// NoPlace is no place of a word, since a side's Words start with End.
const NoPlace = 0

// MaxPlaced is the most words of a phrase that has a Place.
const MaxPlaced = maxDepth

// Place returns where in its side's Words a phrase occurs, after Run. A phrase always gets the same
// place, so that and its length can stand for it. It gets NoPlace if it does not occur, is too
// long, or has a gap or a nonterminal.
func (s *Search) Place(phrase int) uint32 {
	p := &s.phrases[phrase]
	if p.edge.isFrequent() {
		return s.nodes[p.edge.ref].place
	}
	return p.place
}
