// Package pile sorts more records than fit in memory, as one sorts a large pack of cards: deal
// them into piles, and then sort one pile at a time. That is a distribution sort (Knuth 1998,
// section 5.4.7).
//
// A record is a few numbers of 64 bits. The caller says which pile it goes to, and knows where it
// ends. Piles grow in chunks of one size, which stay in memory while there is room, and then go to
// a temporary file (store.go). A pile gives its records back in the order in which it got them,
// wherever they have been. A Sorter then sorts them (sort.go).
package pile

// A Batch is some records with their piles. Threads can each make one, while only one can deal.
type Batch struct {
	// Numbers has the records, one after another. Append one, and then call EndRecord.
	Numbers []uint64
	records []batched
}

type batched struct{ pile, end int }

// Len returns the number of records.
func (b *Batch) Len() int { return len(b.records) }

// EndRecord says which pile the numbers since the last record go to.
func (b *Batch) EndRecord(pile int) {
	b.records = append(b.records, batched{pile: pile, end: len(b.Numbers)})
}

// Clear drops all records, and keeps the memory.
func (b *Batch) Clear() {
	b.Numbers = b.Numbers[:0]
	b.records = b.records[:0]
}

// Piles are some piles of one store, numbered from 0.
type Piles struct {
	store *Store
	piles []pile
}

type pile struct {
	open []uint64 // the chunk that is being filled
	full []chunk
}

// NewPiles returns n empty piles.
func (s *Store) NewPiles(n int) *Piles { return &Piles{store: s, piles: make([]pile, n)} }

// Len returns the number of piles.
func (p *Piles) Len() int { return len(p.piles) }

// Deal adds each record of a batch to its pile. No other call on these piles may overlap with it.
func (p *Piles) Deal(b *Batch) error {
	start := 0
	for _, record := range b.records {
		if err := p.add(&p.piles[record.pile], b.Numbers[start:record.end]); err != nil {
			return err
		}
		start = record.end
	}
	return nil
}

// add lets a record run on from one chunk into the next.
func (p *Piles) add(to *pile, record []uint64) error {
	for len(to.open)+len(record) > cap(to.open) {
		room := cap(to.open) - len(to.open)
		to.open = append(to.open, record[:room]...)
		record = record[room:]
		if len(to.open) > 0 {
			kept, err := p.store.keep(to.open)
			if err != nil {
				return err
			}
			to.full = append(to.full, kept)
		}
		to.open = p.store.newChunk()
	}
	to.open = append(to.open, record...)
	return nil
}

// Read appends the records of a pile. Threads may read at the same time.
func (p *Piles) Read(dst []uint64, pile int) ([]uint64, error) {
	from := &p.piles[pile]
	for _, c := range from.full {
		var err error
		if dst, err = p.store.read(dst, c); err != nil {
			return dst, err
		}
	}
	return append(dst, from.open...), nil
}

// Drop empties a pile, so that others can use its room. Threads may drop different piles at the same time.
func (p *Piles) Drop(number int) {
	p.store.release(p.piles[number].full, p.piles[number].open)
	p.piles[number] = pile{}
}
