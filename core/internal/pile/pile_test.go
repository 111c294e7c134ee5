package pile_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/enginetest"
	"phraselab/core/internal/pile"
	"phraselab/internal/testkit"
)

// deal deals random records, some longer than a chunk, and returns what each pile should have.
func deal(r *rand.Rand, piles *pile.Piles, records int) (want [][]uint64, err error) {
	want = make([][]uint64, piles.Len())
	var batch pile.Batch
	for i := range records {
		to := r.IntN(piles.Len())
		for range 1 + r.IntN(1+r.IntN(80)) {
			batch.Numbers = append(batch.Numbers, r.Uint64())
			want[to] = append(want[to], batch.Numbers[len(batch.Numbers)-1])
		}
		batch.EndRecord(to)
		if i%10 == 9 || i == records-1 {
			if err := piles.Deal(&batch); err != nil {
				return nil, err
			}
			batch.Clear()
		}
	}
	return want, nil
}

func TestPilesGiveBackWhatTheyGotInAnyMemory(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n := 1 + r.IntN(6)
		store := pile.NewStore([]int64{0, 3000, 40_000, 1e7}[r.IntN(4)], 2*n, &enginetest.Disk{Size: 1e9})
		defer store.Close()
		first, second := store.NewPiles(n), store.NewPiles(n)
		check := func(piles *pile.Piles, number int, want []uint64) {
			got, err := piles.Read(nil, number)
			testkit.Check(t, err)
			if !slices.Equal(got, want) {
				t.Fatalf("pile %d has %d numbers that are not its %d", number, len(got), len(want))
			}
		}
		wantFirst, err := deal(r, first, r.IntN(300))
		testkit.Check(t, err)
		check(first, 0, wantFirst[0])
		first.Drop(0) // the second piles take over its room
		wantFirst[0] = nil
		wantSecond, err := deal(r, second, r.IntN(300))
		testkit.Check(t, err)
		for number := range n {
			check(first, number, wantFirst[number])
			check(second, number, wantSecond[number])
		}
	})
}

func TestTheDiskIsUsedOnlyWhenMemoryIsFullAndItsRoomIsUsedAgain(t *testing.T) {
	sizeAfter := func(memory int64, rounds int) int {
		disk := &enginetest.Disk{Size: 1e9}
		store := pile.NewStore(memory, 1, disk)
		for range rounds {
			piles := store.NewPiles(1)
			_, err := deal(rand.New(rand.NewPCG(1, 1)), piles, 1000)
			testkit.Check(t, err)
			piles.Drop(0)
		}
		store.Close()
		size, open := disk.State()
		testkit.Equal(t, open, false)
		return size
	}
	testkit.Equal(t, sizeAfter(1e6, 20), 0)
	if once := sizeAfter(1e4, 1); once < 100_000 || sizeAfter(1e4, 5) != once {
		t.Errorf("one round takes %d bytes, and five take %d", once, sizeAfter(1e4, 5))
	}
}

func TestLackOfRoomIsAnError(t *testing.T) {
	for want, disk := range map[error]pile.Disk{pile.ErrFull: nil, enginetest.ErrDiskFull: &enginetest.Disk{Size: 5000}} {
		if _, err := deal(rand.New(rand.NewPCG(1, 1)), pile.NewStore(1e4, 2, disk).NewPiles(2), 1000); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestSortEqualsAStableSortByComparing(t *testing.T) {
	var sorter pile.Sorter
	testkit.Property(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		values := make([]uint64, 1+r.IntN(1+r.IntN(300)))
		for i := range values {
			values[i] = r.Uint64() >> r.IntN(64) // an even one ends a key
		}
		values[0] &^= 1
		var numbers []uint64
		var records []pile.Record
		for range r.IntN(2000) {
			start := len(numbers)
			for len(numbers) == start || numbers[len(numbers)-1]%2 == 1 {
				numbers = append(numbers, values[r.IntN(len(values))])
			}
			records = append(records, pile.Record{Start: start, KeyLength: int32(len(numbers) - start)})
			numbers = append(numbers, r.Uint64()) // which is not part of the key
		}
		keyOf := func(r pile.Record) []uint64 { return numbers[r.Start:][:r.KeyLength] }
		want := slices.Clone(records)
		slices.SortStableFunc(want, func(a, b pile.Record) int { return slices.Compare(keyOf(a), keyOf(b)) })

		sorter.Sort(numbers, records)
		for i, got := range records {
			if repeats := i > 0 && slices.Equal(keyOf(want[i]), keyOf(want[i-1])); got.Start != want[i].Start || got.Repeats != repeats {
				t.Fatalf("record %d is %+v, want %+v with Repeats %v", i, got, want[i], repeats)
			}
		}
	})
}
