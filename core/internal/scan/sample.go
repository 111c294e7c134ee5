package scan

import "slices"

// A lineSample keeps a few hundred of any number of lines, evenly spread, without
// knowing how many will come. It takes one line in so many. Whenever it is full, it
// drops every second line, and from then on takes half as many.
type lineSample struct {
	lines   [][]byte
	numbers []int // of those lines in the file

	offered int // lines so far
	stride  int // one in so many is taken
}

// sampleSize is how many lines are left when a full sample has been halved.
const sampleSize = 256

func newLineSample() lineSample { return lineSample{stride: 1} }

// add offers the next line, which is copied if it is taken.
func (s *lineSample) add(number int, line []byte) {
	if s.offered%s.stride == 0 {
		s.lines = append(s.lines, slices.Clone(line))
		s.numbers = append(s.numbers, number)
	}
	s.offered++
	if len(s.lines) == 2*sampleSize {
		s.halve()
	}
}

func (s *lineSample) halve() {
	for i := range sampleSize {
		s.lines[i] = s.lines[2*i]
		s.numbers[i] = s.numbers[2*i]
	}
	s.lines = s.lines[:sampleSize]
	s.numbers = s.numbers[:sampleSize]
	s.stride *= 2
}
