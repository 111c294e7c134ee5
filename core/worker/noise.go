package worker

import (
	"cmp"

	"phraselab/core/internal/job"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/session"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// noise answers the questions of the Noise tab.
type noise struct{ sessions *session.Sessions }

func (n noise) register(h handlers) {
	handle(h, protocol.Noise, n.curves)
	handle(h, protocol.Shuffle, n.shuffle)
}

// open returns a request's dataset, and the request with its defaults filled in.
func (n noise) open(c *call.Call, r protocol.NoiseRequest) (*job.Dataset, protocol.NoiseRequest, error) {
	s, err := n.sessions.Open(c, r.Dataset)
	if err != nil {
		return nil, r, err
	}
	r.Depth = cmp.Or(r.Depth, recipe.UsualDepth)
	r.Classes, err = r.Classes.For(s.Record.Report.Linked)
	return s.Dataset, r, err
}

func (n noise) curves(c *call.Call, r protocol.NoiseRequest) (report.NoiseCurves, error) {
	dataset, r, err := n.open(c, r)
	if err != nil {
		return report.NoiseCurves{}, err
	}
	return valueOf(dataset.NoiseCurves(c.Env(), r.Classes, r.Depth))
}

func (n noise) shuffle(c *call.Call, r protocol.ShuffleRequest) ([]protocol.Shuffled, error) {
	dataset, curves, err := n.open(c, r.NoiseRequest)
	if err != nil {
		return nil, err
	}
	simulation := recipe.Simulation{Null: r.Null, Seed: uint64(r.Seed)}
	first := job.ShuffleRun{Classes: curves.Classes, Depth: curves.Depth, Simulation: simulation, Run: r.Run}
	runs, err := dataset.Shuffles(c.Env(), first, 1+r.More)
	shuffled := make([]protocol.Shuffled, len(runs))
	for i, run := range runs {
		shuffled[i] = protocol.Shuffled(run)
	}
	return shuffled, err
}
