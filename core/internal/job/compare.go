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

func newComparison(env *Env, given evalfile.Given, options recipe.InputOptions) (*Comparison, error) {
	given.Common = options.Common
	set, err := compare.Prepare(env.Ctx, given, compare.Options{Clean: options.Clean, Threads: env.Threads})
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
func (c *Comparison) Departures(signature compare.Signature, settings recipe.Comparison) []message.Message {
	return c.set.Departures(signature, settings)
}

// Documents returns the number of documents, or 0 if they are not known.
func (c *Comparison) Documents() int { return c.set.Documents() }

// Domains returns the number of domains, or 0 if they are not known.
func (c *Comparison) Domains() int { return c.set.Domains() }

// HasLeftovers reports whether any file has marks that could be removed.
func (c *Comparison) HasLeftovers() bool { return c.set.HasLeftovers() }

// SeemsNoOutput reports whether a system seems to be the source, or of another language or test set.
func (c *Comparison) SeemsNoOutput(system int) bool { return c.set.SeemsNoOutput(system) }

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

// Toss returns one trial of the randomization test between two systems.
func (c *Comparison) Toss(
	env *Env, settings recipe.Comparison, pair recipe.SystemPair, trial int,
) (*report.Toss, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.set.Toss(env.Ctx, settings, pair, trial, env.runner("Tossing coins"))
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
