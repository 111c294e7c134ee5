package text

// Shrink lowers the reader's limits, so that small tests cross block ends.
func (r *Reader) Shrink(block, line int) {
	r.cutter.blockSize = block
	r.cutter.maxLine = line
}
