package scoring

// Rows holds one row of statistics for each segment of one output.
type Rows struct {
	Width int
	Cells []int64 // row after row
}

// NewRows returns n rows of zeros.
func NewRows(n, width int) Rows { return Rows{Width: width, Cells: make([]int64, n*width)} }

// Len returns the number of rows.
func (r Rows) Len() int { return len(r.Cells) / r.Width }

// At returns row i. It is not a copy: writing to it changes r.
func (r Rows) At(i int) []int64 { return r.Cells[i*r.Width : (i+1)*r.Width] }

// Sum adds up all rows.
func (r Rows) Sum() []int64 {
	sum := make([]int64, r.Width)
	for i := range r.Len() {
		for column, cell := range r.At(i) {
			sum[column] += cell
		}
	}
	return sum
}
