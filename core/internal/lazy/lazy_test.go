package lazy_test

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"phraselab/core/internal/lazy"
	"phraselab/internal/testkit"
)

var errFailed = errors.New("failed")

// The definition is a map with at most one key.
func TestKeyedRemembersTheLastValue(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		var keyed lazy.Keyed[int, int]
		remembered := map[int]int{}
		key := rapid.IntRange(0, 2) // with the zero key, which an empty Keyed also has
		value := rapid.IntRange(0, 100)
		t.Repeat(map[string]func(*rapid.T){
			"get": func(t *rapid.T) {
				k, fresh := key.Draw(t, "key"), value.Draw(t, "value")
				_, known := remembered[k]
				if !known {
					remembered = map[int]int{k: fresh}
				}
				got, err := keyed.Get(k, func() (int, error) {
					testkit.Equal(t, known, false)
					return fresh, nil
				})
				testkit.Check(t, err)
				testkit.Equal(t, got, remembered[k])
			},
			"fail": func(t *rapid.T) {
				k := key.Draw(t, "key")
				_, known := remembered[k]
				if !known {
					clear(remembered) // the old value made room
				}
				_, err := keyed.Get(k, func() (int, error) { return 0, errFailed })
				testkit.Equal(t, errors.Is(err, errFailed), !known)
			},
			"put": func(t *rapid.T) {
				k, v := key.Draw(t, "key"), value.Draw(t, "value")
				keyed.Put(k, v)
				remembered = map[int]int{k: v}
			},
			"drop": func(t *rapid.T) {
				k := key.Draw(t, "key")
				keyed.Drop(k)
				delete(remembered, k)
			},
			"": func(t *rapid.T) { // after each step
				for k := range 3 {
					got, ok := keyed.Peek(k)
					want, known := remembered[k]
					testkit.Equal(t, got, want)
					testkit.Equal(t, ok, known)
				}
			},
		})
	})
}

func TestCallsThatOverlapComputeAValueOnce(t *testing.T) {
	const callers = 8
	var value lazy.Value[int64]
	var computed atomic.Int64
	var started, running sync.WaitGroup
	started.Add(callers)
	for range callers {
		running.Go(func() {
			started.Done()
			got, err := value.Get(func() (int64, error) {
				started.Wait() // so that all callers come while this one computes
				return computed.Add(1), nil
			})
			if got != 1 || err != nil {
				t.Errorf("got %d and %v", got, err)
			}
		})
	}
	running.Wait()

	value.Put(7)
	got, _ := value.Peek()
	testkit.Equal(t, got, 7)
	value.Drop()
	_, known := value.Peek()
	testkit.Equal(t, known, false)
}
