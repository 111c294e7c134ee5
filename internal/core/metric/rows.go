package metric

// Rows holds one row of statistics for each segment of one output.
type Rows struct {
	Width int
	Cells []int64 // row after row
}

// NewRows returns n rows of zeros.
func NewRows(n, width int) Rows { return Rows{width, make([]int64, n*width)} }

// Len returns the number of rows.
func (r Rows) Len() int { return len(r.Cells) / r.Width }

// At returns row i, as part of r.
func (r Rows) At(i int) []int64 { return r.Cells[i*r.Width : (i+1)*r.Width] }

// Sum adds up all rows.
func (r Rows) Sum() []int64 {
	sum := make([]int64, r.Width)
	for i := range r.Len() {
		for c, cell := range r.At(i) {
			sum[c] += cell
		}
	}
	return sum
}

// lengthUnit is one word in a column that holds the mean length of several
// references. It is divisible by 1 to 16, so such means are exact.
const lengthUnit = 720720

func meanLength(words, references int) int64 {
	return (int64(words)*lengthUnit + int64(references/2)) / int64(references)
}

// ngramsIn returns the number of n-grams in a sequence of the given length.
func ngramsIn(length, n int) int64 { return int64(max(0, length-n+1)) }
