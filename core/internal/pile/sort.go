package pile

import "math/bits"

// A Record is where a record starts among the numbers of its pile. Its first KeyLength numbers are its key.
type Record struct {
	Start     int
	KeyLength int32

	// Repeats says, after sorting, that its key is that of the record before it.
	Repeats bool
	number  uint64 // the one of its key that it is being sorted by
}

// A Sorter sorts records by their keys, for one goroutine. The zero value is ready to use.
//
// It gives what slices.SortStableFunc gives with slices.Compare of the keys. But it is a radix sort
// from the most significant digit, which compares little, and reads each number of a key just once.
type Sorter struct {
	numbers []uint64
	spare   []Record
}

// Sort sorts some records of a pile, and sets their Repeats. No key may be the start of a longer one.
func (s *Sorter) Sort(numbers []uint64, records []Record) {
	s.numbers = numbers
	s.spare = append(s.spare[:0], records...)
	s.sortFrom(records, 0)
}

// sortFrom sorts records whose keys agree in their first depth numbers.
func (s *Sorter) sortFrom(records []Record, depth int) {
	for i := range records {
		records[i].number = s.numbers[records[i].Start+depth]
	}
	s.sortByNumber(records)

	for len(records) > 0 {
		equal := 1
		for equal < len(records) && records[equal].number == records[0].number {
			equal++
		}
		if keysGoOn := int(records[0].KeyLength) > depth+1; keysGoOn && equal > 1 {
			s.sortFrom(records[:equal], depth+1)
		} else {
			for i := range equal {
				records[i].Repeats = i > 0
			}
		}
		records = records[equal:]
	}
}

const (
	digitBits = 8
	digits    = 1 << digitBits
	// Up to so many records, an insertion sort is quicker than counting.
	fewRecords = 20
)

// sortByNumber is a stable counting sort by the highest digit in which the numbers differ, followed by
// a sort of each run with the same digit.
func (s *Sorter) sortByNumber(records []Record) {
	if len(records) <= fewRecords {
		sortByInsertion(records)
		return
	}
	var differing uint64
	for i := range records {
		differing |= records[i].number ^ records[0].number
	}
	if differing == 0 {
		return
	}
	shift := max(0, bits.Len64(differing)-digitBits)

	var next [digits]int // by digit: first how many have it, and then where the next of them goes
	for i := range records {
		next[records[i].number>>shift%digits]++
	}
	lower := 0
	for digit, count := range &next {
		next[digit] = lower
		lower += count
	}
	unsorted := s.spare[:copy(s.spare, records)]
	for i := range unsorted {
		digit := unsorted[i].number >> shift % digits
		records[next[digit]] = unsorted[i]
		next[digit]++
	}

	start := 0
	for _, end := range &next {
		if end-start > 1 {
			s.sortByNumber(records[start:end])
		}
		start = end
	}
}

func sortByInsertion(records []Record) {
	for i := 1; i < len(records); i++ {
		r := records[i]
		at := i
		for ; at > 0 && records[at-1].number > r.number; at-- {
			records[at] = records[at-1]
		}
		records[at] = r
	}
}
