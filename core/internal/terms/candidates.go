package terms

import (
	"slices"
	"strconv"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/parallel"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// longestTerm is the most tokens of a phrase.
const longestTerm = 5

// Candidates are the phrase pairs that have the form of a term.
type Candidates struct {
	corpus   *corpus.Corpus
	lexicons [2]*lexicon
	names    [2]names

	pairs   []*pair               // in the order in which the corpus first has them
	byHash  map[[2]uint64]*pair   // by the hashes of their phrases
	phrases [2]map[uint64]*phrase // by side and hash
}

// A phrase is one side of some candidates.
type phrase struct {
	words  []corpus.Word
	count  int // c(s) or c(t), over all candidates
	framed int // how many of those stand as a noun phrase does

	functionWords int
	isOpen        bool // it starts or ends in one of those
	alone         int  // if so, how often the corpus has it between two marks
}

// A pair is a candidate.
type pair struct {
	phrases   [2]*phrase
	count     int        // c(s,t)
	alone     int        // how many of those have the source phrase between two marks
	sightings []sighting // some of c(s,t)
	score     report.EntryScore
}

// A sighting is where a pair was extracted.
type sighting struct {
	sentence int32
	spans    [2]struct{ start, end int32 }
}

// mostSightings is how many a pair keeps. Its wording and its examples come from those.
const mostSightings = 15

// Collect extracts the candidates.
func Collect(c *corpus.Corpus, links *align.Alignment, progress parallel.Progress) (*Candidates, error) {
	all := &Candidates{
		corpus:   c,
		lexicons: newLexicons(c, links),
		byHash:   map[[2]uint64]*pair{},
		phrases:  [2]map[uint64]*phrase{{}, {}},
	}
	for side, l := range all.lexicons {
		all.names[side] = findNames(l, c.Len())
	}
	extractor := extract.NewExtractor(c, links, recipe.Extraction{Kind: recipe.Phrases, MaxLength: longestTerm})
	var kinds [2][]wordKind
	for sentence := range c.Len() {
		if err := progress("Collecting phrase pairs", sentence, c.Len()); err != nil {
			return nil, err
		}
		for side, text := range c.Sides() {
			kinds[side] = all.lexicons[side].appendKinds(kinds[side][:0], text.Sentence(sentence))
		}
		extractor.Each(sentence, func(in *extract.Instance) bool {
			if all.admits(in, kinds) {
				all.add(sentence, in, kinds)
			}
			return true
		})
	}
	return all, nil
}

// admits reports whether an instance has the form of a term, in a sentence pair whose tokens are of some kinds.
func (c *Candidates) admits(in *extract.Instance, kinds [2][]wordKind) bool {
	var hasOpenPhrase, hasName bool
	for side, words := range in.Symbols {
		own := kinds[side][in.Box[side].Start:in.Box[side].End]
		isLetter := len(words) == 1 && c.lexicons[side].isLoneLetter(words[0])
		if isLetter || slices.Contains(own, noWord) || !slices.Contains(own, contentWord) {
			return false
		}
		if isOpen(own) {
			hasOpenPhrase = true
			hasName = hasName || c.names[side][hashing.Numbers(words)] > 0
		}
	}
	return !hasOpenPhrase || hasName
}

// newPhrase returns a phrase of one side that has not been counted yet.
func (c *Candidates) newPhrase(side int, words []corpus.Word, kinds []wordKind) *phrase {
	p := &phrase{words: slices.Clone(words), isOpen: isOpen(kinds), alone: c.names[side][hashing.Numbers(words)]}
	for _, kind := range kinds {
		if kind == functionWord {
			p.functionWords++
		}
	}
	return p
}

// add counts an instance, in a sentence pair whose tokens are of some kinds.
func (c *Candidates) add(sentence int, in *extract.Instance, kinds [2][]wordKind) {
	var hashes [2]uint64
	var phrases [2]*phrase
	seen := sighting{sentence: int32(sentence)}
	for side, words := range in.Symbols {
		span := in.Box[side]
		hashes[side] = hashing.Numbers(words)
		phrases[side] = c.phrases[side][hashes[side]]
		if phrases[side] == nil {
			phrases[side] = c.newPhrase(side, words, kinds[side][span.Start:span.End])
			c.phrases[side][hashes[side]] = phrases[side]
		}
		phrases[side].note(c.lexicons[side], sentence, kinds[side], span)
		seen.spans[side].start = int32(span.Start)
		seen.spans[side].end = int32(span.End)
	}

	p := c.byHash[hashes]
	if p == nil {
		p = &pair{phrases: phrases}
		c.byHash[hashes] = p
		c.pairs = append(c.pairs, p)
	}
	p.count++
	if standsAlone(kinds[corpus.Source], in.Box[corpus.Source]) {
		p.alone++
	}
	if len(p.sightings) < mostSightings {
		p.sightings = append(p.sightings, seen)
	} else if slot := hashing.Pair(uint32(sentence), uint32(p.count)) % uint64(p.count); slot < mostSightings {
		// This is reservoir sampling, with a hash for chance. Each instance is as likely to be kept.
		p.sightings[slot] = seen
	}
}

// Len returns the number of candidates.
func (c *Candidates) Len() int { return len(c.pairs) }

// Table returns the candidates as a phrase table, with their counts for scores.
func (c *Candidates) Table() []byte {
	var table []byte
	for _, p := range c.pairs {
		for side, text := range c.corpus.Sides() {
			table = append(table, text.Vocabulary.Join(p.phrases[side].words)...)
			table = append(table, " ||| "...)
		}
		table = strconv.AppendInt(table, int64(p.count), 10)
		table = append(table, '\n')
	}
	return table
}
