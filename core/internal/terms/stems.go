package terms

import "phraselab/core/internal/corpus"

// stemLength is how many characters of a word its stem has.
const stemLength = 4

// Stems returns the sentences of one side, with each token cut to its stem. A translation memory is
// small, and most of its word forms are rare. Their stems are less so, and are aligned better.
func Stems(side *corpus.Side, sentences int) []byte {
	stems := make([]string, side.Vocabulary.Len())
	for w := range stems {
		characters := []rune(side.Vocabulary.Spelling(corpus.Word(w)))
		stems[w] = string(characters[:min(stemLength, len(characters))])
	}
	var text []byte
	for sentence := range sentences {
		for at, w := range side.Sentence(sentence) {
			if at > 0 {
				text = append(text, ' ')
			}
			text = append(text, stems[w]...)
		}
		text = append(text, '\n')
	}
	return text
}
