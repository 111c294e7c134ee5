// Package tune finds the weights under which a decoder's translations of a
// development set have the highest BLEU: minimum error rate training (Och 2003).
//
// Each round translates the set into n-best lists and adds them to a pool
// (pool.go). It then looks for the weights that pick the best translations from
// the pool (climb.go), along one line at a time (line.go).
package tune

import (
	"context"
	"fmt"
	"slices"

	"phraselab/internal/core/decode"
	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/tokenize"
	"phraselab/internal/core/parallel"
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

// Check returns an error if the settings make no sense.
func (s Settings) Check() error {
	if s.Rounds < 1 || s.Rounds > 1000 || s.Best < 2 || s.Best > decode.MaxBest || s.Restarts < 0 || s.Restarts > 1000 {
		return message.Message{
			Problem: "a setting of the tuning is out of range",
			Remedy:  fmt.Sprintf("Choose 1 to 1,000 rounds, lists of 2 to %s translations, and 0 to 1,000 restarts", message.Commas(decode.MaxBest)),
		}
	}
	return nil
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
// gains nothing. The result is the same for any number of threads.
func (j Job) Run(ctx context.Context) (best Round, _ error) {
	system := j.System
	p := newPool(j.Set, metric.Options{Tokenizer: tokenize.None})
	for round := 0; ; round++ {
		decoder := decode.New(system)
		if err := j.checkMemory(p.size, len(decoder.Weights)); err != nil {
			return best, err
		}
		lists, err := decoder.Translate(j.Set.Source, decode.Request{Best: j.Best, Distinct: true, Threads: j.Threads, Progress: parallel.Silent(ctx)})
		if err != nil {
			return best, err
		}
		before := p.size
		bleu, err := p.add(ctx, lists, j.Threads)
		if err != nil {
			return best, err
		}
		this := Round{Weights: decoder.Weights, BLEU: bleu, Pool: p.size}
		if round == 0 {
			this.Notices = decode.Mismatch(decode.CopiedWords(lists))
		}
		if j.Report(this); round == 0 || this.BLEU > best.BLEU {
			best = this
		}
		if round == j.Rounds || p.size == before {
			return best, nil
		}
		if system.Weights, err = j.optimize(ctx, p, this.Weights, round); err != nil || slices.Equal(system.Weights, this.Weights) {
			return best, err
		}
	}
}

// checkMemory refuses a round whose lists would not fit beside the pool.
func (j Job) checkMemory(pooled, features int) error {
	words := 0
	for _, s := range j.Set.Source {
		words += len(s)
	}
	candidates := int64(pooled) + int64(j.Best)*int64(len(j.Set.Source))
	if 2*(candidates*int64(128+8*(features+j.Threads))+40*int64(j.Best)*int64(words)) <= j.Memory {
		return nil
	}
	return message.Message{
		Problem: "the lists of translations may not fit in " + message.Size(j.Memory) + " of memory",
		Remedy:  "Use shorter lists, fewer rounds or a smaller development set, or allow more memory",
	}
}
