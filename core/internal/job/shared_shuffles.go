package job

import (
	"io"
	"time"

	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pool"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// About what shuffles cost in a browser, for each entry of the table.
const (
	shuffleTime = 600 * time.Nanosecond
	modelTime   = 4000 * time.Nanosecond
	modelMemory = 200 // bytes
)

// A ShuffleRun names one run of a simulation, as Dataset.Shuffle takes it.
type ShuffleRun struct {
	Classes    recipe.Classes
	Depth      float64
	Simulation recipe.Simulation
	Run        int
}

// Shuffled is what is shown of a run.
type Shuffled struct {
	Counts report.NoiseCounts
	Pairs  [][2]string // a few sentence pairs of the shuffled corpus, by side
	Lucky  []report.LuckyPair
}

// A shufflePiece is a run, and what came of it.
type shufflePiece struct {
	run      ShuffleRun
	shuffled Shuffled
	err      error
}

var shuffleErrand = pool.Errand[shufflePiece]{
	Pace:   pool.Long,
	Pack:   func(p *shufflePiece) (pool.Message, bool) { return pool.NewMessage(shuffleDuty, p.run), true },
	Unpack: func(p *shufflePiece, reply []byte) bool { return pool.Unpack(reply, &p.shuffled) },
}

// Shuffles makes the first of so many runs that are wanted, and one more of them for each helper that is ready.
func (d *Dataset) Shuffles(env *Env, first ShuffleRun, wanted int) ([]Shuffled, error) {
	team, err := d.hireShufflers(env, first, wanted)
	if err != nil {
		return nil, err
	}
	defer team.Release()

	var runs []Shuffled
	next := first
	end := first.Run + min(wanted, 1+team.Ready())
	err = shuffleErrand.Run(team, 1, parallel.Pipeline[shufflePiece]{
		Read: func(p *shufflePiece) error {
			if next.Run == end {
				return io.EOF
			}
			*p = shufflePiece{run: next}
			next.Run++
			return nil
		},
		NewWorker: func() func(*shufflePiece) {
			return func(p *shufflePiece) { p.shuffled, p.err = d.showShuffle(env, p.run) }
		},
		Finish: func(p *shufflePiece) error {
			runs = append(runs, p.shuffled)
			return p.err
		},
	})
	return runs, err
}

func (d *Dataset) hireShufflers(env *Env, first ShuffleRun, wanted int) (*pool.Team, error) {
	c, err := d.Corpus(env)
	if err != nil {
		return nil, err
	}
	scores, err := d.Scores(env)
	if err != nil || scores.Lines == nil {
		return nil, err
	}

	eachRun := shuffleTime
	memory := wordsOf(c)*indexMemory + int64(scores.Len())*modelMemory
	if first.Simulation.Null != recipe.SentencesNull { // each run makes a model of its own
		eachRun += modelTime
		memory *= 3
	}
	model := pool.Briefing{Key: first.Classes, Pack: func() pool.Message {
		return pool.NewMessage(modelDuty, first.Classes)
	}}
	return env.Pool.Hire(env.Ctx, pool.Plan{
		Time:      time.Duration(wanted*scores.Len()) * eachRun,
		Memory:    memory,
		Pieces:    wanted,
		Briefings: []pool.Briefing{corpusBriefing(c), tableBriefing(scores), model},
	}), nil
}

func (d *Dataset) showShuffle(env *Env, r ShuffleRun) (Shuffled, error) {
	const pairsShown, luckyShown, longestShown = 3, 5, 140
	run, err := d.Shuffle(env, r.Classes, r.Depth, r.Simulation, r.Run)
	if err != nil {
		return Shuffled{}, err
	}

	shuffled := Shuffled{Counts: run.Counts, Lucky: run.LuckyPairs(luckyShown)}
	sources, targets := run.Corpus.Source, run.Corpus.Target
	for sentence, partner := range run.Pairing[:min(pairsShown, len(run.Pairing))] {
		source := sources.Vocabulary.Join(sources.Sentence(sentence))
		target := targets.Vocabulary.Join(targets.Sentence(int(partner)))
		shuffled.Pairs = append(shuffled.Pairs, [2]string{
			recipe.SourceSide: message.Shorten(source, longestShown),
			recipe.TargetSide: message.Shorten(target, longestShown),
		})
	}
	return shuffled, nil
}

func (h *Helper) makeNoiseModel(by recipe.Classes) ([]byte, error) {
	_, err := h.dataset.noise.modelFor(h.env, by)
	return nil, err
}

func (h *Helper) shuffle(r ShuffleRun) ([]byte, error) {
	shuffled, err := h.dataset.showShuffle(h.env, r)
	return pool.Pack(shuffled), err
}
