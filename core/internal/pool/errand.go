package pool

import (
	"errors"
	"io"
	"time"

	"phraselab/core/internal/parallel"
)

// An Errand says how the pieces of a pipeline travel to a helper and back.
type Errand[T any] struct {
	Pace Pace
	// Pack returns the message for a piece that has been read, or false if the caller must do it.
	Pack func(*T) (Message, bool)
	// Unpack leaves a piece as the pipeline's worker would. If it returns false, that worker gets it.
	Unpack func(piece *T, reply []byte) bool
}

// A Pace says when a helper is given a piece.
type Pace struct {
	queue             int  // the most pieces that it has at a time
	waitsForBriefings bool // it is given one even before it is ready
}

// The paces.
var (
	// Short pieces queue up, so that a helper stays busy while the caller is at a piece of its own.
	Short = Pace{queue: 8}
	// Long pieces do not, since the caller would have to wait for the queue in the end.
	Long = Pace{queue: 1}
	// Longest is for pieces that take far longer than starting and briefing a helper.
	Longest = Pace{queue: 1, waitsForBriefings: true}
)

// Run runs a pipeline with a team, or without one on so many threads.
func (e Errand[T]) Run(team *Team, threads int, pipeline parallel.Pipeline[T]) error {
	if team == nil {
		return pipeline.Run(threads)
	}
	r := run[T]{Errand: e, team: team, pipeline: pipeline, work: pipeline.NewWorker()}
	if err := r.all(); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// A run is an errand in progress.
type run[T any] struct {
	Errand[T]
	team     *Team
	pipeline parallel.Pipeline[T]
	work     func(*T)

	open    []*piece[T]   // read but not finished, the oldest first
	spare   []*piece[T]   // finished, to be used again
	longest time.Duration // that the caller has taken for a piece
}

type piece[T any] struct {
	item   T
	member *member // that has it, or nil if it is done
	answer <-chan answer
}

// all finishes the oldest piece whenever that is done, and otherwise starts another. It waits for a
// helper only if there is none to start. It returns the first error in the order of the pieces.
func (r *run[T]) all() error {
	mostOpen := 2 * r.Pace.queue * (len(r.team.members) + 1)
	var ended error // by reading
	for {
		// In a browser, this also lets the helpers' answers in.
		if err := r.team.ctx.Err(); err != nil {
			return err
		}
		canStart := ended == nil && len(r.open) < mostOpen
		switch {
		case canStart && !r.oldestIsBack():
			ended = r.startNext()
		case len(r.open) > 0:
			if err := r.finishOldest(); err != nil {
				return err
			}
		default:
			return ended
		}
	}
}

func (r *run[T]) oldestIsBack() bool {
	return len(r.open) > 0 && (r.open[0].member == nil || len(r.open[0].answer) > 0)
}

// startNext reads a piece, and hands it out or does it.
func (r *run[T]) startNext() error {
	p := &piece[T]{}
	if last := len(r.spare) - 1; last >= 0 {
		p = r.spare[last]
		r.spare = r.spare[:last]
	}
	if err := r.pipeline.Read(&p.item); err != nil {
		return err
	}
	r.open = append(r.open, p)

	if m := r.team.leastBusy(r.Pace); m != nil {
		if message, ok := r.Pack(&p.item); ok {
			p.member = m
			p.answer = m.send(message, &m.pieces)
			return nil
		}
	}
	r.doHere(p)
	return nil
}

func (r *run[T]) doHere(p *piece[T]) {
	start := time.Now()
	r.work(&p.item)
	r.longest = max(r.longest, time.Since(start))
}

func (r *run[T]) finishOldest() error {
	p := r.open[0]
	r.open = r.open[1:]
	if p.member != nil {
		reply := r.await(p)
		if err := r.team.ctx.Err(); err != nil {
			return err
		}
		if !reply.ok || !r.Unpack(&p.item, reply.body) {
			r.doHere(p)
		}
		p.member = nil
	}
	r.spare = append(r.spare, p)
	return r.pipeline.Finish(&p.item)
}

// await waits for the answer to a piece. A browser can end a worker without a word, so a helper
// that takes far longer than the caller would is given up.
func (r *run[T]) await(p *piece[T]) answer {
	if len(p.answer) > 0 {
		return <-p.answer
	}
	if p.member.isDismissed() {
		return answer{}
	}
	overdue := time.NewTimer(r.team.pool.Patience + 2*r.longest)
	defer overdue.Stop()
	select {
	case reply := <-p.answer:
		return reply
	case <-overdue.C:
	case <-r.team.ctx.Done():
	}
	p.member.dismiss()
	return answer{}
}
