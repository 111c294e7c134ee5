package extract

import (
	"slices"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
)

// An entryReader goes through the entries of a built table, for one goroutine.
type entryReader struct {
	table   *Built
	pile    sortedPile
	entries []entry       // of the current source phrase
	phrases [2]spelledOut // of the current entry
}

// symbols returns those of the entry that is being visited.
func (r *entryReader) symbols() [2][]corpus.Word {
	return [2][]corpus.Word{
		corpus.Source: r.phrases[corpus.Source].symbols,
		corpus.Target: r.phrases[corpus.Target].symbols,
	}
}

// readPile visits the entries of one pile in the order of the table. It overwrites each afterwards.
func (r *entryReader) readPile(number int, visit func(*entry)) error {
	t := r.table
	if err := r.pile.load(t.entries, number, t.layout.entryLength()); err != nil {
		return err
	}
	for _, record := range r.pile.records {
		numbers := r.pile.numbers[record.Start:]
		if len(r.entries) > 0 && !slices.Equal(keyAt(numbers), r.entries[0].keys[corpus.Source]) {
			r.endSource(visit)
		}
		r.entries = append(r.entries, entry{})
		t.layout.readEntry(numbers, &r.entries[len(r.entries)-1])
	}
	r.endSource(visit)
	return nil
}

// endSource gives the entries of a source phrase its margin, and visits them.
func (r *entryReader) endSource(visit func(*entry)) {
	setMargins(r.entries, corpus.Source)
	for i := range r.entries {
		e := &r.entries[i]
		if i == 0 {
			r.phrases[corpus.Source].read(r.table.alphabets[corpus.Source], e.keys[corpus.Source])
		}
		r.phrases[corpus.Target].read(r.table.alphabets[corpus.Target], e.keys[corpus.Target])
		visit(e)
	}
	r.entries = r.entries[:0]
}

// eachEntry visits all entries in order, with their symbols. It overwrites both afterwards.
func (t *Built) eachEntry(progress parallel.Progress, visit func(*entry, [2][]corpus.Word)) error {
	r := &entryReader{table: t}
	for number := range t.entries.Len() {
		if err := progress("Sorting the phrase pairs", number, t.entries.Len()); err != nil {
			return err
		}
		if err := r.readPile(number, func(e *entry) { visit(e, r.symbols()) }); err != nil {
			return err
		}
	}
	return nil
}
