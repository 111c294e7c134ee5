package job

import (
	"io"
	"time"

	"phraselab/core/internal/align"
	"phraselab/core/internal/corpus"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pool"
	"phraselab/internal/recipe"
)

// About what one direction of an alignment costs in a browser, for each word of the corpus.
const (
	directionTime   = 1200 * time.Nanosecond
	directionMemory = 40 // bytes
)

// A direction is one of the two pieces of an alignment.
type direction struct {
	Side     int
	Settings recipe.Alignment

	partners []int32
	err      error
}

var directionErrand = pool.Errand[direction]{
	Pace:   pool.Longest,
	Pack:   func(d *direction) (pool.Message, bool) { return pool.NewMessage(directionDuty, d), true },
	Unpack: func(d *direction, reply []byte) bool { return pool.Unpack(reply, &d.partners) },
}

// alignWords aligns a corpus. Threads share each direction, whereas a helper takes a whole one.
func alignWords(env *Env, c *corpus.Corpus, settings recipe.Alignment) (*align.Alignment, error) {
	var partners [2][]int32
	team := env.Pool.Hire(env.Ctx, pool.Plan{
		Time:      time.Duration(wordsOf(c)) * directionTime,
		Memory:    wordsOf(c) * directionMemory,
		Pieces:    len(partners),
		Briefings: []pool.Briefing{corpusBriefing(c)},
	})
	if team == nil {
		return align.Align(c, settings, env.Threads, env.Progress)
	}
	defer team.Release()

	next := 0
	err := directionErrand.Run(team, 1, parallel.Pipeline[direction]{
		Read: func(d *direction) error {
			if next == len(partners) {
				return io.EOF
			}
			*d = direction{Side: next, Settings: settings}
			next++
			return nil
		},
		NewWorker: func() func(*direction) {
			return func(d *direction) { d.partners, d.err = align.Partners(c, settings, d.Side, 1, env.Progress) }
		},
		Finish: func(d *direction) error {
			partners[d.Side] = d.partners
			return d.err
		},
	})
	if err != nil {
		return nil, err
	}
	return align.Join(c, settings, partners, env.Progress)
}

func (h *Helper) alignDirection(d direction) ([]byte, error) {
	c, err := h.dataset.Corpus(h.env)
	if err != nil {
		return nil, err
	}
	partners, err := align.Partners(c, d.Settings, d.Side, 1, h.env.Progress)
	return pool.Pack(partners), err
}
