package scan

import (
	"math/rand/v2"
	"testing"

	"phraselab/core/fisher"
)

// There are far more tables than slots, so slots are both reused and overwritten.
func TestAMemoGivesEachTableItsOwnScore(t *testing.T) {
	var remembered memo
	random := rand.New(rand.NewPCG(1, 2))
	for range 200_000 {
		table := fisher.Table{Source: random.IntN(60), Target: random.IntN(60), N: 200 + random.IntN(2)}
		table.Both = random.IntN(min(table.Source, table.Target) + 1)
		if got := remembered.score(table); got != table.Score() {
			t.Fatalf("%+v scores %v, but is remembered as %v", table, table.Score(), got)
		}
	}
}
