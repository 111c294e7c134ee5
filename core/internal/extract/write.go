package extract

import (
	"io"
	"math"
	"slices"
	"strconv"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/internal/recipe"
)

const (
	separator = "|||" // between the fields of a line
	ruleLabel = "[X]" // after each side of a rule: its left-hand side
)

// Spell returns a symbol as tables write it.
func Spell(v *corpus.Vocabulary, symbol corpus.Word) string {
	switch symbol {
	case corpus.Gap:
		return "◇"
	case corpus.Hole:
		return "[X][X]"
	}
	return v.Written(symbol)
}

// Write writes the table in Moses' format and order:
//
//	s ||| t ||| p(s|t) lex(s|t) p(t|s) lex(t|s) ||| links ||| c(t) c(s) c(s,t) ||| |||
//
// Flexibility scores follow each lexical weight. Write may add to Notices.
func (t *Built) Write(w io.Writer, threads int, progress parallel.Progress) error {
	lexicon := newLexicon(t.corpus, t.alignment)
	smoother, notices := newSmoother(t)
	t.Notices = append(t.Notices, notices...)
	for _, side := range t.corpus.Sides() {
		t.Notices = slices.Concat(t.Notices, side.SpellingNotices(), mosesNotices(t.corpus, side))
	}

	// Threads print batches of entries, which are written in their order.
	const batchSize = 4096
	type batch struct {
		start, end int
		text       []byte
	}
	next := 0
	return parallel.Pipeline[batch]{
		Read: func(b *batch) error {
			if next == t.Len() {
				return io.EOF
			}
			b.start = next
			b.end = min(t.Len(), next+batchSize)
			next = b.end
			return nil
		},
		NewWorker: func() func(*batch) {
			p := &printer{table: t, smoother: smoother, lexicon: lexicon}
			return func(b *batch) {
				b.text = b.text[:0]
				for i := b.start; i < b.end; i++ {
					b.text = p.appendLine(b.text, i)
				}
			}
		},
		Finish: func(b *batch) error {
			if err := progress("Writing the table", b.start, t.Len()); err != nil {
				return err
			}
			_, err := w.Write(b.text)
			return err
		},
	}.Run(threads)
}

// A printer makes lines, for one goroutine.
type printer struct {
	table    *Built
	smoother *smoother
	lexicon  *lexicon
	symbols  [2][]corpus.Word // of the current entry
}

// appendLine appends the line of entry i.
func (p *printer) appendLine(dst []byte, i int) []byte {
	t := p.table
	e := &t.entries[i]
	for side, phrase := range e.phrases {
		p.symbols[side] = t.phrases[side].symbols(p.symbols[side], phrase)
	}

	dst = p.appendPhrase(dst, t.corpus.Source.Vocabulary, p.symbols[corpus.Source])
	dst = append(dst, separator+" "...)
	dst = p.appendPhrase(dst, t.corpus.Target.Vocabulary, p.symbols[corpus.Target])
	dst = append(dst, separator...)

	for side := range e.phrases {
		dst = appendNumber(dst, p.smoother.probability(e, side))
		dst = appendNumber(dst, p.lexicalWeight(e, side))
		dst = t.appendFlexibility(dst, i, corpus.OtherSide(side))
	}
	dst = append(dst, " "+separator+" "...)

	// Moses lists the links of a phrase by target, and those of a rule by source.
	links := t.patterns.list[e.pattern[corpus.Target]].links
	if t.settings.Kind == recipe.Rules {
		links = align.BySource(links)
	}
	dst = align.AppendLinks(dst, links)
	dst = append(dst, " "+separator...)

	dst = appendNumber(dst, t.margins[corpus.Target][e.phrases[corpus.Target]].count)
	dst = appendNumber(dst, t.margins[corpus.Source][e.phrases[corpus.Source]].count)
	dst = appendNumber(dst, e.count)
	return append(dst, " "+separator+" "+separator+"\n"...)
}

// appendPhrase appends the symbols, and a rule's label, with a space after each.
func (p *printer) appendPhrase(dst []byte, v *corpus.Vocabulary, symbols []corpus.Word) []byte {
	for _, symbol := range symbols {
		dst = append(dst, Spell(v, symbol)...)
		dst = append(dst, ' ')
	}
	if p.table.settings.Kind == recipe.Rules {
		dst = append(dst, ruleLabel+" "...)
	}
	return dst
}

// lexicalWeight returns that of one side of the current entry, given the other.
func (p *printer) lexicalWeight(e *entry, side int) float64 {
	if p.table.settings.Smoothing == recipe.ZensNey {
		return p.lexicon.noisyOr(side, p.symbols)
	}
	return p.lexicon.weight(side, p.symbols, p.table.patterns.list[e.pattern[side]].links)
}

// appendNumber appends a space, and a whole number or six significant digits.
func appendNumber(dst []byte, v float64) []byte {
	dst = append(dst, ' ')
	if v == math.Trunc(v) {
		return strconv.AppendInt(dst, int64(v), 10)
	}
	return strconv.AppendFloat(dst, v, 'g', 6, 64)
}
