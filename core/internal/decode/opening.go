package decode

import (
	"bytes"

	"phraselab/core/internal/flat"
	"phraselab/core/internal/text"
	"phraselab/internal/hashing"
)

// An entry is of use only if one of the sentences has its source phrase. But a
// sentence has too many runs of words to list them all. So only a phrase's opening
// is looked for, which is its first few words. That lets a few useless entries
// through, and no useful one is lost.
const openingWords = 5

// openingsOf returns the hashes of the sentences' runs of up to openingWords words.
func openingsOf(sentences []Sentence) flat.Numbers {
	var openings flat.Numbers
	for _, sentence := range sentences {
		hashes := appendHashes(nil, sentence)
		for start := range hashes {
			var run uint64
			for _, wordHash := range hashes[start:min(len(hashes), start+openingWords)] {
				run = hashing.Extend(run, wordHash)
				openings.Of(run)
			}
		}
	}
	return openings
}

// appendHashes appends the hash of each word.
func appendHashes(hashes []uint64, sentence Sentence) []uint64 {
	for _, word := range sentence {
		hashes = append(hashes, hashing.Bytes([]byte(word)))
	}
	return hashes
}

// An Opener hashes the source phrases of table lines, without parsing the rest of
// them. The zero value is ready to use.
type Opener struct {
	// These are about the last line. In a sorted table, the next one often has the
	// same source phrase.
	prefix  []byte // up to the end of the first separator
	words   text.Words
	opening uint64 // the hash of the first words
	whole   uint64 // and of all
}

// Opening returns the hash of a line's first words, for Entries.Wants.
func (o *Opener) Opening(line []byte) uint64 {
	const separator = "|||"
	if len(o.prefix) > 0 && bytes.HasPrefix(line, o.prefix) {
		return o.opening
	}
	sourceEnd := max(0, bytes.Index(line, []byte(separator)))
	prefixEnd := min(len(line), sourceEnd+len(separator))
	o.prefix = append(o.prefix[:0], line[:prefixEnd]...)

	o.words.Split(text.Normalize(line[:sourceEnd]))
	o.opening = 0
	o.whole = 0
	for i := range o.words.Len() {
		o.whole = hashing.Extend(o.whole, hashing.Bytes(o.words.At(i)))
		if i < openingWords {
			o.opening = o.whole
		}
	}
	return o.opening
}
