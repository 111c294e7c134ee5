package tune

import (
	"context"
	"math"
	"slices"

	"phraselab/core/internal/parallel"
	"phraselab/core/internal/random"
	"phraselab/internal/recipe"
)

const (
	// A climb ends when a pass through all directions gains less BLEU than this.
	leastGain = 0.001
	// Random directions find ridges that no single weight can follow.
	randomDirections = 4
)

// optimize returns the weights that do best on the pool. A climb ends at a local
// maximum, so it climbs from the current weights and also from random ones. Each
// climb has its own random stream.
func (j Job) optimize(
	ctx context.Context, p *pool, current recipe.FeatureVector, round int,
) (recipe.FeatureVector, error) {
	climbs := 1 + j.Restarts
	weights := make([]recipe.FeatureVector, climbs)
	bleus := make([]float64, climbs)
	err := parallel.Each(j.Threads, climbs, func() func(int) error {
		c := newClimber(p)
		return func(climb int) error {
			stream := uint64(round)<<32 | uint64(climb)
			source := random.New(j.Seed, stream)
			start := current
			if climb > 0 {
				start = randomVector(&source, len(current))
			}
			c.moveTo(start)
			if err := c.climb(ctx, &source); err != nil {
				return err
			}
			weights[climb] = c.weights
			bleus[climb] = c.bleu
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	return weights[highest(bleus)], nil
}

// highest returns the index of the first of the highest values.
func highest(values []float64) int {
	best := 0
	for i, value := range values {
		if value > values[best] {
			best = i
		}
	}
	return best
}

// A climber has the weights that one thread is improving.
type climber struct {
	pool     *pool
	weights  recipe.FeatureVector // never changed in place
	scores   [][]float64          // under those weights, by sentence and candidate
	bleu     float64              // of the candidates with the highest scores
	envelope envelope
}

func newClimber(p *pool) *climber {
	return &climber{pool: p, scores: make([][]float64, len(p.sentences))}
}

// moveTo sets the weights, and works out the scores and BLEU there.
func (c *climber) moveTo(weights recipe.FeatureVector) {
	sum := make([]int64, c.pool.width)
	for sentence := range c.pool.sentences {
		candidates := &c.pool.sentences[sentence]
		scores := c.scores[sentence][:0]
		scores = append(scores, candidates.fixed...)
		candidates.addWeighted(scores, weights)
		c.scores[sentence] = scores
		addRow(sum, c.pool.row(int32(sentence), int32(highest(scores))))
	}
	c.weights = weights
	c.bleu = c.pool.bleu(sum)
}

// climb is coordinate ascent: it takes the best step along one direction after
// another, until that gains next to nothing.
func (c *climber) climb(ctx context.Context, source *random.Source) error {
	for {
		before := c.bleu
		for _, direction := range drawDirections(source, len(c.weights)) {
			if err := ctx.Err(); err != nil {
				return err
			}
			c.stepAlong(direction)
		}
		if c.bleu-before < leastGain {
			return nil
		}
	}
}

// drawDirections returns each feature's axis and some random directions, shuffled.
func drawDirections(source *random.Source, features int) []recipe.FeatureVector {
	var directions []recipe.FeatureVector
	for feature := range features {
		axis := make(recipe.FeatureVector, features)
		axis[feature] = 1
		directions = append(directions, axis)
	}
	for range randomDirections {
		directions = append(directions, randomVector(source, features))
	}
	random.Shuffle(source, directions)
	return directions
}

// stepAlong takes the best step along a direction, if that raises BLEU.
func (c *climber) stepAlong(direction recipe.FeatureVector) {
	step, bleu := c.searchLine(direction)
	if bleu <= c.bleu {
		return
	}
	oldWeights := c.weights
	oldBLEU := c.bleu
	weights := slices.Clone(c.weights)
	for feature := range weights {
		weights[feature] += float64(step * direction[feature])
	}
	c.moveTo(normalize(weights))
	if c.bleu <= oldBLEU { // scaling and rounding have undone the gain
		c.moveTo(oldWeights)
	}
}

// randomVector returns a normalized vector of uniform draws between −1 and 1.
func randomVector(source *random.Source, features int) recipe.FeatureVector {
	v := make(recipe.FeatureVector, features)
	for feature := range v {
		draw := source.Uint64() >> 11 // 53 bits, which a float64 holds exactly
		v[feature] = float64(draw)/(1<<52) - 1
	}
	return normalize(v)
}

// normalize returns weights scaled so that their sizes add up to 1, and rounded as
// in a file. Scaling does not change which translation wins, except that it keeps
// the fixed cost of copying a word large.
func normalize(weights recipe.FeatureVector) recipe.FeatureVector {
	sum := 0.0
	for _, weight := range weights {
		sum += math.Abs(weight)
	}
	sum = max(sum, 1e-300) // all weights may be 0
	scaled := make(recipe.FeatureVector, len(weights))
	for feature, weight := range weights {
		scaled[feature] = weight / sum
	}
	return scaled.Rounded()
}
