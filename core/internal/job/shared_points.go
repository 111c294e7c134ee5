package job

import (
	"io"
	"time"

	"phraselab/core/internal/decode"
	"phraselab/core/internal/parallel"
	"phraselab/core/internal/pool"
	"phraselab/core/internal/sweep"
	"phraselab/internal/recipe"
)

// The sentences of each point of a sweep are shared, and not whole points. So points still appear
// one by one, and nobody is left waiting for the slowest.

// About what translating costs in a browser.
const (
	translatingTime = 300 * time.Microsecond // for each word of the test set
	systemMemory    = 120                    // bytes for each word of the corpus
	entryMemory     = 60                     // bytes for each entry of the table
)

// A packedSystem says how a helper that has the training set is to translate.
type packedSystem struct {
	Source  []decode.Sentence
	Search  recipe.Search
	Order   int
	Weights string
}

// hireTranslators returns a team that makes the system of a setup without files, for so many points.
func (x *Experiment) hireTranslators(env *Env, setup Setup, points int) (*pool.Team, error) {
	if env.Pool == nil {
		return nil, nil
	}
	training, err := x.trainingSet(env)
	if err != nil {
		return nil, err
	}
	c, err := training.Corpus(env)
	if err != nil {
		return nil, err
	}
	scores, err := training.Scores(env)
	if err != nil || scores.Lines == nil {
		return nil, err
	}

	testWords := 0
	for _, sentence := range x.Set.Source {
		testWords += len(sentence)
	}
	type systemKey struct {
		set   *decode.TestSet
		setup Setup
	}
	system := pool.Briefing{Key: systemKey{set: x.Set, setup: setup}, Pack: func() pool.Message {
		packed := packedSystem{Source: x.Set.Source, Search: setup.Search, Order: setup.Order, Weights: setup.Weights}
		return pool.NewMessage(systemDuty, packed)
	}}
	return env.Pool.Hire(env.Ctx, pool.Plan{
		Time:      time.Duration(points*testWords) * translatingTime,
		Memory:    wordsOf(c)*systemMemory + int64(scores.Len())*entryMemory,
		Briefings: []pool.Briefing{corpusBriefing(c), tableBriefing(scores), system},
	}), nil
}

func (h *Helper) makeSystem(packed packedSystem) (_ []byte, err error) {
	h.system, h.decoder = decode.System{}, nil // which frees their memory for the new ones
	x := &Experiment{whole: h.dataset, Set: &decode.TestSet{Source: packed.Source}}
	h.system, _, err = x.testSystem(h.env, Setup{Search: packed.Search, Order: packed.Order, Weights: packed.Weights})
	return nil, err
}

// pruningBriefing tells a helper that has the system which entries are kept.
func pruningBriefing(pruned *prunedTable, kept entrySet) pool.Briefing {
	return pool.Briefing{Key: pruned, Pack: func() pool.Message { return pool.Message{Duty: pruningDuty, Body: kept} }}
}

func (h *Helper) pruneSystem(m pool.Message) ([]byte, error) {
	h.system.Keeps = entrySet(m.Body).has
	h.decoder = decode.New(h.system)
	return nil, nil
}

// A passage is some sentences of a test set, and what came of them.
type passage struct {
	sentences []decode.Sentence
	outputs   sweep.Outputs
	err       error
}

var passageErrand = pool.Errand[passage]{
	Pace:   pool.Short,
	Pack:   func(p *passage) (pool.Message, bool) { return pool.NewMessage(sentencesDuty, p.sentences), true },
	Unpack: func(p *passage, reply []byte) bool { return pool.Unpack(reply, &p.outputs) },
}

// translateTestSet translates with a team, or else on the environment's threads.
func (x *Experiment) translateTestSet(
	env *Env, team *pool.Team, decoder *decode.Decoder, stage string,
) (sweep.Outputs, error) {
	source := x.Set.Source
	if team == nil {
		progress := func(_ string, done, total int) error { return env.Progress(stage, done, total) }
		return sweep.Translate(decoder, source, env.Threads, progress)
	}

	// Passages get shorter towards the end, so that all workers finish at about the same time.
	const longestPassage, passagesAhead = 16, 16
	var all sweep.Outputs
	rest := source
	err := passageErrand.Run(team, 1, parallel.Pipeline[passage]{
		Read: func(p *passage) error {
			if len(rest) == 0 {
				return io.EOF
			}
			length := min(longestPassage, 1+len(rest)/passagesAhead)
			*p = passage{sentences: rest[:length]}
			rest = rest[length:]
			return nil
		},
		NewWorker: func() func(*passage) {
			return func(p *passage) {
				p.outputs, p.err = sweep.Translate(decoder, p.sentences, 1, parallel.Silent(env.Ctx))
			}
		},
		Finish: func(p *passage) error {
			if p.err != nil {
				return p.err
			}
			all.Append(p.outputs)
			return env.Progress(stage, len(all.Texts), len(source))
		},
	})
	return all, err
}

func (h *Helper) translate(sentences []decode.Sentence) ([]byte, error) {
	outputs, err := sweep.Translate(h.decoder, sentences, 1, h.env.Progress)
	return pool.Pack(outputs), err
}
