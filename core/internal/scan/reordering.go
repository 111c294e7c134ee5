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

// Pairs remembers the phrase pairs of table lines, by their hashes. The zero
// value has none.
type Pairs struct {
	keys  flat.Numbers // of pairs, and of source phrases alone
	pairs int          // among the keys
	words text.Words
}

// hashes returns the hashes of a line's first field and of its first two, and
// how many separators it has, up to two.
func (p *Pairs) hashes(line []byte) (keys [2]uint64, separators int) {
	var hash uint64
	for ; separators < len(keys); separators++ {
		field, rest, ok := bytes.Cut(line, []byte("|||"))
		if !ok {
			break
		}
		p.words.Split(text.Normalize(field))
		for i := range p.words.Len() {
			hash = hashing.Extend(hash, hashing.Bytes(p.words.At(i)))
		}
		hash = hashing.Extend(hash, 1)
		keys[separators], line = hash, rest
	}
	return keys, separators
}

// Add remembers the pair of a well-formed line.
func (p *Pairs) Add(line []byte) {
	keys, _ := p.hashes(line)
	p.keys.Of(keys[0])
	if before := p.keys.Len(); p.keys.Of(keys[1]) == before {
		p.pairs++
	}
}

// FilterReordering copies those lines of a lexicalized reordering table that
// belong to a remembered pair, unchanged and in order. A line is
// “source ||| target ||| scores”, or “source ||| scores” in a model that looks
// at the source alone.
func (p *Pairs) FilterReordering(ctx context.Context, r *text.Reader, w io.Writer) (f report.Filtered, _ error) {
	var out []byte
	paired := false // some line has a target
	err := r.Each(func(block text.Block) error {
		out = out[:0]
		for n, line := range block.Lines() {
			if len(bytes.TrimSpace(line)) == 0 {
				continue
			}
			keys, separators := p.hashes(bytes.TrimSuffix(bytes.TrimSpace(line), []byte("|||")))
			if f.Entries++; separators == 0 {
				return message.Message{
					File: r.Name(), Line: n, Problem: message.Quote(line) + " is not an entry of a reordering table",
					Remedy: "A line needs “source ||| target ||| scores”: mend or remove it, or choose another file",
				}
			}
			paired = paired || separators == 2
			if _, ok := p.keys.Find(keys[separators-1]); ok {
				out, f.Kept = append(append(out, line...), '\n'), f.Kept+1
			}
		}
		if _, err := w.Write(out); err != nil {
			return err
		}
		return ctx.Err()
	})
	if f.Notices = r.Notices(); err == nil && f.Kept == 0 && p.keys.Len() > 0 {
		err = message.Message{File: r.Name(), Problem: "the reordering table has none of the kept pairs", Remedy: "Choose the one that was built with this phrase table"}
	} else if paired && f.Kept < p.pairs {
		f.Notices = append(f.Notices, message.Message{File: r.Name(), Problem: "the reordering table lacks " + message.Commas(p.pairs-f.Kept) + " of the kept pairs"})
	}
	return f, err
}
