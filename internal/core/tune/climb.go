package tune

import (
	"context"
	"math"
	"slices"

	"phraselab/internal/core/parallel"
	"phraselab/internal/core/random"
	"phraselab/internal/recipe"
)

const (
	// A climb ends when a pass through all directions gains less BLEU than this.
	leastGain = 0.001
	// Random directions find ridges that no single weight can follow.
	randomDirections = 4
)

// optimize returns the weights that do best on the pool, after climbing from the
// current ones and from random ones. Each climb has its own random stream.
func (j Job) optimize(ctx context.Context, p *pool, current recipe.FeatureVector, round int) (recipe.FeatureVector, error) {
	ends := make([]Round, 1+j.Restarts)
	err := parallel.Each(j.Threads, len(ends), func() func(int) error {
		c := &climber{pool: p}
		return func(i int) error {
			source, from := random.New(j.Seed, uint64(round)<<32|uint64(i)), current
			if i > 0 {
				from = randomVector(&source, len(current))
			}
			c.moveTo(from)
			err := c.climb(ctx, &source)
			ends[i] = Round{Weights: c.weights, BLEU: c.bleu}
			return err
		}
	})
	best := ends[0]
	for _, end := range ends {
		if end.BLEU > best.BLEU {
			best = end
		}
	}
	return best.Weights, err
}

// climb searches along each weight and some random directions, again and again.
func (c *climber) climb(ctx context.Context, source *random.Source) error {
	for before := math.Inf(-1); c.bleu-before >= leastGain; {
		before = c.bleu
		directions := make([]recipe.FeatureVector, len(c.weights), len(c.weights)+randomDirections)
		for f := range directions {
			directions[f] = make(recipe.FeatureVector, len(c.weights))
			directions[f][f] = 1
		}
		for range randomDirections {
			directions = append(directions, randomVector(source, len(c.weights)))
		}
		random.Shuffle(source, directions)
		for _, direction := range directions {
			if err := ctx.Err(); err != nil {
				return err
			}
			c.improve(direction)
		}
	}
	return nil
}

// improve takes the best step along a direction, if that raises BLEU.
func (c *climber) improve(direction recipe.FeatureVector) {
	step, promised := c.search(direction)
	if promised <= c.bleu {
		return
	}
	old, before, next := c.weights, c.bleu, slices.Clone(c.weights)
	for f := range next {
		next[f] += float64(step * direction[f])
	}
	if c.moveTo(normalize(next)); c.bleu <= before { // scaling and rounding have undone the gain
		c.moveTo(old)
	}
}

// randomVector returns a normalized vector of even draws between -1 and 1.
func randomVector(source *random.Source, n int) recipe.FeatureVector {
	v := make(recipe.FeatureVector, n)
	for f := range v {
		v[f] = float64(source.Uint64()>>11)/(1<<52) - 1
	}
	return normalize(v)
}

// normalize scales weights so that their sizes add up to 1, and rounds them as
// a file does. Scaling does not change which translation wins, except that it
// keeps the fixed cost of copying a word large.
func normalize(v recipe.FeatureVector) recipe.FeatureVector {
	sum := 0.0
	for _, weight := range v {
		sum += math.Abs(weight)
	}
	for f := range v {
		v[f] /= max(sum, 1e-300)
	}
	return v.Rounded()
}
