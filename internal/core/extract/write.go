package extract

import (
	"io"
	"math"
	"strconv"

	"phraselab/internal/core/align"
	"phraselab/internal/core/corpus"
	"phraselab/internal/core/parallel"
)

// phraseEnd returns the word that follows each phrase in a line.
func phraseEnd(s Settings) string {
	if s.Kind == Rules {
		return "[X]"
	}
	return "|||"
}

// Write writes the table in Moses' format and order:
//
//	s ||| t ||| p(s|t) lex(s|t) p(t|s) lex(t|s) ||| links ||| c(t) c(s) c(s,t) ||| |||
//
// Flexibility scores follow each lexical weight.
func (t *Built) Write(w io.Writer, threads int, progress parallel.Progress) error {
	const batchSize = 4096
	type batch struct {
		first int
		text  []byte
	}
	lexicon, smoother, next := newLexicon(t.corpus, t.alignment), newSmoother(t), 0
	return parallel.Pipeline[batch]{
		Read: func(b *batch) error {
			if b.first, next = next, next+batchSize; b.first >= t.Len() {
				return io.EOF
			}
			return nil
		},
		NewWorker: func() func(*batch) {
			p := &printer{smoother: smoother, lexicon: lexicon}
			return func(b *batch) {
				b.text = b.text[:0]
				for i := b.first; i < min(t.Len(), b.first+batchSize); i++ {
					b.text = p.appendLine(b.text, i)
				}
			}
		},
		Finish: func(b *batch) error {
			if err := progress("Writing the table", b.first, t.Len()); err != nil {
				return err
			}
			_, err := w.Write(b.text)
			return err
		},
	}.Run(threads)
}

type printer struct {
	*smoother
	lexicon *lexicon
	symbols [2][]corpus.Word
}

func (p *printer) appendLine(dst []byte, i int) []byte {
	e := &p.entries[i]
	for side, s := range p.corpus.Sides() {
		p.symbols[side] = p.phrases[side].symbols(p.symbols[side], e.phrase[side])
		for _, symbol := range p.symbols[side] {
			dst = append(append(dst, Spell(s.Vocabulary, symbol)...), ' ')
		}
		if p.settings.Kind == Rules {
			dst = append(dst, "[X] "...)
		}
		dst = append(dst, "||| "...)
	}
	for side := range 2 {
		dst = appendNumber(dst, p.probability(e, side))
		if p.settings.Smoothing == ZensNey {
			dst = appendNumber(dst, p.lexicon.noisyOr(side, p.symbols))
		} else {
			dst = appendNumber(dst, p.lexicon.weight(side, p.symbols, p.patterns.list[e.pattern[side]].links))
		}
		dst = p.appendFlexibility(dst, i, 1-side)
	}
	links := p.patterns.list[e.pattern[1]].links
	if p.settings.Kind == Rules {
		links = align.BySource(links)
	}
	dst = append(align.AppendLinks(append(dst, "||| "...), links), " ||| "...)
	for _, count := range [...]float64{p.margins[1][e.phrase[1]].count, p.margins[0][e.phrase[0]].count, e.count} {
		dst = appendNumber(dst, count)
	}
	return append(dst, "||| |||\n"...)
}

// appendNumber appends six significant digits, or a whole number, and a space.
func appendNumber(dst []byte, v float64) []byte {
	if v == math.Trunc(v) {
		return append(strconv.AppendInt(dst, int64(v), 10), ' ')
	}
	return append(strconv.AppendFloat(dst, v, 'g', 6, 64), ' ')
}
