package terms

import (
	"cmp"
	"math"
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/core/internal/portable"
	"phraselab/internal/hashing"
)

// note counts an occurrence of the phrase, in a sentence whose tokens are of some kinds.
//
// It is framed if it stands as a noun phrase does: it follows one of the commonest function words,
// such as an article, and no content word goes on from it.
func (p *phrase) note(l *lexicon, sentence int, kinds []wordKind, span extract.Span) {
	p.count++
	words := l.side.Words[l.side.Starts[sentence]:]
	opens := span.Start > 0 && kinds[span.Start-1] == functionWord && l.isVeryFrequent(words[span.Start-1])
	closes := span.End == len(kinds) || kinds[span.End] != contentWord
	if opens && closes {
		p.framed++
	}
}

// strength says how surely the phrases translate each other: p(t|s) · p(s|t).
func (p *pair) strength() float64 {
	count := float64(p.count)
	return count / float64(p.phrases[corpus.Source].count) * count / float64(p.phrases[corpus.Target].count)
}

// overlap is the cosine of the two phrases' sets of sentences: 1 if they always occur together.
func (p *pair) overlap() float64 {
	return float64(p.score.Both) / math.Sqrt(float64(p.score.Source)*float64(p.score.Target))
}

// fitness ranks the translations of one term. The links and the sentences must both speak for a pair.
// Where the term stands alone, its translation is free of the grammar of a sentence, so those places count most.
func (p *pair) fitness() float64 {
	byLinks := math.Sqrt(p.strength() * float64(p.count))
	return byLinks * p.overlap() * float64(1+p.alone) * p.likeness()
}

// likeness is 1 if the translation is terse and has as many content words as the term, and otherwise less.
// It prefers “document name” to “name of the document”, and to “name”.
func (p *pair) likeness() float64 {
	const perFunctionWord, perMismatch = 0.75, 0.35
	source, target := p.phrases[corpus.Source], p.phrases[corpus.Target]
	extraContent := target.contentWords() - source.contentWords()
	mismatches := max(extraContent, -extraContent)
	if source.isOpen != target.isOpen {
		mismatches++
	}
	return math.Pow(perFunctionWord, float64(target.functionWords)) * math.Pow(perMismatch, float64(mismatches))
}

func (p *phrase) contentWords() int { return len(p.words) - p.functionWords }

// framing is the share of a phrase's occurrences that are framed, drawn toward a tenth if it has few.
func (p *phrase) framing() float64 { return (float64(p.framed) + 0.1) / float64(p.count+1) }

// termhood says how much a pair looks like a term: it is frequent, is translated in one way, stands as
// a noun phrase does, and has several words. As in the C-value (Frantzi et al. 2000), length makes up
// for frequency.
func (p *pair) termhood() float64 {
	const forSeveralWords, forOpenEnd = 1.6, 0.3
	source, target := p.phrases[corpus.Source], p.phrases[corpus.Target]
	frequency := portable.Log(float64(1 + p.score.Both))
	framing := math.Sqrt(source.framing() * target.framing())
	termhood := frequency * math.Sqrt(p.overlap()*framing)
	switch {
	case source.isOpen || target.isOpen:
		return termhood * forOpenEnd
	case len(source.words) > 1 || len(target.words) > 1:
		return termhood * forSeveralWords
	}
	return termhood
}

// rank gathers the translations of each term, the best first, and lists the terms by the termhood of
// those best ones. Ties stay in the order of the corpus.
func rank(pairs []*pair) [][]*pair {
	var terms [][]*pair
	places := map[*phrase]int{}
	for _, p := range pairs {
		place, ok := places[p.phrases[corpus.Source]]
		if !ok {
			place = len(terms)
			places[p.phrases[corpus.Source]] = place
			terms = append(terms, nil)
		}
		terms[place] = append(terms[place], p)
	}
	for i, translations := range terms {
		slices.SortStableFunc(translations, func(a, b *pair) int { return cmp.Compare(b.fitness(), a.fitness()) })
		best := translations[0]
		terms[i] = slices.DeleteFunc(translations, func(p *pair) bool { return p != best && p.isStrayBeside(best) })
	}
	slices.SortStableFunc(terms, func(a, b []*pair) int { return cmp.Compare(b[0].termhood(), a[0].termhood()) })
	return terms
}

// isStrayBeside reports whether a pair is probably a slip of the alignment, given the term's best one.
// A word that often stands beside the true translation is significant too, but is seldom linked to the term.
func (p *pair) isStrayBeside(best *pair) bool {
	const leastShare = 0.02
	isSeldomLinked := p.count < 2 || float64(p.count) < leastShare*float64(best.count) || 4*p.count < p.score.Both
	return isSeldomLinked || p.widens(best)
}

// widens reports whether a pair's translation is another's with more words, which a missing link
// lets extraction add.
func (p *pair) widens(other *pair) bool {
	own := hashesOfParts(p.phrases[corpus.Target].words)
	return slices.Contains(own, hashing.Numbers(other.phrases[corpus.Target].words)) && 4*p.count < other.count
}
