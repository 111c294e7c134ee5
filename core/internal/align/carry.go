package align

import (
	"slices"
	"strings"
	"unicode"

	"phraselab/core/internal/corpus"
)

// A piece is one of the tokens into which a word was split.
type piece struct {
	place    int32 // among the tokens of its sentence
	spelling string
}

// isWord is false of punctuation.
func isWord(token string) bool {
	return strings.ContainsFunc(token, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}

// carryOver turns links between the words of a sentence pair into links between their tokens.
func carryOver(c *corpus.Corpus, sentence int, links []Link) []Link {
	line := int(c.Lines[sentence])
	source := piecesOf(c.Source, sentence, line)
	target := piecesOf(c.Target, sentence, line)
	var carried []Link
	for _, l := range links {
		carried = append(carried, linkPieces(source[l.Source], target[l.Target])...)
	}
	return carried
}

// piecesOf returns the pieces of each word of a sentence.
func piecesOf(side *corpus.Side, sentence, line int) [][]piece {
	tokens := side.Sentence(sentence)
	counts := side.Pieces.Of(line)
	words := make([][]piece, len(counts))
	place := int32(0)
	for word, count := range counts {
		for range count {
			words[word] = append(words[word], piece{place: place, spelling: side.Vocabulary.Spelling(tokens[place])})
			place++
		}
	}
	return words
}

// linkPieces links the pieces of two words that were linked. Each piece with letters is linked to
// each such piece of the other word, and a punctuation mark only to its like. So “l'oiseau,” and
// “birdie,” give l'–birdie, oiseau–birdie, and a link between the commas. If that leaves no link,
// as between “%” and “percent”, all pieces are linked.
func linkPieces(source, target []piece) []Link {
	// A clause of Chinese is one word with many pieces. Links between the ends hold them together too.
	const mostLinks = 10_000
	if len(source)*len(target) > mostLinks {
		return []Link{
			{Source: source[0].place, Target: target[len(target)-1].place},
			{Source: source[len(source)-1].place, Target: target[0].place},
			{Source: source[0].place, Target: target[0].place},
		}
	}
	var all, matching []Link
	freeMarks := slices.Clone(target)
	for _, s := range source {
		for _, t := range target {
			l := Link{Source: s.place, Target: t.place}
			all = append(all, l)
			if isWord(s.spelling) && isWord(t.spelling) {
				matching = append(matching, l)
			}
		}
		like := slices.IndexFunc(freeMarks, func(t piece) bool { return t.spelling == s.spelling })
		if !isWord(s.spelling) && like >= 0 {
			matching = append(matching, Link{Source: s.place, Target: freeMarks[like].place})
			freeMarks = slices.Delete(freeMarks, like, like+1)
		}
	}
	if len(matching) == 0 {
		return all
	}
	return matching
}
