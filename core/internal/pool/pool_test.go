package pool_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pool"
	"phraselab/internal/testkit"
)

// These tests run on synctest's clock, which moves only when every goroutine waits.

// A fake is a helper that multiplies numbers by a factor that it is briefed with. Each message takes a second.
type fake struct {
	queue     chan func()
	stopped   chan struct{}
	factor    int
	briefings int
	pieces    int
	fault     func(*fake) error // is asked before each reply
}

var errSilent = errors.New("no reply at all")

var duties = pool.Duties[*fake]{
	"factor": pool.Taking(func(f *fake, factor int) ([]byte, error) {
		f.briefings++
		f.factor = factor
		return nil, nil
	}),
	"multiply": pool.Taking(func(f *fake, n int) ([]byte, error) {
		f.pieces++
		return pool.Pack(n * f.factor), nil
	}),
}

func (f *fake) Send(m pool.Message, done func([]byte, error)) {
	f.queue <- func() {
		reply, err := duties.Answer(f, m)
		if err == nil && f.fault != nil {
			err = f.fault(f)
		}
		if !errors.Is(err, errSilent) {
			done(reply, err)
		}
	}
}

func (f *fake) Stop() { close(f.stopped) }

func (f *fake) isStopped() bool {
	select {
	case <-f.stopped:
		return true
	default:
		return false
	}
}

func (f *fake) run() {
	for {
		select {
		case <-f.stopped:
			return
		case answer := <-f.queue:
			time.Sleep(time.Second)
			answer()
		}
	}
}

type bench struct {
	*pool.Pool
	fakes []*fake
	fault func(*fake) error
}

const idle = time.Minute

// withPool runs a test, and then checks that all helpers are stopped once they have been idle.
func withPool(t *testing.T, helpers int, test func(*testing.T, *bench)) {
	synctest.Test(t, func(t *testing.T) {
		var running sync.WaitGroup
		b := &bench{}
		b.Pool = &pool.Pool{Settings: pool.Settings{
			Helpers: helpers, Memory: 1e9, LeastWork: time.Second, Patience: 10 * time.Second, Idle: idle,
			Start: func() pool.Helper {
				f := &fake{queue: make(chan func(), 100), stopped: make(chan struct{}), fault: b.fault}
				b.fakes = append(b.fakes, f)
				running.Go(f.run)
				return f
			},
		}}
		test(t, b)
		running.Wait() // synctest fails if this would wait for ever
	})
}

func plan(factor int) pool.Plan {
	briefing := pool.Briefing{Key: factor, Pack: func() pool.Message { return pool.NewMessage("factor", factor) }}
	return pool.Plan{Time: time.Hour, Briefings: []pool.Briefing{briefing}}
}

type piece struct{ n, product int }

const pieces = 60

// multiply returns the multiples of a factor. Reading ends with an error, and onFinish may stop the work.
func (b *bench) multiply(ctx context.Context, factor int, end error, onFinish func(n int) error) (products []int, _ error) {
	team := b.Hire(ctx, plan(factor))
	defer team.Release()
	errand := pool.Errand[piece]{
		Pace:   pool.Short,
		Pack:   func(p *piece) (pool.Message, bool) { return pool.NewMessage("multiply", p.n), true },
		Unpack: func(p *piece, reply []byte) bool { return p.n%10 != 0 && pool.Unpack(reply, &p.product) },
	}
	read := 0
	err := errand.Run(team, 1, parallel.Pipeline[piece]{
		Read: func(p *piece) error {
			if read == pieces {
				return end
			}
			read++
			*p = piece{n: read}
			return nil
		},
		NewWorker: func() func(*piece) {
			return func(p *piece) {
				time.Sleep(time.Second)
				p.product = p.n * factor
			}
		},
		Finish: func(p *piece) error {
			products = append(products, p.product)
			if onFinish == nil {
				return nil
			}
			return onFinish(p.n)
		},
	})
	return products, err
}

func (b *bench) check(t *testing.T, factor int) {
	t.Helper()
	products, err := b.multiply(t.Context(), factor, io.EOF, nil)
	testkit.Check(t, err)
	var want []int
	for n := range pieces {
		want = append(want, (n+1)*factor)
	}
	testkit.Equal(t, fmt.Sprint(products), fmt.Sprint(want))
}

func TestAllShareTheWorkAndItsOrderIsKept(t *testing.T) {
	for _, helpers := range []int{0, 1, 3} {
		withPool(t, helpers, func(t *testing.T, b *bench) {
			b.check(t, 3)
			testkit.Equal(t, len(b.fakes), helpers)
			for _, f := range b.fakes {
				fair := pieces / (helpers + 1)
				testkit.Equal(t, fair*2/3 < f.pieces && f.pieces < fair*3/2, true)
			}
		})
	}
}

func TestHelpersKeepTheirBriefingsUntilTheyAreIdle(t *testing.T) {
	withPool(t, 1, func(t *testing.T, b *bench) {
		for _, factor := range []int{3, 3, 5, 3} {
			b.check(t, factor)
			time.Sleep(idle / 2)
		}
		testkit.Equal(t, len(b.fakes), 1)
		testkit.Equal(t, b.fakes[0].briefings, 3)
		time.Sleep(idle)
		testkit.Equal(t, b.fakes[0].isStopped(), true)
		b.check(t, 3)
		testkit.Equal(t, b.fakes[1].briefings, 1)
	})
}

func TestThePiecesOfAFailedHelperAreDoneAgain(t *testing.T) {
	for _, fault := range []error{errors.New("out of memory"), errSilent} {
		for _, after := range []int{0, 1, 7} { // pieces; 0 fails at the briefing
			withPool(t, 2, func(t *testing.T, b *bench) {
				b.fault = func(f *fake) error {
					if f.pieces >= after {
						return fault
					}
					return nil
				}
				b.check(t, 3)
				b.check(t, 5)
			})
		}
	}
}

func TestAnErrorOfReadingComesAfterAllPiecesBeforeIt(t *testing.T) {
	withPool(t, 3, func(t *testing.T, b *bench) {
		products, err := b.multiply(t.Context(), 3, io.ErrUnexpectedEOF, nil)
		testkit.Equal(t, len(products), pieces)
		testkit.Equal(t, err, io.ErrUnexpectedEOF)
	})
}

func TestCancelStopsTheHelpersAtOnce(t *testing.T) {
	withPool(t, 3, func(t *testing.T, b *bench) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		products, err := b.multiply(ctx, 3, io.EOF, func(n int) error {
			if n == 20 {
				cancel()
			}
			return nil
		})
		testkit.Equal(t, len(products), 20)
		testkit.Equal(t, err, context.Canceled)
		testkit.Equal(t, slices.ContainsFunc(b.fakes, func(f *fake) bool { return !f.isStopped() }), false)
		b.check(t, 3)
	})
}

func TestATeamSuitsItsWork(t *testing.T) {
	for _, c := range []struct {
		plan    pool.Plan
		helpers int
	}{
		{pool.Plan{Time: time.Hour}, 5},
		{pool.Plan{Time: time.Second / 2}, 0},
		{pool.Plan{Time: 2 * time.Second}, 2},
		{pool.Plan{Time: time.Hour, Pieces: 2}, 1},
		{pool.Plan{Time: time.Hour, Memory: 250e6}, 3},
		{pool.Plan{Time: time.Hour, Memory: 1e9}, 0},
	} {
		withPool(t, 5, func(t *testing.T, b *bench) {
			team := b.Hire(t.Context(), c.plan)
			defer team.Release()
			testkit.Equal(t, team.Ready(), c.helpers)
			if team != nil {
				testkit.Equal(t, b.Hire(t.Context(), c.plan), nil) // work that overlaps goes alone
			}
		})
	}
}
