// Package pool shares work with helpers that have no memory in common with the caller. In a
// browser they are Web Workers. It is to them what package parallel is to threads.
//
// Work is a parallel.Pipeline, whose items are called pieces here:
//
//  1. The caller hires a Team. Its helpers are sent Briefings, from which each builds its own copy of
//     what the work needs, such as an index of the corpus (team.go).
//  2. An Errand runs the pipeline. A piece goes to a helper that has room for it, and otherwise the
//     caller does it itself. Pieces are finished in their order, whoever did them (errand.go).
//  3. A helper looks each Message up among its Duties, and replies (duty.go).
//
// A helper only saves time. If it fails, dies or falls silent, the caller does its pieces again. So a
// result, and also an error, is the one that the caller would have come to alone.
package pool

import (
	"context"
	"io"
	"slices"
	"sync"
	"time"
)

// A Message asks a helper to do one of its duties.
type Message struct {
	Duty string
	Body []byte
	Text Text // a file that travels by reference, or nil
}

// A Text can be read at any place.
type Text interface {
	io.ReaderAt
	Size() int64
}

// A Helper answers messages one at a time, in the order in which they were sent.
type Helper interface {
	// Send copies the message, and does not wait. It has done called with the reply, or with an error
	// if the helper has died.
	Send(m Message, done func(reply []byte, err error))
	// Stop ends the helper at once, and frees its memory.
	Stop()
}

// Settings say what helpers a pool may have.
type Settings struct {
	Start   func() Helper
	Helpers int   // at most
	Memory  int64 // in bytes, for all of them together

	// LeastWork is how much work it takes to pay for each helper.
	LeastWork time.Duration
	// Patience is how long a helper may keep the caller waiting, beyond what a piece can be expected to take.
	Patience time.Duration
	// Idle is how long helpers wait for more work. WebAssembly's memory never shrinks, so they are then stopped.
	Idle time.Duration
}

// A Pool starts helpers when work needs them, and lends them to one team at a time. A nil Pool has none.
type Pool struct {
	Settings

	mu      sync.Mutex
	members []*member
	isLent  bool
	lent    int // times, so that a timer can tell whether the helpers were idle all along
}

// A Plan describes some work to a pool. Its figures may be rough, since they cannot change a result.
type Plan struct {
	Time      time.Duration // that the work would take the caller alone
	Memory    int64         // in bytes, that each helper needs for it
	Pieces    int           // if they are few; otherwise 0
	Briefings []Briefing
}

// programMemory is about what a helper takes before it has any work.
const programMemory = 50e6

// Hire returns a team for some work, and has it briefed meanwhile. The team is nil if the work is too
// small or too large to share, or if other work has the helpers. It must be released.
func (p *Pool) Hire(ctx context.Context, plan Plan) *Team {
	if p == nil {
		return nil
	}
	members := p.lend(plan)
	if len(members) == 0 {
		return nil
	}
	team := &Team{pool: p, ctx: ctx, members: members}
	team.Brief(plan.Briefings...)
	return team
}

func (p *Pool) lend(plan Plan) []*member {
	fitting := int(min(int64(p.Helpers), p.Memory/(programMemory+plan.Memory)))
	wanted := fitting
	if p.LeastWork > 0 {
		wanted = min(wanted, int(plan.Time/p.LeastWork))
	}
	if plan.Pieces > 0 {
		wanted = min(wanted, plan.Pieces-1) // the caller does one
	}

	p.mu.Lock()
	defer p.mu.Unlock()
	if p.isLent || wanted == 0 {
		return nil
	}
	p.isLent = true
	p.lent++
	p.members = slices.DeleteFunc(p.members, (*member).isDismissed)
	p.shrinkTo(fitting)
	for len(p.members) < wanted {
		p.members = append(p.members, &member{helper: p.Start()})
	}
	return slices.Clone(p.members[:wanted])
}

// takeBack lets other work have the helpers, and stops them if none comes.
func (p *Pool) takeBack() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.isLent = false
	lentSoFar := p.lent
	time.AfterFunc(p.Idle, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		if p.lent == lentSoFar {
			p.shrinkTo(0)
		}
	})
}

func (p *Pool) shrinkTo(size int) {
	for len(p.members) > size {
		last := len(p.members) - 1
		p.members[last].dismiss()
		p.members = slices.Delete(p.members, last, last+1)
	}
}
