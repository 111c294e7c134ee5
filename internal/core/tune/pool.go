package tune

import (
	"context"
	"math"

	"phraselab/internal/core/decode"
	"phraselab/internal/core/metric"
	"phraselab/internal/core/metric/batch"
	"phraselab/internal/core/parallel"
	"phraselab/internal/core/text"
	"phraselab/internal/recipe"
)

// A pool has every translation that any round has found.
type pool struct {
	set     *decode.TestSet
	options metric.Options
	lists   []list // by sentence
	size    int

	score func(sum []int64) float64 // BLEU, of a sum of rows
	width int                       // of a row
}

// A list has the candidates for one sentence.
type list struct {
	features [][]float64 // by feature, and then by candidate
	fixed    []float64   // the part of the score that no weight changes
	rows     []int64     // BLEU's statistics, one row after another
	seen     map[uint64]bool
}

func newPool(set *decode.TestSet, options metric.Options) *pool {
	return &pool{set: set, options: options, lists: make([]list, len(set.Source))}
}

func (p *pool) row(sentence int, candidate int32) []int64 {
	return p.lists[sentence].rows[int(candidate)*p.width:][:p.width]
}

// add adds n-best lists, and returns the BLEU of their first translations.
func (p *pool) add(ctx context.Context, lists [][]decode.Translation, threads int) (float64, error) {
	bleu, _ := metric.Find(metric.BLEU)
	tables := make([]metric.Table, len(lists))
	err := parallel.Each(threads, len(lists), func() func(int) error {
		return func(i int) (err error) {
			var references, outputs [][]string
			for _, reference := range p.set.References {
				references = append(references, reference[i:i+1])
			}
			for k := range lists[i] {
				outputs = append(outputs, []string{lists[i][k].Text})
			}
			if tables[i], err = bleu.Measure(ctx, batch.Runner{}, p.options, references, outputs); err == nil {
				p.lists[i].add(lists[i], tables[i].Outputs)
			}
			return err
		}
	})
	if err != nil {
		return 0, err
	}
	p.score, p.width, p.size = tables[0].Score, tables[0].Outputs[0].Width, 0
	sum := make([]int64, p.width)
	for i, table := range tables {
		addRow(sum, table.Outputs[0].Cells, 1)
		p.size += len(p.lists[i].fixed)
	}
	return p.score(sum), nil
}

func addRow(sum, row []int64, times int64) {
	for i, n := range row {
		sum[i] += times * n
	}
}

func (l *list) add(translations []decode.Translation, rows []metric.Rows) {
	if l.seen == nil {
		l.seen, l.features = map[uint64]bool{}, make([][]float64, len(translations[0].Features))
	}
	for k, t := range translations {
		key := text.Hash([]byte(t.Text))
		for _, value := range t.Features {
			key = text.HashOn(key, uint64(math.Float32bits(float32(value))))
		}
		if !l.seen[key] {
			l.seen[key], l.fixed, l.rows = true, append(l.fixed, t.Fixed), append(l.rows, rows[k].Cells...)
			for f, value := range t.Features {
				l.features[f] = append(l.features[f], value)
			}
		}
	}
}

// weigh adds each candidate's weighted features to sums.
func (l *list) weigh(sums []float64, weights recipe.FeatureVector) {
	for f, weight := range weights {
		if weight != 0 {
			for c, value := range l.features[f][:len(sums)] {
				sums[c] += float64(weight * value)
			}
		}
	}
}
