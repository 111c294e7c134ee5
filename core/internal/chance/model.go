package chance

import (
	"cmp"
	"slices"

	"phraselab/core/internal/cooc"
	"phraselab/core/internal/flat"
	"phraselab/core/internal/parallel"
	"phraselab/internal/hashing"
	"phraselab/internal/recipe"
)

// A Model is the phrases of each class, as the sentences that they occur in.
type Model struct {
	collected *Collector
	n         int // sentence pairs
	classes   []class
}

type class struct {
	phrases [2]int      // |S| and |T|
	bundles [2][]bundle // by rising number of sentences

	// The target bundles of each sentence.
	targets []uint32
	ends    []uint32 // by sentence, and one more at the start
}

// A bundle is phrases that occur in exactly the same sentences, and so have the
// same counts with every other phrase. All phrases that occur in just one given
// sentence, for instance, are one bundle.
type bundle struct {
	sentences []uint32
	phrases   int64
}

// NewModel finds the collected phrases in the index of their corpus, or of a
// corpus with the same words.
func NewModel(c *Collector, ix *cooc.Index, threads int, progress parallel.Progress) (*Model, error) {
	m := &Model{collected: c, n: ix.Corpus.Len(), classes: make([]class, c.by.Len())}
	err := parallel.Do(threads, func() error { return m.bundle(0, ix, progress) }, func() error { return m.bundle(1, ix, progress) })
	if err != nil {
		return nil, err
	}
	for i := range m.classes {
		m.classes[i].listTargets(m.n)
	}
	return m, nil
}

func (m *Model) bundle(side int, ix *cooc.Index, progress parallel.Progress) error {
	type shared struct {
		sentences []uint32
		phrases   [recipe.MaxClasses]int64
	}
	list, counter := &m.collected.phrases[side], ix.NewCounter()
	var all []shared
	var numbers flat.Numbers
	start := uint32(0)
	for i, end := range list.ends {
		if i%8192 == 0 {
			if err := progress("Finding the sentences of each phrase", side*len(list.ends)+i, 2*len(list.ends)); err != nil {
				return err
			}
		}
		sentences := counter.Sentences(side, list.words[start:end])
		start = end
		k := numbers.Of(hashing.Numbers(sentences))
		if k == len(all) {
			all = flat.Append(all, shared{sentences: slices.Clone(sentences)})
		}
		for class := range m.classes {
			all[k].phrases[class] += int64(list.classes[i] >> class & 1)
		}
	}
	slices.SortStableFunc(all, func(a, b shared) int { return cmp.Compare(len(a.sentences), len(b.sentences)) })
	for i := range m.classes {
		c := &m.classes[i]
		for _, s := range all {
			if c.phrases[side] += int(s.phrases[i]); s.phrases[i] > 0 && len(s.sentences) > 0 {
				c.bundles[side] = flat.Append(c.bundles[side], bundle{s.sentences, s.phrases[i]})
			}
		}
	}
	return nil
}

func (c *class) listTargets(n int) {
	c.ends = make([]uint32, n+2)
	for _, b := range c.bundles[1] {
		for _, s := range b.sentences {
			c.ends[s+2]++
		}
	}
	for s := 1; s < len(c.ends); s++ {
		c.ends[s] += c.ends[s-1]
	}
	c.targets = make([]uint32, c.ends[n+1])
	for i, b := range c.bundles[1] {
		for _, s := range b.sentences {
			c.targets[c.ends[s+1]] = uint32(i)
			c.ends[s+1]++
		}
	}
}

// A stratum is the bundles of one side that have the same number of sentences.
type stratum struct {
	count   int // C(s) or C(t)
	bundles []bundle
	phrases int64
}

func strataOf(bundles []bundle) (strata []stratum) {
	for start, end := 0, 0; start < len(bundles); start = end {
		s := stratum{count: len(bundles[start].sentences)}
		for ; end < len(bundles) && len(bundles[end].sentences) == s.count; end++ {
			s.phrases += bundles[end].phrases
		}
		s.bundles = bundles[start:end]
		strata = append(strata, s)
	}
	return strata
}
