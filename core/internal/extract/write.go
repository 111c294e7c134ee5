package extract

import (
	"io"
	"slices"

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
func (t *Built) Write(w io.Writer, progress parallel.Progress) error {
	lexicon := newLexicon(t.corpus, t.alignment)
	smoother, notices := newSmoother(t)
	t.Notices = append(t.Notices, notices...)
	for _, side := range t.corpus.Sides() {
		t.Notices = slices.Concat(t.Notices, side.SpellingNotices(), mosesNotices(t.corpus, side))
	}

	// Threads sort and print piles of entries, which are written in their order.
	type printed struct {
		number int
		text   []byte
		err    error
	}
	return parallel.Pipeline[printed]{
		Read: numbered(t.entries.Len(), func(b *printed) *int { return &b.number }),
		NewWorker: func() func(*printed) {
			p := &printer{entryReader: entryReader{table: t}, smoother: smoother, weigher: weigher{lexicon: lexicon}}
			return func(b *printed) {
				b.text = b.text[:0]
				b.err = p.readPile(b.number, func(e *entry) { b.text = p.appendLine(b.text, e) })
			}
		},
		Finish: func(b *printed) error {
			if b.err != nil {
				return b.err
			}
			if err := progress("Writing the table", b.number, t.entries.Len()); err != nil {
				return err
			}
			_, err := w.Write(b.text)
			return err
		},
	}.Run(t.budget.threads)
}

// A printer makes lines, for one goroutine.
type printer struct {
	entryReader
	smoother *smoother
	weigher  weigher
}

// appendLine appends the line of the entry that is being visited.
func (p *printer) appendLine(dst []byte, e *entry) []byte {
	t := p.table
	dst = p.appendPhrase(dst, corpus.Source)
	dst = append(dst, separator+" "...)
	dst = p.appendPhrase(dst, corpus.Target)
	dst = append(dst, separator...)

	for side, weight := range p.lexicalWeights(e) {
		dst = appendNumber(dst, p.smoother.probability(e, side))
		dst = appendNumber(dst, weight)
		given := corpus.OtherSide(side)
		for kind := range t.layout.contextKinds {
			dst = appendNumber(dst, e.flexibility(given, kind, p.phrases[given].symbols))
		}
	}
	dst = append(dst, " "+separator+" "...)
	dst = append(dst, t.patterns.list[e.pattern[corpus.Target]].written...)
	dst = append(dst, " "+separator...)

	dst = appendNumber(dst, e.margins[corpus.Target].count)
	dst = appendNumber(dst, e.margins[corpus.Source].count)
	dst = appendNumber(dst, e.count)
	return append(dst, " "+separator+" "+separator+"\n"...)
}

// appendPhrase appends the symbols of a side, and a rule's label, with a space after each.
func (p *printer) appendPhrase(dst []byte, side int) []byte {
	spellings := p.table.alphabets[side].spellings
	for _, rank := range p.phrases[side].ranks {
		dst = append(dst, spellings[rank]...)
	}
	if p.table.settings.Kind == recipe.Rules {
		dst = append(dst, ruleLabel+" "...)
	}
	return dst
}

// lexicalWeights returns that of each side of the entry that is being visited, given the other.
func (p *printer) lexicalWeights(e *entry) (weights [2]float64) {
	symbols := p.symbols()
	for side, pattern := range e.pattern {
		if p.table.settings.Smoothing == recipe.ZensNey {
			weights[side] = p.weigher.noisyOr(side, symbols)
			continue
		}
		links := p.table.patterns.list[pattern].links
		if side == corpus.Source || pattern != e.pattern[corpus.Source] {
			p.weigher.setLinks(symbols, links)
		}
		weights[side] = p.weigher.weight(side, symbols, links)
	}
	return weights
}
