package job

import (
	"sync"

	"phraselab/core/internal/compare"
	"phraselab/core/internal/evalfile"
	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// A Comparison is references and outputs whose segments are lined up. It remembers
// each segment's statistics, so another test or seed does not read the text again.
// Calls take turns.
type Comparison struct {
	mu  sync.Mutex
	set *compare.Set
}

func newComparison(env *Env, references []*evalfile.File, systems []evalfile.System) (*Comparison, error) {
	set, err := compare.Prepare(env.Ctx, references, systems)
	if err != nil {
		return nil, err
	}
	return &Comparison{set: set}, nil
}

// Names returns the names of the systems.
func (c *Comparison) Names() []string { return c.set.Names() }

// Kind returns what the files hold.
func (c *Comparison) Kind() recipe.InputKind { return c.set.Kind() }

// Departures says how the files differ from those that a signature was made of.
func (c *Comparison) Departures(signature compare.Signature) []message.Message {
	return c.set.Departures(signature)
}

// Pairs returns the pairs of systems that the settings compare, under each metric.
func (c *Comparison) Pairs(settings recipe.Comparison) ([]recipe.SystemPair, error) {
	return c.set.Pairs(settings)
}

// Compare scores the systems, and tests their differences.
func (c *Comparison) Compare(env *Env, settings recipe.Comparison) (*report.Comparison, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.set.Compare(env.Ctx, settings, env.runner("Scoring and testing"))
}

// Differences returns the segments on which two systems differ most.
func (c *Comparison) Differences(
	env *Env, settings recipe.Comparison, pair recipe.SystemPair, most int,
) (*report.Differences, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.set.Differences(env.Ctx, settings, pair, most, env.runner("Comparing segments"))
}

// Calibrate finds how often each test rejects on equivalent mixtures of two systems.
func (c *Comparison) Calibrate(
	env *Env, settings recipe.Comparison, pair recipe.SystemPair,
) (*report.Calibration, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.set.Calibrate(env.Ctx, settings, pair, env.runner("Testing equivalent systems"))
}

// Power finds the chance of detecting two systems' difference at other sizes of test set.
func (c *Comparison) Power(env *Env, settings recipe.Comparison, pair recipe.SystemPair) (*report.Power, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.set.Power(env.Ctx, settings, pair, env.runner("Trying other sizes of test set"))
}
