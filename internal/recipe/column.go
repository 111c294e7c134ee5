package recipe

// ForwardColumn returns the column, counted from 0, in which Moses would put
// p(t|s) in a table whose entries have so many scores.
//
// The scores of s given t come first, and p(t|s) follows them. Usually there are
// two of those. Flexibility adds two more in each direction, or three in variant
// H3. Older tables have one further score at the end, the phrase penalty.
func ForwardColumn(scores int) int {
	switch scores {
	case 8, 9:
		return 4
	case 10, 11:
		return 5
	}
	return 2
}
