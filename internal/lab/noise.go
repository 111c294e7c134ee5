package lab

import (
	"phraselab/internal/core/noise"
	"phraselab/internal/message"
)

// A NoiseRequest asks for a dataset's Noise curves under the exact null.
type NoiseRequest struct {
	Dataset string
	Classes noise.Classes
}

// An analysis is what pruning by Noise needs. It is stored.
type analysis struct {
	Curves  *noise.Curves
	Classes []uint8 // by entry
}

// A model is what counting needs. It is only in memory.
type model struct {
	*noise.Model
	classes []uint8
}

func (j *job) openClasses(r NoiseRequest) (*session, noise.Classes, error) {
	s, err := j.open(r.Dataset)
	if err != nil {
		return nil, "", err
	}
	by, err := r.Classes.For(s.dataset.Report.Linked)
	return s, by, err
}

func (j *job) noise(r NoiseRequest) (noise.Curves, error) {
	s, by, err := j.openClasses(r)
	if err != nil {
		return noise.Curves{}, err
	}
	a, err := j.analysisOf(s, by)
	if err != nil {
		return noise.Curves{}, err
	}
	return *a.Curves, nil
}

func (j *job) analysisOf(s *session, by noise.Classes) (*analysis, error) {
	return s.analysis.get(by, func() (*analysis, error) {
		return derived(j, s, "noise-"+string(by), func() (*analysis, error) { return j.analyse(s, by, 0) })
	})
}

// analyse works out curves that reach down to a level, or for 0 the usual ones.
func (j *job) analyse(s *session, by noise.Classes, level float64) (*analysis, error) {
	m, err := j.modelOf(s, by)
	if err != nil {
		return nil, err
	}
	curves, err := m.Observe(noise.NewGrid(s.columns.N, level), s.columns.Of, 1, j.progress)
	if err == nil {
		err = m.Expect(j.ctx, curves, noise.Simulation{Null: noise.Exact}, 0, j.progress)
	}
	return &analysis{curves, m.classes}, err
}

func (j *job) modelOf(s *session, by noise.Classes) (*model, error) {
	return s.model.get(by, func() (*model, error) {
		ix, err := j.indexOf(s)
		if err != nil {
			return nil, err
		}
		collector := noise.NewCollector(ix.Corpus, by, s.dataset.Report.Rules)
		err = j.eachLine(s, "Sorting the entries into classes", everyEntry, func(_ int, line []byte) error {
			collector.Add(line)
			return nil
		})
		if err != nil {
			return nil, err
		}
		m, err := noise.NewModel(collector, ix, 1, j.progress)
		return &model{m, collector.Of}, err
	})
}

// A ShuffleRequest asks for one run of a simulation.
type ShuffleRequest struct {
	NoiseRequest
	Null noise.Null
	Seed int
	Run  int // from 0
}

// Shuffled is one run, on the grid of the dataset's curves.
type Shuffled struct {
	Counts noise.Counts
	Pairs  [][2]string // a few sentence pairs of the shuffled corpus
}

func (j *job) shuffle(r ShuffleRequest) (Shuffled, error) {
	s, by, err := j.openClasses(r.NoiseRequest)
	if err != nil {
		return Shuffled{}, err
	}
	m, err := j.modelOf(s, by)
	if err != nil {
		return Shuffled{}, err
	}
	simulation := noise.Simulation{Null: r.Null, Seed: uint64(r.Seed), Memory: extractionMemory}
	run, err := m.Simulate(j.ctx, noise.NewGrid(s.columns.N, 0), simulation, r.Run, j.progress)
	if err != nil {
		return Shuffled{}, err
	}
	result, c := Shuffled{Counts: run.Counts}, run.Corpus
	for i, k := range run.Pairing[:min(3, c.Len())] {
		source, target := c.Source.Vocabulary.Join(c.Source.Sentence(i)), c.Target.Vocabulary.Join(c.Target.Sentence(int(k)))
		result.Pairs = append(result.Pairs, [2]string{message.Shorten(source, 140), message.Shorten(target, 140)})
	}
	return result, nil
}
