package tune

import (
	"context"
	"math"

	"phraselab/core/internal/batch"
	"phraselab/core/internal/decode"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/scoring"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// A pool has every translation that any round has found, as a candidate.
//
// BLEU is a function of statistics that add up over sentences: lengths, and
// counts of matching n-grams. So a candidate needs no text, only its row of those
// statistics. Choosing another candidate takes one row off the sum, and adds one.
type pool struct {
	set       *decode.TestSet
	sentences []candidates
	size      int // all their candidates

	bleu  func(sum []int64) float64
	width int // of a row
}

// candidates are those of one sentence.
type candidates struct {
	// features is by feature, and then by candidate. A line search mostly changes
	// one weight, and then reads one list.
	features [][]float64
	fixed    []float64       // by candidate: the part of its score that no weight changes
	rows     []int64         // of one candidate after another
	seen     map[uint64]bool // by candidateKey
}

func newPool(set *decode.TestSet) *pool {
	return &pool{set: set, sentences: make([]candidates, len(set.Source))}
}

// add adds an n-best list for each sentence, and returns the BLEU of their first
// translations.
func (p *pool) add(ctx context.Context, lists [][]decode.Translation, threads int) (float64, error) {
	measured := make([]scoring.Statistics, len(lists))
	err := parallel.Each(threads, len(lists), func() func(int) error {
		return func(sentence int) error {
			statistics, err := p.measure(ctx, sentence, lists[sentence])
			if err != nil {
				return err
			}
			p.sentences[sentence].add(lists[sentence], statistics.Outputs)
			measured[sentence] = statistics
			return nil
		}
	})
	if err != nil {
		return 0, err
	}
	p.bleu = measured[0].Score
	p.width = measured[0].Outputs[0].Width

	p.size = 0
	sum := make([]int64, p.width)
	for sentence, statistics := range measured {
		p.size += p.sentences[sentence].len()
		addRow(sum, statistics.Outputs[0].Cells)
	}
	return p.bleu(sum), nil
}

// measure returns BLEU's statistics for the translations of a sentence, with their
// words as they are. Each counts as a system's output for a set of one sentence.
func (p *pool) measure(ctx context.Context, sentence int, list []decode.Translation) (scoring.Statistics, error) {
	var references, outputs [][]string
	for _, reference := range p.set.References {
		references = append(references, reference[sentence:sentence+1])
	}
	for i := range list {
		outputs = append(outputs, []string{list[i].Text})
	}
	bleu, _ := scoring.Find(recipe.BLEU)
	options := recipe.MetricOptions{Tokenizer: recipe.TokenizerNone}
	return bleu.Measure(ctx, batch.Runner{}, options, references, outputs)
}

// row returns a candidate's statistics.
func (p *pool) row(sentence, candidate int32) []int64 {
	return p.sentences[sentence].rows[int(candidate)*p.width:][:p.width]
}

func addRow(sum, row []int64) {
	for i, n := range row {
		sum[i] += n
	}
}

func subtractRow(sum, row []int64) {
	for i, n := range row {
		sum[i] -= n
	}
}

func (c *candidates) len() int { return len(c.fixed) }

// add adds those of some translations that are new, each with its one row.
func (c *candidates) add(list []decode.Translation, rows []scoring.Rows) {
	if c.seen == nil {
		c.seen = map[uint64]bool{}
		c.features = make([][]float64, len(list[0].Features))
	}
	for i := range list {
		translation := &list[i]
		key := candidateKey(translation)
		if c.seen[key] {
			continue
		}
		c.seen[key] = true
		c.fixed = append(c.fixed, translation.Fixed)
		c.rows = append(c.rows, rows[i].Cells...)
		for feature, value := range translation.Features {
			c.features[feature] = append(c.features[feature], value)
		}
	}
}

// candidateKey hashes a translation's words and features. The same words from other
// phrases are another candidate. Features count to 32 bits, so that sums that
// differ only by their rounding are the same.
func candidateKey(t *decode.Translation) uint64 {
	key := hashing.Bytes([]byte(t.Text))
	for _, value := range t.Features {
		key = hashing.Extend(key, uint64(math.Float32bits(float32(value))))
	}
	return key
}

// addWeighted adds, to each candidate's sum, the dot product of its features with
// some weights.
func (c *candidates) addWeighted(sums []float64, weights recipe.FeatureVector) {
	for feature, weight := range weights {
		if weight == 0 {
			continue
		}
		for candidate, value := range c.features[feature][:len(sums)] {
			sums[candidate] += float64(weight * value)
		}
	}
}
