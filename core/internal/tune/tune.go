// Package tune finds the weights under which a decoder's translations of a
// development set have the highest BLEU: minimum error rate training (Och 2003).
//
// Translating under each weight vector that is tried would take too long. So the
// weights are tried on a pool of known translations, and each round is:
//
//  1. Translate the set into n-best lists, and add those to the pool (pool.go).
//  2. Seek the weights under which the pool's highest-scoring translations have
//     the highest BLEU, by climbing from several starts (climb.go). Each step of a
//     climb goes to the very best point on one line (line.go, envelope.go).
//
// The new weights may favour bad translations that the pool lacks. The next round
// then adds those, so the pool comes to stand for all that the decoder can do.
//
// Products in sums are written float64(a*b). That prevents a fused multiply-add,
// which rounds otherwise, and could lead to other weights on some processors.
package tune

import (
	"context"
	"fmt"
	"slices"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/parallel"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
)

// Settings say how thoroughly weights are sought.
type Settings struct {
	Seed     uint64
	Rounds   int // at most
	Best     int // distinct translations of each sentence in a round
	Restarts int // from random weights, in each round
}

// DefaultSettings returns the settings that suit about a thousand sentences.
func DefaultSettings() Settings { return Settings{Seed: 1, Rounds: 10, Best: 100, Restarts: 3} }

// Check returns an error if a setting is out of its range.
func (s Settings) Check() error {
	const mostRounds, mostRestarts = 1000, 1000
	inRange := 1 <= s.Rounds && s.Rounds <= mostRounds &&
		2 <= s.Best && s.Best <= decode.MaxBest &&
		0 <= s.Restarts && s.Restarts <= mostRestarts
	if inRange {
		return nil
	}
	return message.Message{
		Problem: "a setting of the tuning is out of range",
		Remedy: fmt.Sprintf("Choose 1 to %s rounds, lists of 2 to %s translations, and 0 to %s restarts",
			message.Commas(mostRounds), message.Commas(decode.MaxBest), message.Commas(mostRestarts)),
	}
}

// A Round is the translation of the set under one vector of weights.
type Round struct {
	Weights recipe.FeatureVector
	BLEU    float64
	Pool    int // the translations known after it
	Notices []message.Message
}

// A Job is one run of tuning.
type Job struct {
	Settings
	System  decode.System // with the weights to start from
	Set     *decode.TestSet
	Threads int
	Memory  int64       // in bytes, for the pool
	Report  func(Round) // gets each round as it ends
}

// Run returns the round with the highest BLEU, which is the first if tuning
// gains nothing. It stops early when the pool or the weights stay as they are.
// The result is the same for any number of threads.
func (j Job) Run(ctx context.Context) (Round, error) {
	var best Round
	p := newPool(j.Set)
	weights := j.System.Weights
	for number := 0; ; number++ {
		sizeBefore := p.size
		round, err := j.translate(ctx, p, weights)
		if err != nil {
			return best, err
		}
		if number > 0 {
			round.Notices = nil // they are about the set and the table, so once is enough
		}
		j.Report(round)
		if number == 0 || round.BLEU > best.BLEU {
			best = round
		}
		if number == j.Rounds || p.size == sizeBefore {
			return best, nil
		}

		weights, err = j.optimize(ctx, p, round.Weights, number)
		if err != nil {
			return best, err
		}
		if slices.Equal(weights, round.Weights) {
			return best, nil
		}
	}
}

// translate translates the set under some weights, or the default ones for nil,
// and adds the n-best lists to the pool.
func (j Job) translate(ctx context.Context, p *pool, weights recipe.FeatureVector) (Round, error) {
	system := j.System
	system.Weights = weights
	decoder := decode.New(system)
	if err := j.checkMemory(p.size, len(decoder.Weights)); err != nil {
		return Round{}, err
	}
	request := decode.Request{Best: j.Best, Distinct: true, Threads: j.Threads, Progress: parallel.Silent(ctx)}
	lists, err := decoder.Translate(j.Set.Source, request)
	if err != nil {
		return Round{}, err
	}
	bleu, err := p.add(ctx, lists, j.Threads)
	if err != nil {
		return Round{}, err
	}
	return Round{
		Weights: decoder.Weights,
		BLEU:    bleu,
		Pool:    p.size,
		Notices: decode.Mismatch(decode.CopiedWords(lists)),
	}, nil
}

// checkMemory refuses a round whose lists would not fit beside the pool.
func (j Job) checkMemory(pooled, features int) error {
	const (
		bytesPerCandidate = 128 // apart from its numbers: its features, and each thread's score of it
		bytesPerNumber    = 8
		bytesPerWord      = 40 // of the source, for each translation in a list
		headroom          = 2  // for lists that grow, and for garbage
	)
	sourceWords := 0
	for _, sentence := range j.Set.Source {
		sourceWords += len(sentence)
	}
	candidates := int64(pooled) + int64(j.Best)*int64(len(j.Set.Source))
	poolBytes := candidates * int64(bytesPerCandidate+bytesPerNumber*(features+j.Threads))
	listBytes := bytesPerWord * int64(j.Best) * int64(sourceWords)
	if headroom*(poolBytes+listBytes) <= j.Memory {
		return nil
	}
	return message.Message{
		Problem: "the lists of translations may not fit in " + message.Size(j.Memory) + " of memory",
		Remedy:  "Use shorter lists, fewer rounds or a smaller development set, or allow more memory",
	}
}
