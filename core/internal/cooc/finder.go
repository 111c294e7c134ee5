package cooc

import (
	"slices"

	"phraselab/core/internal/corpus"
)

// A finder searches one side for one goroutine. A set that it returns is valid
// until its next search, and must not be changed.
type finder struct {
	*sideIndex
	found sentenceSet // the result for one run, unless the trie has it ready

	// The result for a rule's runs so far. It is double-buffered: an intersection
	// reads one list and writes the other, and then the two change places.
	shared, spare []uint32

	cache   cache
	visited int // occurrences and sentences that the current search went through
}

// costlyVisits is how much a search must have visited for its result to be cached.
const costlyVisits = 128

// find returns the sentences that hold a phrase, which may have gaps and
// nonterminals. A phrase without any word is in no sentence.
func (f *finder) find(phrase []corpus.Word) *sentenceSet {
	if isPlain(phrase) {
		return f.findContiguous(phrase)
	}
	if set := f.cache.lookUp(phrase); set != nil {
		return set
	}
	f.visited = 0
	set := f.findRule(phrase)
	if f.visited > costlyVisits {
		return f.cache.store(set.list, len(f.side.Starts))
	}
	return set
}

// findContiguous finds a phrase that is only words. It follows the trie, and
// compares what is left of the phrase with each occurrence where that ends.
func (f *finder) findContiguous(phrase []corpus.Word) *sentenceSet {
	e, depth := f.descend(phrase)
	if e.isFrequent() && depth == len(phrase) {
		return &f.nodes[e.ref].sentences
	}
	rest := phrase[depth:]
	sentences := f.found.list[:0]
	for _, o := range f.occurrencesOf(e) {
		if matches(f.side.Words[int(o.at)+depth:], rest) {
			sentences = appendNew(sentences, o.sentence)
		}
	}
	f.visited += int(e.count)
	f.found.list = sentences
	return &f.found
}

// findGappy finds a run that has gaps and words. It compares the whole run with
// the corpus around each occurrence of its rarest piece.
func (f *finder) findGappy(run []corpus.Word) *sentenceSet {
	var rarest edge
	rarestOffset := -1
	for offset, piece := range split(run, corpus.Gap) {
		e, _ := f.descend(piece)
		if rarestOffset < 0 || e.count < rarest.count {
			rarest = e
			rarestOffset = offset
		}
	}
	sentences := f.found.list[:0]
	for _, o := range f.occurrencesOf(rarest) {
		start := int(o.at) - rarestOffset
		if start >= 0 && matches(f.side.Words[start:], run) {
			sentences = append(sentences, o.sentence)
		}
	}
	slices.Sort(sentences) // a frequent piece's occurrences are not in corpus order
	f.visited += int(rarest.count)
	f.found.list = slices.Compact(sentences)
	return &f.found
}

// findRule intersects the sentences of the runs between nonterminals, in any
// order (Sennrich 2013, section 5). A phrase without nonterminals is one run.
func (f *finder) findRule(rule []corpus.Word) *sentenceSet {
	var result *sentenceSet
	for _, run := range split(rule, corpus.Hole) {
		if isOnlyGaps(run) {
			continue
		}
		if result == &f.found { // the next search would overwrite it
			f.shared = append(f.shared[:0], result.list...)
			result = &sentenceSet{list: f.shared}
		}
		var ofRun *sentenceSet
		if slices.Contains(run, corpus.Gap) {
			ofRun = f.findGappy(run)
		} else {
			ofRun = f.findContiguous(run)
		}
		if result == nil {
			result = ofRun
		} else {
			result = f.intersect(result, ofRun)
		}
	}
	if result == nil {
		return &sentenceSet{}
	}
	return result
}

// intersect looks each sentence of the smaller set up in the larger. It leaves
// its result in f.shared, which may be where a or b is.
func (f *finder) intersect(a, b *sentenceSet) *sentenceSet {
	if a.len() > b.len() {
		a, b = b, a
	}
	f.visited += a.len()
	both := f.spare[:0]
	for _, sentence := range a.list {
		if b.has(sentence) {
			both = append(both, sentence)
		}
	}
	f.spare = f.shared
	f.shared = both
	return &sentenceSet{list: both}
}
