package scan

import (
	"phraselab/core/fisher"
)

// A memo remembers recent scores. A phrase table has far fewer distinct counts
// than entries, so most scores are found here. The zero value is ready to use;
// it is not safe for use by several goroutines.
type memo struct {
	slots [1 << memoBits]struct {
		counts [4]int32
		score  float64
	}
}

const memoBits = 14

// score returns t.Score(), for N below 2³¹.
func (m *memo) score(t fisher.Table) float64 {
	hash := (uint64(t.Both)<<42 ^ uint64(t.Source)<<21 ^ uint64(t.Target)) * 0x9e3779b97f4a7c15
	slot := &m.slots[hash>>(64-memoBits)]
	c := &slot.counts
	if c[0] != int32(t.Both) || c[1] != int32(t.Source) || c[2] != int32(t.Target) || c[3] != int32(t.N) {
		*c = [4]int32{int32(t.Both), int32(t.Source), int32(t.Target), int32(t.N)}
		slot.score = t.Score()
	}
	return slot.score
}
