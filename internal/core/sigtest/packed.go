package sigtest

import (
	"math/bits"

	"phraselab/internal/core/metric"
)

// Nearly all the time of a test goes into adding up rows. Their sums need far
// fewer than 64 bits, so several columns are packed side by side into one word,
// and one addition serves them all. A negative cell borrows from its neighbour,
// but the loan is repaid by the time the sum is whole.

// packed is rows in that form.
type packed struct {
	words [][]uint64 // words[w][i] is word w of row i
	empty []uint64   // the sum of no rows
	lanes []lane     // by column
}

// A lane is where a column's sum is kept, as its excess over the least possible.
type lane struct {
	word, shift int
	mask        uint64
	least       int64
}

// pack packs rows, for sums whose column c is between least[c] and most[c].
func pack(rows metric.Rows, least, most []int64) packed {
	var p packed
	used := 0 // bits of the last word
	for c := range rows.Width {
		width := bits.Len64(uint64(most[c] - least[c]))
		if c == 0 || used+width > 64 {
			p.words, p.empty, used = append(p.words, make([]uint64, rows.Len())), append(p.empty, 0), 0
		}
		l := lane{word: len(p.words) - 1, shift: used, mask: 1<<width - 1, least: least[c]}
		p.lanes, used = append(p.lanes, l), used+width
		p.empty[l.word] -= uint64(l.least) << l.shift
		for i := range p.words[l.word] {
			p.words[l.word][i] += uint64(rows.Cells[i*rows.Width+c]) << l.shift
		}
	}
	return p
}

// packForDraws packs rows for sums of exactly n of them, with repeats.
func packForDraws(rows metric.Rows, n int) packed {
	least, most := make([]int64, rows.Width), make([]int64, rows.Width)
	for i := range rows.Len() {
		for c, cell := range rows.At(i) {
			least[c], most[c] = min(least[c], cell*int64(n)), max(most[c], cell*int64(n))
		}
	}
	return pack(rows, least, most)
}

// packForSubsets packs rows for sums of any of them, without repeats.
func packForSubsets(rows metric.Rows) packed {
	least, most := make([]int64, rows.Width), make([]int64, rows.Width)
	for i := range rows.Len() {
		for c, cell := range rows.At(i) {
			least[c], most[c] = least[c]+min(cell, 0), most[c]+max(cell, 0)
		}
	}
	return pack(rows, least, most)
}

// unpack writes the columns of a sum of packed rows into sum.
func (p packed) unpack(sum []int64, words []uint64) {
	for c, l := range p.lanes {
		sum[c] = l.least + int64((words[l.word]+p.empty[l.word])>>l.shift&l.mask)
	}
}
