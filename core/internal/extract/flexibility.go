package extract

import (
	"slices"

	"phraselab/core/flexibility"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/flat"
	"phraselab/internal/recipe"
)

// flexibility.Scores is the definition of what this file computes. It keeps a
// set of all triplets (context, s, t). Here, the records of each pair (s, t) lie
// together once they are sorted, so it is enough to count the distinct contexts
// in each such run, and to sum those counts for each phrase.

// The kinds of context, in the order of their scores in a line. A table has the
// first Extraction.FlexibilityScores of them.
const (
	leftContext      = iota // the word to the left
	rightContext            // the word to the right
	subphraseContext        // what the nonterminals of a rule stand for
	contextKinds
)

// byContext has one number for each kind of context.
type byContext [contextKinds]uint32

// Contexts returns the words just left and just right of one side of the current
// instance; End stands for the edge of the sentence. Under variants H2 and H3, a
// rule that starts or ends with a nonterminal has that nonterminal's innermost
// word instead (Sennrich 2013, section 4.1.1).
func (x *Extractor) Contexts(side int) (left, right corpus.Word) {
	span := x.instance.Box[side]
	inner := span
	if x.settings.Variant != recipe.FlexH1 {
		for _, hole := range x.instance.Holes {
			if hole[side].Start == span.Start {
				inner.Start = hole[side].End
			}
			if hole[side].End == span.End {
				inner.End = hole[side].Start
			}
		}
	}
	words := x.pair.words[side]
	left, right = corpus.End, corpus.End
	if inner.Start > 0 {
		left = words[inner.Start-1]
	}
	if inner.End < len(words) {
		right = words[inner.End]
	}
	return left, right
}

// appendSubphrases appends the words that the nonterminals on one side of the
// current instance stand for. A Hole after each subphrase is the delimiter of the
// paper's footnote 4.
func (x *Extractor) appendSubphrases(dst []corpus.Word, side int) []corpus.Word {
	for _, hole := range x.instance.Holes {
		dst = append(dst, x.pair.words[side][hole[side].Start:hole[side].End]...)
		dst = append(dst, corpus.Hole)
	}
	return dst
}

// A contextLog has the contexts of each record, as numbers, until they are counted.
type contextLog struct {
	records    [][2]byContext // by record, and then by side
	subphrases *trie          // which numbers them

	words   []corpus.Word // scratch space of add
	numbers []uint32      // scratch space of countDistinct
}

func newContextLog(room int) *contextLog {
	return &contextLog{records: make([][2]byContext, 0, room), subphrases: newTrie()}
}

// add notes the contexts of the extractor's current instance, as the next record.
func (l *contextLog) add(x *Extractor) {
	var contexts [2]byContext
	for side := range contexts {
		left, right := x.Contexts(side)
		l.words = x.appendSubphrases(l.words[:0], side)
		contexts[side] = byContext{
			leftContext:      uint32(left),
			rightContext:     uint32(right),
			subphraseContext: l.subphrases.add(l.words),
		}
	}
	l.records = flat.Append(l.records, contexts)
}

// countDistinct returns N₁₊(•, s, t) for the records of one entry: on each side,
// for the first so many kinds of context. Sorting brings equal contexts together.
func (l *contextLog) countDistinct(records []uint32, kinds int) (counts [2]byContext) {
	for side := range counts {
		for kind := range kinds {
			l.numbers = l.numbers[:0]
			for _, i := range records {
				contexts := &l.records[i][side]
				l.numbers = append(l.numbers, contexts[kind])
			}
			slices.Sort(l.numbers)
			counts[side][kind] = uint32(len(slices.Compact(l.numbers)))
		}
	}
	return counts
}

// distinctContexts has the two counts of equation 1 for a whole table. Either
// side can be the given one, whose phrase is the equation's s.
type distinctContexts struct {
	ofEntry  [][2]byContext // N₁₊(•, s, t), by entry and then by given side
	ofPhrase [2][]byContext // N₁₊(•, s, •), by given side and then by phrase
}

func newDistinctContexts(phrases [2]*trie) distinctContexts {
	var d distinctContexts
	for side := range phrases {
		d.ofPhrase[side] = make([]byContext, phrases[side].len())
	}
	return d
}

// addEntry takes the counts of the next entry, and adds them to its phrases'.
func (d *distinctContexts) addEntry(phrases phrasePair, counts [2]byContext) {
	d.ofEntry = flat.Append(d.ofEntry, counts)
	for side, phrase := range phrases {
		sums := &d.ofPhrase[side][phrase]
		for kind, count := range counts[side] {
			sums[kind] += count
		}
	}
}

// flexibilityOf returns one flexibility score of entry i: p_flex(t|s) if the
// source is given, and p_flex(s|t) if the target is.
func (t *Built) flexibilityOf(i, given, kind int) float64 {
	phrase := t.entries[i].phrases[given]
	if kind == subphraseContext && !t.phrases[given].contains(phrase, corpus.Hole) {
		return 1 // section 4.1.2
	}
	ofEntry := &t.distinct.ofEntry[i][given]
	ofPhrase := &t.distinct.ofPhrase[given][phrase]
	return flexibility.Counts{Pair: int(ofEntry[kind]), Phrase: int(ofPhrase[kind])}.Score()
}

// appendFlexibility appends the scores of entry i for one given side, if the
// table has any, with a space before each.
func (t *Built) appendFlexibility(dst []byte, i, given int) []byte {
	for kind := range t.settings.FlexibilityScores() {
		dst = appendNumber(dst, t.flexibilityOf(i, given, kind))
	}
	return dst
}
