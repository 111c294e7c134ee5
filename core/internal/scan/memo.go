package scan

import "phraselab/core/fisher"

// A memo remembers recent scores. A phrase table has far fewer distinct counts
// than entries, so most scores are found here and need no logarithms.
//
// It is a direct-mapped cache: a hash of the counts chooses one slot, and counts
// that find others there take their place. So it never searches and never grows.
// The zero value is ready to use, by one goroutine.
type memo struct {
	slots [1 << memoBits]memoSlot
}

const memoBits = 14

// A memoSlot is a fisher.Table with its score. Narrow counts let more slots fit in
// the processor's cache.
type memoSlot struct {
	both, source, target, n int32
	score                   float64
}

// score returns t.Score(), for N below 2³¹.
func (m *memo) score(t fisher.Table) float64 {
	// Fibonacci hashing: the counts are packed side by side, and multiplied by 2⁶⁴
	// over the golden ratio. The top bits of the product depend on all three.
	const countBits, multiplier = 21, 0x9e3779b97f4a7c15
	packed := uint64(t.Both)<<(2*countBits) ^ uint64(t.Source)<<countBits ^ uint64(t.Target)
	slot := &m.slots[packed*multiplier>>(64-memoBits)]

	both, source, target, n := int32(t.Both), int32(t.Source), int32(t.Target), int32(t.N)
	if slot.both != both || slot.source != source || slot.target != target || slot.n != n {
		*slot = memoSlot{both: both, source: source, target: target, n: n, score: t.Score()}
	}
	return slot.score
}
