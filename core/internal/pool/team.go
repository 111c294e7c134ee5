package pool

import (
	"context"
	"sync/atomic"
)

// A Briefing is a message that prepares a helper for pieces. A helper keeps what it has prepared,
// so work that starts with the same briefings as the work before does not send them again.
type Briefing struct {
	// Key is comparable, and differs wherever the message would.
	Key any
	// Pack is called only if some helper lacks the briefing.
	Pack func() Message
}

// A Team is the helpers that some work has hired. A nil Team has none.
type Team struct {
	pool      *Pool
	ctx       context.Context
	members   []*member
	briefings int // so far
	turn      int // the member that is asked first, so that equals take turns
}

// Brief sends the next briefings. Each builds on those that the team has had before.
func (t *Team) Brief(briefings ...Briefing) {
	if t == nil {
		return
	}
	for _, briefing := range briefings {
		var message Message
		for _, m := range t.members {
			if t.briefings < len(m.briefed) && m.briefed[t.briefings] == briefing.Key {
				continue
			}
			if message.Duty == "" {
				message = briefing.Pack()
			}
			m.briefed = append(m.briefed[:t.briefings], briefing.Key) // any later ones built on the old one
			m.send(message, &m.briefings)
		}
		t.briefings++
	}
}

// Ready returns the number of helpers that could start on a piece at once.
func (t *Team) Ready() int {
	if t == nil {
		return 0
	}
	ready := 0
	for _, m := range t.members {
		if !m.isDismissed() && m.briefings.Load() == 0 {
			ready++
		}
	}
	return ready
}

// Release gives the helpers back. If the work was cancelled or has failed, it stops those that are still at it.
func (t *Team) Release() {
	if t == nil {
		return
	}
	isCancelled := t.ctx.Err() != nil
	for _, m := range t.members {
		if isCancelled || m.pieces.Load() > 0 {
			m.dismiss()
		}
	}
	t.pool.takeBack()
}

// leastBusy returns the member with the fewest pieces, or nil if none has room for another.
func (t *Team) leastBusy(pace Pace) *member {
	var chosen *member
	fewest := pace.queue
	t.turn++
	for i := range t.members {
		m := t.members[(t.turn+i)%len(t.members)]
		isAvailable := !m.isDismissed() && (pace.waitsForBriefings || m.briefings.Load() == 0)
		if pieces := int(m.pieces.Load()); isAvailable && pieces < fewest {
			chosen = m
			fewest = pieces
		}
	}
	return chosen
}

// A member is a helper, with what the pool knows of it.
type member struct {
	helper    Helper
	briefed   []any // the keys of its briefings
	dismissed atomic.Bool

	briefings, pieces atomic.Int32 // that it has yet to answer
}

// An answer is a helper's reply to a message.
type answer struct {
	body []byte
	ok   bool
}

// send sends a message, counts it until it is answered, and returns where the answer will be.
func (m *member) send(message Message, unanswered *atomic.Int32) <-chan answer {
	answered := make(chan answer, 1)
	if m.isDismissed() {
		answered <- answer{}
		return answered
	}
	unanswered.Add(1)
	m.helper.Send(message, func(body []byte, err error) {
		if err != nil {
			m.dismiss() // it may now lack a briefing, so none of its later answers counts
		}
		unanswered.Add(-1)
		answered <- answer{body: body, ok: !m.isDismissed()}
	})
	return answered
}

func (m *member) dismiss() {
	if !m.dismissed.Swap(true) {
		m.helper.Stop()
	}
}

func (m *member) isDismissed() bool { return m.dismissed.Load() }
