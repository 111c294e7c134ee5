package resample

import (
	"math/bits"

	"phraselab/core/internal/scoring"
)

// packed is rows with several columns side by side in each 64-bit word.
//
// Nearly all the time of a test goes into adding up rows. A column's sum needs far
// fewer than 64 bits, so each column gets a lane of just enough bits, and one
// addition of words serves all their lanes. This is known as SIMD within a register.
//
// A negative cell borrows from the lane above it. That is undone when the sum is
// read: unpack first adds to each lane what lifts its least possible sum to 0. Then
// every lane holds a number that fits it, so no borrow or carry is left.
type packed struct {
	words [][]uint64 // words[w][i] is word w of row i
	lifts []uint64   // by word: what unpack adds
	lanes []lane     // by column
}

// A lane is where a column is kept.
type lane struct {
	word, shift int
	mask        uint64
	least       int64 // the least possible sum
}

// pack packs rows, for sums whose column c is from least[c] to most[c].
func pack(rows scoring.Rows, least, most []int64) packed {
	var p packed
	used := 0 // bits of the last word
	for column := range rows.Width {
		needed := bits.Len64(uint64(most[column] - least[column]))
		if column == 0 || used+needed > 64 {
			p.words = append(p.words, make([]uint64, rows.Len()))
			p.lifts = append(p.lifts, 0)
			used = 0
		}
		l := lane{word: len(p.words) - 1, shift: used, mask: 1<<needed - 1, least: least[column]}
		p.lanes = append(p.lanes, l)
		used += needed

		p.lifts[l.word] -= uint64(l.least) << l.shift
		for i := range p.words[l.word] {
			p.words[l.word][i] += uint64(rows.Cells[i*rows.Width+column]) << l.shift
		}
	}
	return p
}

// packForDraws packs rows for sums of exactly n of them, with repeats.
func packForDraws(rows scoring.Rows, n int) packed {
	least := make([]int64, rows.Width)
	most := make([]int64, rows.Width)
	for i := range rows.Len() {
		for column, cell := range rows.At(i) {
			least[column] = min(least[column], timesOrLimit(cell, n))
			most[column] = max(most[column], timesOrLimit(cell, n))
		}
	}
	return pack(rows, least, most)
}

// timesOrLimit returns cell·n, unless that would overflow. One long document among many short
// ones can get there. The limit gives its column a whole word.
func timesOrLimit(cell int64, n int) int64 {
	const limit = 1<<62 - 1
	most := limit / int64(max(n, 1))
	return min(max(cell, -most), most) * int64(n)
}

// packForSubsets packs rows for sums of any of them, without repeats.
func packForSubsets(rows scoring.Rows) packed {
	least := make([]int64, rows.Width)
	most := make([]int64, rows.Width)
	for i := range rows.Len() {
		for column, cell := range rows.At(i) {
			least[column] += min(cell, 0)
			most[column] += max(cell, 0)
		}
	}
	return pack(rows, least, most)
}

// unpack takes the words of a sum of packed rows, and writes its columns into sum.
func (p packed) unpack(sum []int64, words []uint64) {
	for column, l := range p.lanes {
		lifted := words[l.word] + p.lifts[l.word]
		sum[column] = l.least + int64(lifted>>l.shift&l.mask)
	}
}
