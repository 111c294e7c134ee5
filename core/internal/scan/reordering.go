package scan

import (
	"bytes"
	"context"
	"io"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/text"
	"phraselab/internal/hashing"
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// Pairs remembers the phrase pairs of a pruned table, so that the reordering table
// that goes with it can be pruned alike. It keeps their hashes, not their text. The
// zero value has none.
type Pairs struct {
	keys  flat.Numbers // the hashes of the pairs, and of their source phrases alone
	pairs int          // how many of the keys are of pairs
	words text.Words   // of the phrase that is being hashed
}

var separator = []byte("|||")

// Add remembers the pair of a well-formed line.
func (p *Pairs) Add(line []byte) {
	source, rest, _ := bytes.Cut(line, separator)
	target, _, _ := bytes.Cut(rest, separator)
	sourceKey := p.extendKey(0, source)
	pairKey := p.extendKey(sourceKey, target)

	p.keys.Of(sourceKey)
	before := p.keys.Len()
	p.keys.Of(pairKey)
	if p.keys.Len() > before {
		p.pairs++
	}
}

// extendKey returns the hash of some phrases, given that of all but the last (0 for
// none). Spacing, and the way in which accents are encoded, make no difference.
func (p *Pairs) extendKey(key uint64, phrase []byte) uint64 {
	const endOfPhrase = 1 // so that “a b ||| c” differs from “a ||| b c”
	p.words.Split(text.Normalize(phrase))
	for i := range p.words.Len() {
		key = hashing.Extend(key, hashing.Bytes(p.words.At(i)))
	}
	return hashing.Extend(key, endOfPhrase)
}

// FilterReordering copies those lines of a lexicalized reordering table that
// belong to a remembered pair, unchanged and in order. A line is
// “source ||| target ||| scores”, or “source ||| scores” in a model that looks
// at the source alone. After an error, the result is about the lines up to there.
func (p *Pairs) FilterReordering(ctx context.Context, r *text.Reader, w io.Writer) (report.Filtered, error) {
	f := reorderingFilter{kept: p, file: r.Name()}
	err := r.Each(func(block text.Block) error {
		if err := f.filter(block); err != nil {
			return err
		}
		if _, err := w.Write(f.output); err != nil {
			return err
		}
		return ctx.Err()
	})

	result := f.counts
	result.Notices = r.Notices()
	if err == nil && result.Kept == 0 && p.keys.Len() > 0 {
		return result, message.Message{
			File:    r.Name(),
			Problem: "the reordering table has none of the kept pairs",
			Remedy:  "Choose the one that was built with this phrase table",
		}
	}
	if f.hasTargets && result.Kept < p.pairs {
		problem := "the reordering table lacks " + message.Commas(p.pairs-result.Kept) + " of the kept pairs"
		result.Notices = append(result.Notices, message.Message{File: r.Name(), Problem: problem})
	}
	return result, err
}

// A reorderingFilter is FilterReordering while it runs.
type reorderingFilter struct {
	kept       *Pairs
	file       string
	counts     report.Filtered
	hasTargets bool   // some line has a target phrase
	output     []byte // the kept lines of the last block
}

func (f *reorderingFilter) filter(block text.Block) error {
	f.output = f.output[:0]
	for number, line := range block.Lines() {
		if isBlank(line) {
			continue
		}
		f.counts.Entries++
		key, ok := f.keyOf(line)
		if !ok {
			return message.Message{
				File:    f.file,
				Line:    number,
				Problem: message.Quote(line) + " is not an entry of a reordering table",
				Remedy:  "A line needs “source ||| target ||| scores”: mend or remove it, or choose another file",
			}
		}
		if _, ok := f.kept.keys.Find(key); ok {
			f.counts.Kept++
			f.output = append(f.output, line...)
			f.output = append(f.output, '\n')
		}
	}
	return nil
}

// keyOf returns the hash of the one or two phrases before a line's scores, or false
// if there are none.
func (f *reorderingFilter) keyOf(line []byte) (uint64, bool) {
	// A separator at the end would make the scores look like a target phrase.
	line = bytes.TrimSuffix(bytes.TrimSpace(line), separator)
	source, rest, ok := bytes.Cut(line, separator)
	if !ok {
		return 0, false
	}
	key := f.kept.extendKey(0, source)
	if target, _, ok := bytes.Cut(rest, separator); ok {
		f.hasTargets = true
		key = f.kept.extendKey(key, target)
	}
	return key, true
}
