package job

import (
	"time"

	"phraselab/core/internal/corpus"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/scan"
	"phraselab/core/internal/text"
)

// About what scoring costs in a browser.
const (
	scoringTime = 25 * time.Nanosecond // for each byte of the table
	indexMemory = 50                   // bytes for each word of the corpus
)

// hireScorers returns a team that indexes the corpus, to score a table that would take so long.
func hireScorers(env *Env, c *corpus.Corpus, takes time.Duration) *pool.Team {
	index := pool.Briefing{Key: indexDuty, Pack: func() pool.Message { return pool.Message{Duty: indexDuty} }}
	return env.Pool.Hire(env.Ctx, pool.Plan{
		Time:      takes,
		Memory:    wordsOf(c) * indexMemory,
		Briefings: []pool.Briefing{corpusBriefing(c), index},
	})
}

// ScoringTime guesses how long one worker of a browser takes to score a table's file.
func ScoringTime(name string, size int64) time.Duration {
	const usualCompression = 6
	if text.PlainName(name) != name {
		size *= usualCompression
	}
	return time.Duration(size) * scoringTime
}

func (h *Helper) makeScorer(pool.Message) ([]byte, error) {
	index, err := h.dataset.Index(h.env)
	if err != nil {
		return nil, err
	}
	h.scorer = scan.NewHelper(index)
	return nil, nil
}

func (h *Helper) scoreBatch(m pool.Message) ([]byte, error) { return h.scorer.Score(m.Body), nil }
