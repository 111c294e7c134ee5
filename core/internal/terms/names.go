package terms

import (
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/extract"
	"phraselab/internal/hashing"
)

// A phrase that starts or ends in a function word is open: it is mostly a piece of a sentence, as “de
// dialogue” is. But some are names, such as “Save As” and “to the left”. The corpus shows that they are
// whole by having them alone, between two marks, as in “Choose File - Save As.”

// names has, by their hashes, how often the open phrases of one side stand alone.
type names map[uint64]int

func isOpen(phrase []wordKind) bool {
	return phrase[0] == functionWord || phrase[len(phrase)-1] == functionWord
}

// standsAlone reports whether no word comes right before or after a span of a sentence.
func standsAlone(sentence []wordKind, span extract.Span) bool {
	return (span.Start == 0 || sentence[span.Start-1] == noWord) &&
		(span.End == len(sentence) || sentence[span.End] == noWord)
}

func findNames(l *lexicon, sentences int) names {
	found := names{}
	var kinds []wordKind
	for sentence := range sentences {
		words := l.side.Sentence(sentence)
		kinds = append(l.appendKinds(kinds[:0], words), noWord) // which ends the last run of words
		start := 0
		for end, kind := range kinds {
			if kind != noWord {
				continue
			}
			if length := end - start; 1 < length && length <= longestTerm && isOpen(kinds[start:end]) {
				found[hashing.Numbers(words[start:end])]++
			}
			start = end + 1
		}
	}
	return found
}

// isWhole reports whether a pair has no open phrase, or else a name. “The file” also stands alone now and
// then, before a placeholder, but in very few of its sentences.
func (p *pair) isWhole() bool {
	const leastShare = 0.05
	source, target := p.phrases[corpus.Source], p.phrases[corpus.Target]
	if !source.isOpen && !target.isOpen {
		return true
	}
	sourceIsName := float64(source.alone) >= leastShare*float64(p.score.Source)
	targetIsName := float64(target.alone) >= leastShare*float64(p.score.Target)
	return p.alone > 0 && (sourceIsName || targetIsName)
}
