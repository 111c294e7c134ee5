package corpus

import (
	"phraselab/core/internal/flat"
	"phraselab/core/internal/text"
)

// Pieces says into how many tokens each word between spaces was split, line by line. With it,
// links that count the words of the file can be carried over to the tokens:
//
//	words   l'oiseau   bleu   chante.
//	tokens  l' oiseau  bleu   chante .
//	pieces  2          1      2
type Pieces struct {
	counts []uint32 // of all lines, one after another
	ends   []int    // by line: where its counts end
}

func (p *Pieces) add(line []byte) {
	p.counts = flat.Append(p.counts, text.TokensOfWords(line)...)
	p.ends = append(p.ends, len(p.counts))
}

// Of returns the counts of the line with a number, from 1.
func (p *Pieces) Of(line int) []uint32 {
	start := 0
	if line > 1 {
		start = p.ends[line-2]
	}
	return p.counts[start:p.ends[line-1]]
}
