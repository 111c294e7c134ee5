package flat_test

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/flat"
	"phraselab/internal/testkit"
)

func checkList[T comparable](t *rapid.T, what string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

// drawKeys returns n keys and their limit.
func drawKeys(t *rapid.T, n int) ([]uint32, int) {
	limit := rapid.IntRange(1, 20).Draw(t, "limit")
	return rapid.SliceOfN(rapid.Uint32Range(0, uint32(limit-1)), n, n).Draw(t, "keys"), limit
}

func numbersBelow(n int) []uint32 {
	numbers := make([]uint32, n)
	for i := range numbers {
		numbers[i] = uint32(i)
	}
	return numbers
}

// endsOf counts, for each key below limit, the keys that are no greater.
func endsOf(keys []uint32, limit int) []uint32 {
	ends := make([]uint32, limit)
	for k := range ends {
		for _, key := range keys {
			if int(key) <= k {
				ends[k]++
			}
		}
	}
	return ends
}

func TestSortByKeyEqualsAStableSort(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		keys, limit := drawKeys(t, rapid.IntRange(0, 100).Draw(t, "n"))
		before := slices.Clone(keys)
		want := numbersBelow(len(keys))
		slices.SortStableFunc(want, func(a, b uint32) int { return cmp.Compare(keys[a], keys[b]) })

		order, ends := flat.SortByKey(keys, limit)
		checkList(t, "order", order, want)
		checkList(t, "ends", ends, endsOf(before, limit))
		checkList(t, "keys", keys, before)
	})
}

func TestSortByKeysEqualsAStableSort(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 100).Draw(t, "n")
		major, majors := drawKeys(t, n)
		minor, minors := drawKeys(t, n)
		want := numbersBelow(n)
		slices.SortStableFunc(want, func(a, b uint32) int {
			return cmp.Or(cmp.Compare(major[a], major[b]), cmp.Compare(minor[a], minor[b]))
		})

		majorOf := func(i uint32) uint32 { return major[i] }
		minorOf := func(i uint32) uint32 { return minor[i] }
		order, ends := flat.SortByKeys(n, majorOf, majors, minorOf, minors)
		checkList(t, "order", order, want)
		checkList(t, "ends", ends, endsOf(major, majors))
	})
}

func TestInverseEqualsASearch(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		order := rapid.Permutation(numbersBelow(rapid.IntRange(0, 50).Draw(t, "n"))).Draw(t, "order")
		var want []uint32
		for item := range uint32(len(order)) {
			want = append(want, uint32(slices.Index(order, item)))
		}
		checkList(t, "places", flat.Inverse(order), want)
	})
}

func TestNumbersEqualAMap(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		// Keys are multiples of a step. The steps make them well mixed, or all start at
		// the first slot, or crowd the last slots, so that searches wrap around.
		step := rapid.SampledFrom([]uint64{0x9e3779b97f4a7c15, 1 << 40, 1<<64 - 1<<5 - 1, 1<<64 - 1}).Draw(t, "step")
		n := rapid.SampledFrom([]int{1, 40, 600}).Draw(t, "n") // up to two enlargements
		var numbers flat.Numbers
		want := map[uint64]int{}
		var wantKeys []uint64
		for _, multiple := range rapid.SliceOfN(rapid.Uint64Range(0, 1000), n, n).Draw(t, "multiples") {
			key := multiple * step
			number, known := want[key]
			if got, found := numbers.Find(key); found != known || found && got != number {
				t.Fatalf("Find(%#x) = %d, %v; want %d, %v", key, got, found, number, known)
			}
			if !known {
				want[key] = len(wantKeys)
				wantKeys = append(wantKeys, key)
			}
			testkit.Equal(t, numbers.Of(key), want[key])
			testkit.Equal(t, numbers.Len(), len(want))
		}
		checkList(t, "keys", numbers.Keys(), wantKeys)
	})
}

func TestRoomKeepsItemsAndCopiesOnlyIfItMust(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		items := rapid.SliceOfN(rapid.Int(), 1, 10).Draw(t, "items")
		spare := rapid.IntRange(0, 5).Draw(t, "spare")
		more := rapid.IntRange(0, 10).Draw(t, "more")
		list := append(make([]int, 0, len(items)+spare), items...)
		for _, got := range [][]int{flat.Room(list, more), flat.WithRoom(list, len(list)+more)} {
			checkList(t, "items", got, items)
			copied := &got[0] != &list[0]
			if cap(got) < len(list)+more || copied != (more > spare) {
				t.Fatalf("the capacity is %d, and copied is %v", cap(got), copied)
			}
		}
		checkList(t, "appended", flat.Append(list, items...), slices.Concat(items, items))
	})
}

func TestAppendDoubles(t *testing.T) {
	const doublings = 17
	var list []int
	copies := 0
	for i := range 1 << doublings {
		before := cap(list)
		list = flat.Append(list, i)
		if cap(list) != before {
			copies++
		}
	}
	if copies > doublings {
		t.Errorf("%d items took %d copies", len(list), copies)
	}
}

func TestCountsEqualAMap(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		var counts flat.Counts
		want := map[uint64]uint32{}
		for _, key := range rapid.SliceOfN(rapid.Uint64Range(1, 200), 0, 400).Draw(t, "keys") {
			counts.Add(key << 32)
			want[key<<32]++
		}
		for key := range uint64(202) {
			testkit.Equal(t, counts.Of(key<<32), want[key<<32])
		}
	})
}

func TestAnArenasListsAreApart(t *testing.T) {
	var arena flat.Arena[uint32]
	var lists [][]uint32
	for n := range 300 {
		list := arena.Clone(slices.Repeat([]uint32{uint32(n)}, n*n%2500))
		lists = append(lists, append(list, uint32(n))) // which must not run into the next
	}
	for n, list := range lists {
		if len(list) != n*n%2500+1 || slices.Min(list) != uint32(n) || slices.Max(list) != uint32(n) {
			t.Fatalf("list %d was overwritten", n)
		}
	}
}
