package extract

import (
	"math"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/pile"
	"phraselab/internal/recipe"
)

// Instances and entries wait in piles, as records of numbers. Each record starts with the keys of its
// two phrases, by which it is sorted, and has only what the table's settings need.

// A sighting is what is kept of an instance, beside its phrases.
type sighting struct {
	pattern  uint32
	weight   float32
	contexts [2]contexts // by side
}

// An entry becomes one line of the table.
type entry struct {
	keys [2]key
	// pattern is the entry's commonest links. The two differ only after a tie,
	// which is broken separately for each side's lexical weight.
	pattern  [2]uint32
	count    float64      // c(s,t)
	distinct [2]byContext // N₁₊(•, s, t), by given side
	margins  [2]margin    // of its two phrases
}

// A margin sums up the entries of one phrase.
type margin struct {
	count        float64   // c(s) or c(t)
	translations uint32    // how many entries there are
	distinct     byContext // N₁₊(•, s, •)
}

// setMargins sums up all entries of one phrase, which is on the given side.
func setMargins(entries []entry, side int) {
	var m margin
	for i := range entries {
		m.count += entries[i].count
		m.translations++
		for kind, count := range entries[i].distinct[side] {
			m.distinct[kind] += count
		}
	}
	for i := range entries {
		entries[i].margins[side] = m
	}
}

// A layout says what records have.
type layout struct {
	contextKinds int  // for flexibility; see contextKinds
	translations bool // for Kneser-Ney smoothing
}

func layoutOf(s recipe.Extraction) layout {
	return layout{contextKinds: s.FlexibilityScores(), translations: s.Smoothing == recipe.KneserNey}
}

func pack(high, low uint32) uint64 { return uint64(high)<<32 | uint64(low) }

func unpack(number uint64) (high, low uint32) { return uint32(number >> 32), uint32(number) }

// sightingLength returns how many numbers follow the keys of an instance.
func (l layout) sightingLength() int { return 1 + 2*l.contextKinds }

func (l layout) appendSighting(dst []uint64, s *sighting) []uint64 {
	dst = append(dst, pack(s.pattern, math.Float32bits(s.weight)))
	for kind := range l.contextKinds {
		dst = append(dst, s.contexts[corpus.Source][kind], s.contexts[corpus.Target][kind])
	}
	return dst
}

func (l layout) readSighting(numbers []uint64, s *sighting) {
	pattern, weight := unpack(numbers[0])
	s.pattern = pattern
	s.weight = math.Float32frombits(weight)
	for kind := range l.contextKinds {
		bySide := numbers[1+2*kind:]
		s.contexts[corpus.Source][kind] = bySide[corpus.Source]
		s.contexts[corpus.Target][kind] = bySide[corpus.Target]
	}
}

// entryLength returns how many numbers follow the keys of an entry.
func (l layout) entryLength() int {
	length := 3 + 2*l.contextKinds
	if l.translations {
		length++
	}
	return length
}

// appendEntry appends a whole record, with the source key first. Of the margins, it has the target's.
func (l layout) appendEntry(dst []uint64, e *entry) []uint64 {
	target := &e.margins[corpus.Target]
	dst = append(dst, e.keys[corpus.Source]...)
	dst = append(dst, e.keys[corpus.Target]...)
	dst = append(dst, pack(e.pattern[corpus.Source], e.pattern[corpus.Target]))
	dst = append(dst, math.Float64bits(e.count), math.Float64bits(target.count))
	for kind := range l.contextKinds {
		dst = append(dst, pack(e.distinct[corpus.Source][kind], e.distinct[corpus.Target][kind]))
		dst = append(dst, uint64(target.distinct[kind]))
	}
	if l.translations {
		dst = append(dst, uint64(target.translations))
	}
	return dst
}

// readEntry reads what appendEntry has written. The entry's keys refer to the record.
func (l layout) readEntry(record []uint64, e *entry) {
	take := func() uint64 {
		number := record[0]
		record = record[1:]
		return number
	}
	for side := range e.keys {
		e.keys[side] = keyAt(record)
		record = record[len(e.keys[side]):]
	}
	target := &e.margins[corpus.Target]
	e.pattern[corpus.Source], e.pattern[corpus.Target] = unpack(take())
	e.count = math.Float64frombits(take())
	target.count = math.Float64frombits(take())
	for kind := range l.contextKinds {
		e.distinct[corpus.Source][kind], e.distinct[corpus.Target][kind] = unpack(take())
		target.distinct[kind] = uint32(take())
	}
	if l.translations {
		target.translations = uint32(take())
	}
}

// A sortedPile is one pile in the order of its keys, for one goroutine. Each load overwrites it.
type sortedPile struct {
	numbers []uint64
	records []pile.Record
	sorter  pile.Sorter
}

// load reads a pile, in whose records so many numbers follow the two keys.
func (p *sortedPile) load(piles *pile.Piles, number, afterKeys int) (err error) {
	if p.numbers, err = piles.Read(p.numbers[:0], number); err != nil {
		return err
	}
	p.records = p.records[:0]
	for start := 0; start < len(p.numbers); {
		length := len(keyAt(p.numbers[start:]))
		length += len(keyAt(p.numbers[start+length:]))
		p.records = append(p.records, pile.Record{Start: start, KeyLength: int32(length)})
		start += length + afterKeys
	}
	p.sorter.Sort(p.numbers, p.records)
	return nil
}
